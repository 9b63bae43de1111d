/** Moves invariant checks, loads and arithmetic in front of loops that make no calls. */

import { type Compilation, Use } from '../../code/compilation.ts';
import { type Graph, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { ANYWHERE, IMMUTABLE, isStore, sameValue } from '../graph/memory.ts';
import { addToPreheader, isInvariant, runsEveryTrip } from './preheader.ts';

function isTwin(a: Node, b: Node): boolean {
  const isAlike =
    a.template === b.template && a.operand === b.operand && a.extra === b.extra && a.isNegated === b.isNegated;
  return isAlike && a.op === b.op && a.inputs.every((input, index) => sameValue(input, b.inputs[index]));
}

function hasTwin(guard: Node, guards: readonly Node[]): boolean {
  for (const other of guards) if (isTwin(guard, other)) return true;
  return false;
}

export function hoistInvariants(graph: Graph, loop: Loop, compilation: Compilation): void {
  const blocks = graph.blocksOf(loop);
  const written = new Set<unknown>();
  for (const { nodes } of blocks) for (const node of nodes) if (isStore(node)) written.add(node.location);
  const maySpeculate = compilation.maySpeculate(loop.state.instruction);
  /** A load is safe only after the tests of its object and its index, so it stays behind any that stay. */
  const tested = new Set<Node>();
  const noteTest = ({ inputs }: Node): void => {
    for (const { root } of inputs) {
      if (root.kind === 'A' && isInvariant(root, loop)) tested.add(root);
      else if (root.template?.isTypeTest || root.template?.selects) tested.add(root.inputs[0].root);
    }
  };
  const canMove = (node: Node, isEveryTrip: boolean): boolean => {
    const { op, location, inputs, template } = node;
    let isBehindTest = false;
    for (const input of inputs) {
      if (!isInvariant(input, loop)) return false;
      isBehindTest ||= tested.has(input.root);
    }
    if (op === NodeOp.COPY) return true;
    if (op === NodeOp.GUARD) return maySpeculate && isEveryTrip && !isBehindTest;
    if (op !== NodeOp.TEMPLATE || location === undefined || isStore(node)) return false;
    if (template?.effect === 'pure') return isEveryTrip;
    return !isBehindTest && (location === IMMUTABLE || !(written.has(location) || written.has(ANYWHERE)));
  };

  const moved: Node[] = [];
  for (const block of blocks) {
    const isEveryTrip = runsEveryTrip(block, loop);
    block.nodes = block.nodes.filter((node) => {
      const isGuard = node.op === NodeOp.GUARD;
      const isRepeat = isGuard && hasTwin(node, moved);
      if (!isRepeat && !canMove(node, isEveryTrip)) {
        if (isGuard) noteTest(node);
        return true;
      }
      if (node.op !== NodeOp.COPY)
        compilation.appliesAt(node.at, Use.hoist, '% moved out of the loop', node.template?.name);
      if (!isRepeat) moved.push(addToPreheader(node, loop));
      return false;
    });
    if (block.last) noteTest(block.last);
  }
}
