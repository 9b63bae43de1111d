/**
 * Marks the branches that have nearly always gone one way. The engine then moves the other way's code aside, and does
 * any spilling there. A way out of a loop is never marked, since all that follows the loop would count as rare with it.
 * Nor is a way that leads to a loop, where most of the time may go.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Branching } from '../../policy/tuning.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, End } from '../graph/ir.ts';

function blocksBeforeLoops({ loops }: Graph): Set<Block> {
  const blocks = new Set<Block>();
  for (const { head } of loops) {
    for (let block: Block | undefined = head; block && !blocks.has(block); block = block.dominator) blocks.add(block);
  }
  return blocks;
}

export function markRareBranches(graph: Graph, compilation: Compilation): void {
  const beforeLoops = blocksBeforeLoops(graph);
  for (const block of graph.blocks) {
    const { end, firstShare, rarerShare, edges, loop, at } = block;
    if (end !== End.BRANCH || !(rarerShare < Branching.RARE_SHARE)) continue;
    const edge = edges[firstShare < 0.5 ? 0 : 1];
    if (beforeLoops.has(edge.to) || (loop && !loop.contains(edge.to))) continue;
    compilation.appliesAt(at, Use['rare-branches'], 'it nearly always goes one way');
    block.rareEdge = edge;
  }
}
