import type { Compilation } from '../code/compilation.ts';
import type { Linkage, WrittenFunction } from '../code/function-writer.ts';
import type { SiteTable } from '../code/sites.ts';
import { writeFunction } from './emit/function.ts';
import { buildGraph } from './graph/builder.ts';
import { removeLoopNullChecks } from './graph/null-checks.ts';
import { eliminateBoundsChecks } from './passes/bounds-checks.ts';
import { hoistInvariants } from './passes/hoisting.ts';
import { addPolls } from './passes/polls.ts';

/** Compiles one unit into the body of a Wasm function. */
export function optimise(compilation: Compilation, linkage: Linkage, sites: SiteTable): WrittenFunction {
  compilation.counters.settle(compilation.body);
  const graph = buildGraph(compilation);
  removeLoopNullChecks(graph, compilation);
  // Inner loops go first, so that what leaves one may go on to leave the next.
  for (const loop of graph.loops.toReversed()) {
    if (loop.isIrreducible) continue;
    if (compilation.options.hoist && !loop.hasCalls) hoistInvariants(graph, loop, compilation);
    eliminateBoundsChecks(graph, loop, compilation);
  }
  addPolls(graph, compilation);
  return writeFunction(graph, compilation, linkage, sites);
}
