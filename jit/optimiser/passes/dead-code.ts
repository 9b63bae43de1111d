/** Dead-code elimination: keeps the nodes that have an effect, and all that those need. */

import { hasEffect } from '../graph/effects.ts';
import type { Graph } from '../graph/graph.ts';
import type { Node, State } from '../graph/ir.ts';

export function removeDeadCode(graph: Graph): void {
  const isLive = new Uint8Array(graph.nodeCount);
  const mark = graph.newMark();
  const pending: Node[] = [];
  const keep = (node: Node): void => {
    if (isLive[node.id]) return;
    isLive[node.id] = 1;
    pending.push(node);
  };
  const keepStates = (innermost: State | undefined): void => {
    for (let state = innermost; state && state.mark !== mark; state = state.outer) {
      state.mark = mark;
      state.values.forEach(keep);
    }
  };
  for (const { state } of graph.loops) keepStates(state);
  for (const { nodes, last } of graph.blocks) {
    for (const node of nodes) if (hasEffect(node)) keep(node);
    if (last) keep(last);
  }
  for (let node = pending.pop(); node; node = pending.pop()) {
    node.inputs.forEach(keep);
    keepStates(node.exit?.state);
  }
  const stays = ({ id }: Node): boolean => isLive[id] === 1;
  for (const block of graph.blocks) {
    if (!block.nodes.every(stays)) block.nodes = block.nodes.filter(stays);
    if (!block.phis.every(stays)) block.phis = block.phis.filter(stays);
  }
}
