/**
 * Puts a poll at the head of each loop that can run long. A poll lets other threads run, and now and then leaves the
 * code and enters it again, since the engine swaps in optimised code only at a call.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Graph } from '../graph/graph.ts';
import { Exit, NO_NODES, NodeOp } from '../graph/ir.ts';

export function addPolls(graph: Graph, compilation: Compilation): void {
  for (const loop of graph.loops) {
    const { head, state, at } = loop;
    if (head.predecessors.every(({ from }) => !loop.contains(from))) continue;
    const isTight = !loop.hasCalls && !loop.hasInnerLoop && !compilation.pollsOften;
    if (isTight && loop.isShort && compilation.appliesAt(at, Use['poll-elim'], 'poll removed from a short loop'))
      continue;
    const poll = graph.node(isTight ? NodeOp.COUNTED_POLL : NodeOp.TEMPLATE, 'V', NO_NODES, templateNamed('poll'));
    loop.hasCountedPoll = isTight;
    poll.exit = Exit.to(state, ExitReason.NONE);
    poll.at = at;
    poll.block = head;
    head.nodes.unshift(poll);
  }
}
