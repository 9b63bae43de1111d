/** What the loop optimisations share: the block in front of a loop, and which values are fixed while it runs. */

import type { Compilation } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, Exit, type Loop, type Node, NodeOp, type State } from '../graph/ir.ts';

/** Visits the loops that have one way in. Inner ones go first, so that what leaves one may go on to leave the next. */
export function forEachLoop(
  graph: Graph,
  compilation: Compilation,
  visit: (loop: Loop, blocks: Block[]) => void,
): void {
  for (const loop of graph.loops.toReversed()) {
    if (loop.isIrreducible) continue;
    const blocks = graph.blocksOf(loop);
    compilation.spend(blocks.reduce((sum, { nodes }) => sum + nodes.length + 1, 0) >> 2);
    visit(loop, blocks);
  }
}

export function isInvariant(value: Node, loop: Loop): boolean {
  return !loop.contains(value.block);
}

/** The last block that every trip which goes round again has run. So has each block that dominates it. */
export function latchOf({ head }: Loop): Block {
  const [, first, ...others] = head.predecessors;
  return others.reduce((latch, { from }) => latch.commonDominator(from), first?.from ?? head);
}

/** The state in which the loop is about to be entered. */
function entryState({ state, head }: Loop): State {
  return state.with((value) => (value.op === NodeOp.PHI && value.block === head ? value.inputs[0] : value));
}

/** A guard that fails there sends the frame to the interpreter, at the loop's head. */
export function addToPreheader(node: Node, loop: Loop, reason = ExitReason.SPECULATION): Node {
  const preheader = loop.preheader as Block;
  node.block = preheader;
  preheader.nodes.push(node);
  if (node.op === NodeOp.TEST) node.exit = Exit.to(entryState(loop), reason);
  return node;
}
