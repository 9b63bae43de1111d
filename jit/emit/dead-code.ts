/** Counts the uses of each value, and drops the nodes that have neither a use nor an effect. */

import { type Graph, type Node, NodeOp } from '../graph/ir.ts';
import { isStore } from '../graph/memory.ts';

function hasEffect(node: Node): boolean {
  return node.op >= NodeOp.GUARD || node.state !== undefined || isStore(node);
}

export function removeDeadCode({ blocks }: Graph): void {
  const pending: Node[] = [];
  const use = (value: Node): void => {
    if (value.uses++ === 0 && !hasEffect(value)) pending.push(value);
  };
  for (const { nodes, last } of blocks) {
    for (const node of nodes) if (hasEffect(node)) pending.push(node);
    pending.push(last);
  }
  for (let node = pending.pop(); node; node = pending.pop()) {
    node.inputs.forEach(use);
    node.state?.values.forEach(use);
  }
  for (const block of blocks) {
    block.nodes = block.nodes.filter((node) => node.uses > 0 || hasEffect(node));
    const isUsed = (_: Node, index: number): boolean => block.phis[index].uses > 0;
    if (block.phis.every(isUsed)) continue;
    for (const edge of block.predecessors) edge.values = edge.values.filter(isUsed);
    block.phis.splice(0, block.phis.length, ...block.phis.filter(isUsed));
  }
}
