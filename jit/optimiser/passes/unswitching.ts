/**
 * Unswitching. A branch that goes the same way on every trip of a loop is taken once, in front of it, and leads to a
 * copy of the loop that does not have it. This picks the branches, and `emit/loop-copies.ts` writes the copies.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Unswitching } from '../../policy/tuning.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, End, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { hasEndedSoon, repeatableLoops, sizeOf } from './loop-shapes.ts';
import { isInvariant } from './preheader.ts';

function isFixedBranch({ end, last, edges }: Block, loop: Loop): boolean {
  if (end !== End.BRANCH || !last?.template?.branch || !edges.every(({ to }) => loop.contains(to))) return false;
  return last.inputs.every((input) => isInvariant(input, loop)) && last.inputs.some(({ op }) => op !== NodeOp.CONST);
}

export function unswitchLoops(graph: Graph, compilation: Compilation): void {
  for (const loop of repeatableLoops(graph, compilation)) {
    const blocks = graph.blocksOf(loop);
    const branches = blocks.filter((block) => isFixedBranch(block, loop));
    if (branches.length === 0 || hasEndedSoon(loop, compilation)) continue;
    const most = Math.max(0, Math.floor(Math.log2(Unswitching.MOST_NODES / sizeOf(blocks))));
    loop.switches = branches.slice(0, Math.min(most, Unswitching.MOST_BRANCHES)).map(({ last }) => last as Node);
    for (const { at } of loop.switches) compilation.appliesAt(at, Use.unswitch, 'branch moved in front of the loop');
  }
}
