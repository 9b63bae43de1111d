/**
 * One pass from the end of the graph to its start. It counts the uses of each value, marks the nodes that have neither
 * a use nor an effect, and gives each value the range from its definition to the last point at which it may be read.
 */

import { type Block, type Graph, type Node, NodeOp, type State } from '../graph/ir.ts';
import { ANYWHERE } from '../graph/memory.ts';

function use(blocks: readonly Block[], value: Node, block: Block, position: number, uses: number): void {
  if (!value.block) return;
  let end = position;
  // A value from outside a loop is needed on each of its trips.
  for (let { loop } = block; loop && loop.head.index > value.block.index; loop = loop.parent) {
    end = blocks[loop.lastIndex].to;
  }
  if (end > value.end) value.end = end;
  value.uses += uses;
}

function useAll(blocks: readonly Block[], node: Node, block: Block, position: number): void {
  const { inputs } = node;
  node.start = position;
  for (let at = 0; at < inputs.length; at++) use(blocks, inputs[at], block, position, 1);
  // A state that several nodes share is met first at the last of them. What a state names must be kept in its local.
  for (let state: State | undefined = node.state; state && !state.isMeasured; state = state.outer) {
    const { values } = state;
    state.isMeasured = true;
    for (let at = 0; at < values.length; at++) use(blocks, values[at], block, position, 2);
  }
}

function useEdges(blocks: readonly Block[], block: Block): void {
  for (const { values, to } of block.edges) {
    for (let at = 0; at < values.length; at++) {
      const phi = to.phis[at];
      if (phi.uses === 0) continue;
      use(blocks, values[at], block, block.to, 1);
      if (values[at].block) values[at].phi = phi;
    }
  }
}

export function measureRanges({ blocks, loops }: Graph): void {
  // A loop's phis are used before they are met here. The builder made them only for locals that are live.
  for (const { head } of loops) for (const phi of head.phis) phi.uses = 2;
  let position = 0;
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    const { nodes, phis, last } = block;
    block.to = --position;
    useEdges(blocks, block);
    // A call that ends a block gives its result before the edges are taken.
    if (last) useAll(blocks, last, block, --position);
    for (let at = nodes.length - 1; at >= 0; at--) {
      const node = nodes[at];
      const isNeeded = node.uses > 0 || node.kind === 'V' || node.state !== undefined || node.location === ANYWHERE;
      if (isNeeded) useAll(blocks, node, block, --position);
      else node.op = NodeOp.DEAD;
    }
    block.from = --position;
    for (let at = 0; at < phis.length; at++) phis[at].start = position;
  }
}
