/**
 * Marks the branches that have nearly always gone one way. The engine then moves the other way's code aside, and does
 * any spilling there. A way out of a loop is never marked, since all that follows the loop would count as rare with it.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Branching } from '../../policy/tuning.ts';
import type { Graph } from '../graph/graph.ts';
import { End } from '../graph/ir.ts';

export function markRareBranches(graph: Graph, compilation: Compilation): void {
  for (const block of graph.blocks) {
    const { end, firstShare, rarerShare, edges, loop, at } = block;
    if (end !== End.BRANCH || !(rarerShare < Branching.RARE_SHARE)) continue;
    const edge = edges[firstShare < 0.5 ? 0 : 1];
    if (loop && !loop.contains(edge.to)) continue;
    compilation.appliesAt(at, Use['rare-branches'], 'it nearly always goes one way');
    block.rareEdge = edge;
  }
}
