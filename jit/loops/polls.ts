/**
 * Puts a poll at the head of each loop that can run long. A poll lets other threads run, and now and then leaves the
 * code and enters it again, since the engine swaps in optimised code only at a call.
 */

import type { Compilation } from '../compilation.ts';
import { type Graph, Node, NodeOp } from '../graph/ir.ts';
import { templateNamed } from '../templates/catalogue.ts';

export function addPolls({ loops }: Graph, compilation: Compilation): void {
  for (const loop of loops) {
    const { head, state } = loop;
    if (head.predecessors.every(({ from }) => !loop.contains(from))) continue;
    const isTight = !loop.hasCalls && !loop.hasInnerLoop && !loop.isIrreducible && !compilation.pollsOften;
    if (isTight && loop.isShort && compilation.applies('poll-elim', state.frame, 'poll removed from a short loop'))
      continue;
    const poll = new Node(isTight ? NodeOp.COUNTED_POLL : NodeOp.TEMPLATE, 'V');
    if (!isTight) poll.template = templateNamed('poll');
    poll.state = state;
    poll.at = state.frame;
    poll.block = head;
    head.nodes.unshift(poll);
  }
}
