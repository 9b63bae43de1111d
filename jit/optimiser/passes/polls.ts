/**
 * Puts a poll at the head of each loop that can run long. A poll lets other threads run, and now and then leaves the
 * code and enters it again, since the engine swaps in optimised code only at a call.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { Loops } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Graph } from '../graph/graph.ts';
import { Exit, type Loop, NO_NODES, NodeOp } from '../graph/ir.ts';

/** For each loop, the most trips that the loops inside it make in one of its own. */
function countInnerTrips({ loops }: Graph): Map<Loop, number> {
  const counts = new Map<Loop, number>();
  for (const loop of loops.toReversed()) {
    const { parent, mostTrips, hasBulkWork } = loop;
    if (hasBulkWork) counts.set(loop, Number.POSITIVE_INFINITY);
    if (parent) counts.set(parent, (counts.get(parent) ?? 0) + mostTrips * (1 + (counts.get(loop) ?? 0)));
  }
  return counts;
}

export function addPolls(graph: Graph, compilation: Compilation): void {
  const innerTrips = countInnerTrips(graph);
  // Counted polls share one counter, so no loop inside such a loop may have one.
  const allowance = compilation.options['poll-elim'] ? Loops.TIGHT_INNER_TRIPS : 0;
  for (const loop of graph.loops) {
    const { head, state, at } = loop;
    if (head.predecessors.every(({ from }) => !loop.contains(from))) continue;
    const isTight = !loop.hasCalls && (innerTrips.get(loop) ?? 0) <= allowance && !compilation.pollsOften;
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
