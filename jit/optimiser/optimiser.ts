/** The optimiser: builds a graph of one unit, runs the passes over it, and copies the templates of its nodes. */

import { type Compilation, checksCompiler } from '../code/compilation.ts';
import type { Linkage, WrittenFunction } from '../code/function-writer.ts';
import type { SiteTable } from '../code/sites.ts';
import { writeFunction } from './emit/function.ts';
import { buildGraph } from './graph/builder/builder.ts';
import { checkGraph } from './graph/checker.ts';
import type { Graph } from './graph/graph.ts';
import { printGraph } from './graph/printer.ts';
import { PASSES } from './passes/passes.ts';

export function optimise(compilation: Compilation, linkage: Linkage, sites: SiteTable): WrittenFunction {
  const { options, commentary, runtime } = compilation;
  const checks = checksCompiler(runtime);
  let start = commentary?.passes ? runtime.host.now() : 0;
  const after = (name: string, graph: Graph): void => {
    commentary?.passes?.push({ name, ms: runtime.host.now() - start, graph: printGraph(graph) });
    if (checks) checkGraph(graph, name);
    if (commentary?.passes) start = runtime.host.now();
  };
  compilation.counters.settle(compilation.body);
  const graph = buildGraph(compilation);
  after('build', graph);
  for (const { name, isOn, run } of PASSES) {
    if (isOn && !isOn(options)) continue;
    run(graph, compilation);
    after(name, graph);
  }
  return writeFunction(graph, compilation, linkage, sites);
}
