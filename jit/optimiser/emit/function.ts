/** Turns a finished graph into the body of a Wasm function. */

import { Frame, Register } from '../../../src/heap/layout.ts';
import type { Method } from '../../../src/runtime/classes/method.ts';
import { ValueType } from '../../../src/wasm/opcodes.ts';
import type { Compilation } from '../../code/compilation.ts';
import type { Linkage, WrittenFunction } from '../../code/function-writer.ts';
import type { SiteTable } from '../../code/sites.ts';
import { StackCharge } from '../../transfer/engine-stack.ts';
import { finishFunction } from '../../transfer/stubs.ts';
import type { Graph } from '../graph/graph.ts';
import { BlockWriter } from './blocks.ts';
import { CallWriter } from './calls.ts';
import { ExitWriter } from './exits.ts';
import { Locals } from './locals.ts';
import { NodeWriter } from './nodes.ts';
import { Ranges } from './ranges.ts';
import { References } from './references.ts';
import { SiteWriter } from './site-writer.ts';
import { ValueWriter } from './value-writer.ts';

/** A leaf that fits in this part of the stack's slack needs no check. The rest is for what it may call. */
const UNCHECKED_BYTES = Frame.SLACK_BYTES / 4;

/**
 * Recursion can run for ever without a loop, so a method that may be part of one polls as it starts. Every cycle of
 * calls has one whose target was not optimised first. A method that calls only itself, and only in one place,
 * runs out of stack before it runs long.
 */
function mayRunLong({ calls }: Graph, compilation: Compilation): boolean {
  let recursions = 0;
  for (const { subject } of calls) {
    const target = subject as Method | undefined;
    if (target === compilation.body.method) recursions++;
    else if (!target || !(target.native || compilation.isOptimised(target))) return true;
  }
  return recursions > 1;
}

export function writeFunction(
  graph: Graph,
  compilation: Compilation,
  linkage: Linkage,
  table: SiteTable,
): WrittenFunction {
  const { unit } = compilation;
  const ranges = new Ranges(graph);
  const locals = new Locals(graph, ranges, unit);
  const advance = graph.calls.reduce((least, { operand }) => Math.min(least, operand), Number.POSITIVE_INFINITY);
  const charge = new StackCharge(unit, locals.types.length + graph.scratchLocals, advance, () =>
    locals.add(ValueType.I32),
  );
  const writer = new ValueWriter(linkage, locals, ranges);
  const references = new References(graph, ranges, writer);
  const sites = new SiteWriter(graph, references, table.next);
  const exits = new ExitWriter(graph, writer, references, sites);
  const calls = new CallWriter(compilation, writer, exits);
  const nodes = new NodeWriter(compilation, writer, references, exits, calls);
  new BlockWriter(graph, writer, references, nodes, exits, calls, charge).write();
  table.add(unit, sites.finish());
  unit.frameBytes = sites.frameBytes;
  const checksStack = graph.calls.length > 0 || graph.initialises || unit.frameBytes > UNCHECKED_BYTES;
  const countdown = mayRunLong(graph, compilation) ? Register.FUEL : 0;
  return finishFunction(writer, unit, { checksStack, countdown, charge });
}
