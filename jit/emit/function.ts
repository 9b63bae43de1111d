/** Turns a finished graph into the body of a Wasm function. */

import { EngineStack, Frame, Register } from '../../src/heap/layout.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../compilation.ts';
import { type Graph, type Node, NodeOp } from '../graph/ir.ts';
import { BlockWriter } from './blocks.ts';
import { removeDeadCode } from './dead-code.ts';
import { FunctionWriter, type Linkage } from './function-writer.ts';
import { assignLocals, FP, type Locals, STATUS } from './locals.ts';
import { NodeWriter, Stub, stubOf } from './nodes.ts';
import { addToRegister, type EntryChecks } from './prologue.ts';
import { placeReferences } from './references.ts';

const { I32 } = ValueType;
/** What a frame of the engine's baseline code takes, about. */
const ENGINE_FRAME_BYTES = 96;
const ENGINE_BYTES_PER_LOCAL = 6;
/** A leaf that fits in this part of the stack's slack needs no check. The rest is for what it may call. */
const UNCHECKED_BYTES = Frame.SLACK_BYTES / 4;

/** All but the prologue, which depends on the rest of the module. */
export interface WrittenFunction {
  readonly writer: FunctionWriter;
  readonly checks: EntryChecks;
}

function entryChecks(all: readonly Node[], locals: Locals, compilation: Compilation): EntryChecks {
  const { unit } = compilation;
  const calls = all.filter(({ op }) => op === NodeOp.CALL);
  const runsJava = calls.length > 0 || all.some(({ template }) => template?.name === 'initialise');
  const advance = calls.reduce((least, { operand }) => Math.min(least, operand), Number.POSITIVE_INFINITY);
  const share = (ENGINE_FRAME_BYTES + ENGINE_BYTES_PER_LOCAL * locals.types.length) / EngineStack.RATIO;
  // Every cycle of calls has one whose target was not compiled first. A method that calls only itself, and only in one
  // place, runs out of stack before it runs long.
  const open = calls.filter(({ target }) => !target || target === unit.body.method || !compilation.isCompiled(target));
  return {
    checksStack: runsJava || unit.frameBytes > UNCHECKED_BYTES,
    polls: open.length > 1 || open.some(({ target }) => target !== unit.body.method),
    surcharge: Math.max(0, Math.ceil(share - advance)),
  };
}

export function writeFunction(graph: Graph, compilation: Compilation, linkage: Linkage): WrittenFunction {
  const { unit } = compilation;
  removeDeadCode(graph);
  const locals = assignLocals(graph, unit);
  const saved = placeReferences(graph, compilation);
  const all = graph.blocks.flatMap(({ nodes }) => nodes);
  unit.frameBytes = unit.sites.reduce((end, site) => Math.max(end, site.calleeOffset), graph.frameBytes);
  const checks = entryChecks(all, locals, compilation);

  const writer = new FunctionWriter(locals, linkage, compilation.commentary !== undefined);
  const { out } = writer;
  const nodes = new NodeWriter(compilation, writer, saved);
  const stubs = [...new Set(all.map((node) => stubOf(node, saved)))].filter((stub) => stub !== undefined);
  for (const stub of stubs)
    writer.open(Wasm.BLOCK, stub, stub === Stub.FAIL ? linkage.blockType([I32, I32, I32]) : I32);
  const epilogue = (): void => addToRegister(out, Register.COMPILED_STACK_LIMIT, checks.surcharge);
  new BlockWriter(graph, writer, nodes, epilogue).write();
  out.byte(Wasm.UNREACHABLE);
  for (const stub of stubs.toReversed()) {
    writer.close();
    if (stub === Stub.FAIL_PLAINLY) out.set(STATUS).i32(0).i32(0);
    if (stub !== Stub.FAIL) out.get(STATUS);
    out.get(FP);
    writer.call(stub === Stub.LEAVE_CALL ? 'core_leave_call' : 'core_fail', Wasm.RETURN_CALL);
  }
  return { writer, checks };
}
