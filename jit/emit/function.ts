/** Turns a finished graph into the body of a Wasm function. */

import { EngineStack, Frame } from '../../src/heap/layout.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../compilation.ts';
import { ExitReason, type Graph, Node, NodeOp } from '../graph/ir.ts';
import { BlockWriter } from './blocks.ts';
import { removeDeadCode } from './dead-code.ts';
import { FunctionWriter, type Linkage } from './function-writer.ts';
import { assignLocals, FP, type Locals, STATUS } from './locals.ts';
import { NodeWriter, Stub, stubOf } from './nodes.ts';
import { placeReferences } from './references.ts';

const { I32 } = ValueType;
/** What a frame of the engine's baseline code takes, about. */
const ENGINE_FRAME_BYTES = 96;
const ENGINE_BYTES_PER_LOCAL = 6;
/** A leaf that fits in this part of the stack's slack needs no check. The rest is for what it may spill or call. */
const UNCHECKED_BYTES = Frame.SLACK_BYTES / 4;

/** Gives the check that the frame fits, which takes its limit as an operand, or nothing for a small leaf. */
function addStackCheck(graph: Graph, all: readonly Node[]): Node | undefined {
  const runsJava = all.some(({ op, template }) => op === NodeOp.CALL || template?.name === 'initialise');
  if (!runsJava && graph.frameBytes + 4 * all.length <= UNCHECKED_BYTES) return undefined;
  const check = new Node(NodeOp.STACK_CHECK, 'V');
  check.state = graph.entry;
  check.reason = ExitReason.STACK;
  check.block = graph.blocks[0];
  graph.blocks[0].nodes.push(check);
  return check;
}

/** How much of the compiled-code window the function must give up, for an engine frame larger than its share. */
function surcharge(all: readonly Node[], locals: Locals): number {
  const advance = all.reduce(
    (least, { op, operand }) => (op === NodeOp.CALL ? Math.min(least, operand) : least),
    Infinity,
  );
  const share = (ENGINE_FRAME_BYTES + ENGINE_BYTES_PER_LOCAL * locals.types.length) / EngineStack.RATIO;
  return Math.max(0, Math.ceil(share - advance));
}

export function writeFunction(graph: Graph, compilation: Compilation, linkage: Linkage): FunctionWriter {
  const all = graph.blocks.flatMap(({ nodes }) => nodes);
  const stackCheck = addStackCheck(graph, all);
  removeDeadCode(graph);
  const locals = assignLocals(graph, compilation.unit);
  const saved = placeReferences(graph, compilation);
  if (stackCheck) {
    stackCheck.operand = compilation.unit.sites.reduce(
      (end, site) => Math.max(end, site.calleeOffset),
      graph.frameBytes,
    );
    compilation.unit.frameBytes = stackCheck.operand;
    stackCheck.extra = surcharge(all, locals);
  }

  const writer = new FunctionWriter(locals, linkage, compilation.commentary !== undefined);
  const { out } = writer;
  const nodes = new NodeWriter(compilation, writer, saved);
  const stubs = [...new Set(all.map((node) => stubOf(node, saved)))].filter((stub) => stub !== undefined);
  for (const stub of stubs)
    writer.open(Wasm.BLOCK, stub, stub === Stub.FAIL ? linkage.blockType([I32, I32, I32]) : I32);
  new BlockWriter(graph, writer, nodes, () => nodes.moveStackLimit(stackCheck?.extra ?? 0)).write();
  out.byte(Wasm.UNREACHABLE);
  for (const stub of stubs.toReversed()) {
    writer.close();
    if (stub === Stub.FAIL_PLAINLY) out.set(STATUS).i32(0).i32(0);
    if (stub !== Stub.FAIL) out.get(STATUS);
    out.get(FP);
    writer.call(stub === Stub.LEAVE_CALL ? 'core_leave_call' : 'core_fail', Wasm.RETURN_CALL);
  }
  return writer;
}
