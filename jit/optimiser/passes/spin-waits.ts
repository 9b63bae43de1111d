/**
 * Finds the loops that wait for another thread, such as `while (!ready);`. Such a loop changes nothing, so each trip is
 * like the last until some other thread has run. Only one runs at a time, so it gives way instead of using up its turn.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import { written } from '../graph/effects.ts';
import type { Graph } from '../graph/graph.ts';
import { End, Exit, type Loop, NO_NODES, type Node, NodeOp } from '../graph/ir.ts';

function changesNothing(node: Node): boolean {
  return written(node) === undefined && !node.template?.hasSafepoint && node.op !== NodeOp.STORE;
}

function isSpin(graph: Graph, loop: Loop): boolean {
  if (loop.hasCalls || loop.hasInnerLoop || loop.head.phis.length > 0) return false;
  return graph.blocksOf(loop).every(({ nodes }) => nodes.every(changesNothing));
}

export function yieldInSpinWaits(graph: Graph, compilation: Compilation): void {
  for (const loop of graph.loops) {
    if (!isSpin(graph, loop)) continue;
    // Not at the head, since a wait that is over before it starts should cost nothing.
    for (const { from } of loop.head.predecessors) {
      if (!loop.contains(from) || from.end !== End.GOTO) continue;
      compilation.appliesAt(loop.at, Use['spin-waits'], 'it waits for another thread, so it gives way');
      const poll = graph.node(NodeOp.TEMPLATE, 'V', NO_NODES, templateNamed('poll_spinning'));
      poll.exit = Exit.to(loop.state, ExitReason.NONE);
      poll.at = loop.at;
      poll.block = from;
      from.nodes.push(poll);
    }
  }
}
