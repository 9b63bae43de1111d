/** Checks what every pass relies on. Tests run it after each pass, so that a fault is caught where it is made. */

import { typeOf } from '../../code/function-writer.ts';
import type { Graph } from './graph.ts';
import { type Block, End, type Node, NodeOp, ObjectState, type State } from './ir.ts';

const EDGE_COUNTS: Readonly<Record<End, number | undefined>> = {
  [End.GOTO]: 1,
  [End.BRANCH]: 2,
  [End.SWITCH]: undefined,
  [End.CATCH]: 2,
  [End.RETURN]: 0,
  [End.THROW]: 0,
  [End.EXIT]: 0,
};

/** Throws at the first fault. `after` names the pass that ran last. */
export function checkGraph(graph: Graph, after: string): void {
  const isDefined = new Uint8Array(graph.nodeCount);
  const mark = graph.newMark();
  const demand = (holds: unknown, block: Block, fault: string, node?: Node): void => {
    if (holds) return;
    const subject = node ? `node ${node.id} (${node.template?.name ?? NodeOp[node.op]}) of ` : '';
    throw new Error(`after ${after}, ${subject}B${block.index} of ${graph.scopes[0].body.method} ${fault}`);
  };
  const checkUse = (value: Node, block: Block, user?: Node): void => {
    const isAvailable = value.op === NodeOp.CONST || (isDefined[value.id] && value.block?.dominates(block));
    demand(isAvailable && value.kind !== 'V', block, `uses node ${value.id}, which is not defined there`, user);
  };
  const checkState = (innermost: State | undefined, block: Block, user?: Node): void => {
    // A state is shared by nodes that its first user dominates, so that one check does for all.
    for (let state = innermost; state && state.mark !== mark; state = state.outer) {
      state.mark = mark;
      for (const value of state.values) if (value.op !== NodeOp.VIRTUAL) checkUse(value, block, user);
    }
    const described = new Set<Node>();
    for (let state = innermost; state && graph.hasVirtualObjects; state = state.outer) {
      if (state instanceof ObjectState) described.add(state.object);
      const isWhole = state.values.every((value) => value.op !== NodeOp.VIRTUAL || described.has(value));
      demand(isWhole, block, 'names a virtual object that its state does not describe', user);
    }
  };
  const checkNode = (node: Node, block: Block): void => {
    const { op, inputs, template, exit } = node;
    demand(node.block === block && !isDefined[node.id], block, 'belongs elsewhere', node);
    if (op !== NodeOp.PHI) for (const input of inputs) checkUse(input, block, node);
    const fits =
      template?.params.length === inputs.length && inputs.every(({ kind }, at) => typeOf(kind) === template.params[at]);
    demand(!template || fits, block, "has inputs that are not its template's", node);
    demand(exit?.state || (op !== NodeOp.CALL && !template?.hasSafepoint), block, 'has no state to leave with', node);
    demand(exit || op !== NodeOp.TEST || node === block.last, block, 'has no exit', node);
    checkState(exit?.state, block, node);
    isDefined[node.id] = 1;
  };

  graph.blocks.forEach((block, index) => {
    const { phis, nodes, last, edges, predecessors, dominator, loop } = block;
    demand(block.index === index && (!loop || loop.contains(block)), block, 'is out of order');
    demand(edges.length === (EDGE_COUNTS[block.end] ?? edges.length), block, 'has the wrong number of edges');
    for (const edge of edges) {
      const { from, to } = edge;
      demand(from === block && to.predecessors[edge.index] === edge, block, 'has an edge that its target lacks');
      demand(
        to.index > index || (to.loop?.head === to && to.loop.contains(block)),
        block,
        'jumps back out of its loop',
      );
    }
    // A back-edge may come from an irreducible loop, whose dominator is only known to be no later than its frame's start.
    const forward = predecessors.filter(({ from }) => from.index < index);
    demand(
      forward.every(({ from }) => dominator?.dominates(from)),
      block,
      'can be reached without its dominator',
    );
    for (const phi of phis) checkNode(phi, block);
    if (loop?.head === block) checkState(loop.state, block);
    for (const node of nodes) checkNode(node, block);
    if (last) checkNode(last, block);
  });
  for (const block of graph.blocks) {
    for (const phi of block.phis) {
      const { inputs, kind } = phi;
      const fits = inputs.length === block.predecessors.length && inputs.every((input) => input.kind === kind);
      demand(fits, block, 'lacks an input of its kind for each predecessor', phi);
      for (const { from, index } of block.predecessors) checkUse(inputs[index], from, phi);
    }
  }
}
