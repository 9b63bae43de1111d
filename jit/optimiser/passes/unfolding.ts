/**
 * For `fold=off`. A graph has no loads or constants to fold, so this puts them back: each operand is first moved into a
 * Wasm local of its own, as if onto the operand stack. Being late, it leaves most optimisations as they are.
 */

import type { Graph } from '../graph/graph.ts';
import { type Node, NodeOp } from '../graph/ir.ts';

export function unfoldOperands(graph: Graph): void {
  for (const block of graph.blocks) {
    const nodes: Node[] = [];
    const unfold = (user: Node): void => {
      user.inputs = user.inputs.map((input) => {
        const copy = graph.node(NodeOp.COPY, input.kind, [input]);
        copy.block = block;
        copy.at = user.at;
        nodes.push(copy);
        return copy;
      });
    };
    for (const node of block.nodes) {
      unfold(node);
      nodes.push(node);
    }
    if (block.last) unfold(block.last);
    block.nodes = nodes;
  }
}
