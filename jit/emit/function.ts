/** Turns a finished graph into the body of a Wasm function. */

import { EngineStack, Frame, Status } from '../../src/heap/layout.ts';
import { Wasm } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../compilation.ts';
import type { Graph } from '../graph/ir.ts';
import type { SiteTable } from '../sites.ts';
import { BlockWriter } from './blocks.ts';
import { CallWriter } from './calls.ts';
import { ExitWriter } from './exits.ts';
import { FunctionWriter, type Linkage, Stub } from './function-writer.ts';
import { assignLocals, FP, type Locals, STATUS } from './locals.ts';
import { NodeWriter } from './nodes.ts';
import type { WrittenFunction } from './prologue.ts';
import { measureRanges } from './ranges.ts';
import { References } from './references.ts';
import { SiteWriter } from './site-writer.ts';

/** What a frame of the engine's baseline code takes, about. */
const ENGINE_FRAME_BYTES = 96;
const ENGINE_BYTES_PER_LOCAL = 6;
/** A leaf that fits in this part of the stack's slack needs no check. The rest is for what it may call. */
const UNCHECKED_BYTES = Frame.SLACK_BYTES / 4;

function surchargeOf({ calls }: Graph, locals: Locals): number {
  const share = Math.ceil((ENGINE_FRAME_BYTES + ENGINE_BYTES_PER_LOCAL * locals.types.length) / EngineStack.RATIO);
  let advance = share;
  for (const { operand } of calls) advance = Math.min(advance, operand);
  return share - advance;
}

/**
 * Every cycle of calls has one whose target was not compiled first. A method that calls only itself, and only in one
 * place, runs out of stack before it runs long.
 */
function mayRunLong({ calls }: Graph, compilation: Compilation): boolean {
  let recursions = 0;
  for (const { target } of calls) {
    if (target === compilation.body.method) recursions++;
    else if (!target || !compilation.isCompiled(target)) return true;
  }
  return recursions > 1;
}

function writeStubs(writer: FunctionWriter): void {
  const { out } = writer;
  out.byte(Wasm.UNREACHABLE);
  for (const stub of writer.stubs) {
    out.end();
    if (stub === Stub.FAIL_PLAINLY) out.set(STATUS).i32(0).i32(0);
    if (stub === Stub.LEAVE) out.i32(Status.INTERPRET);
    else if (stub !== Stub.FAIL) out.get(STATUS);
    out.get(FP);
    const leave = stub === Stub.LEAVE_CALL ? 'core_leave_call' : 'core_leave';
    writer.call(stub <= Stub.FAIL_PLAINLY ? 'core_fail' : leave, Wasm.RETURN_CALL_INDIRECT);
  }
}

export function writeFunction(
  graph: Graph,
  compilation: Compilation,
  linkage: Linkage,
  table: SiteTable,
): WrittenFunction {
  const { unit } = compilation;
  measureRanges(graph);
  const locals = assignLocals(graph, unit);
  const surcharge = surchargeOf(graph, locals);
  const writer = new FunctionWriter(locals, linkage);
  const references = new References(graph, writer);
  const sites = new SiteWriter(graph, writer, table.next);
  const exits = new ExitWriter(graph, writer, references, sites);
  const calls = new CallWriter(compilation, writer, exits);
  const nodes = new NodeWriter(compilation, writer, references, exits, calls);
  new BlockWriter(graph, writer, references, nodes, exits, calls, surcharge).write();
  writeStubs(writer);
  table.add(unit, sites.finish());
  unit.frameBytes = sites.frameBytes;
  const checksStack = graph.calls.length > 0 || graph.initialises || unit.frameBytes > UNCHECKED_BYTES;
  const { start, stubs, hints, marks } = writer;
  const polls = mayRunLong(graph, compilation);
  return { start, end: writer.out.length, locals: locals.types, stubs, hints, marks, checksStack, polls, surcharge };
}
