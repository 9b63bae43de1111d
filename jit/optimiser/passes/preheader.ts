/** What the loop optimisations share: the block in front of a loop, and which values are fixed while it runs. */

import { ExitReason } from '../../code/sites.ts';
import { type Block, type Loop, type Node, NodeOp, State } from '../graph/ir.ts';

export function isInvariant(value: Node, loop: Loop): boolean {
  return !loop.contains(value.block);
}

/** Whether every trip that goes round again has run the block. */
export function runsEveryTrip(block: Block, loop: Loop): boolean {
  return loop.head.predecessors.every(({ from }) => from === loop.preheader || block.dominates(from));
}

/** The state in which the loop is about to be entered. */
function entryState({ state, head }: Loop): State {
  const values = state.values.map((value) =>
    value.op === NodeOp.PHI && value.block === head ? value.inputs[0] : value,
  );
  return new State(state.scope, state.index, state.locals, values, state.outer);
}

/** A guard that fails there sends the frame to the interpreter, at the loop's head. */
export function addToPreheader(node: Node, loop: Loop): Node {
  const preheader = loop.preheader as Block;
  node.block = preheader;
  preheader.nodes.push(node);
  if (node.op === NodeOp.GUARD) {
    node.state = entryState(loop);
    node.reason = ExitReason.SPECULATION;
  }
  return node;
}
