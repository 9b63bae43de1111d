/** Loop-invariant code motion: moves checks, loads and arithmetic in front of loops that make no calls. */

import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { ANYWHERE, isStable, isVolatileLoad, type Location, mayTrap, written } from '../graph/effects.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { blocksToGuessIn } from './conditional-checks.ts';
import { addToPreheader, forEachLoop, isInvariant, latchOf } from './preheader.ts';

function hoistFrom(loop: Loop, blocks: readonly Block[], compilation: Compilation): void {
  const changed = new Set<Location>();
  for (const { nodes } of blocks)
    for (const node of nodes) changed.add(isVolatileLoad(node) ? ANYWHERE : written(node));
  const maySpeculate = compilation.maySpeculate(loop.state.instruction);
  const latch = latchOf(loop);
  const guessed = blocksToGuessIn(loop, blocks, compilation, (operand) => isInvariant(operand, loop));
  /** A load is safe only after the tests of its object and its index, so it stays behind any that stay. */
  const tested = new Set<Node>();
  const noteTest = ({ inputs }: Node): void => {
    for (const input of inputs) {
      if (input.kind === 'A' && isInvariant(input, loop)) tested.add(input);
      else if (input.template?.isTypeTest || input.template?.selects || input.template?.isNullTest)
        tested.add(input.inputs[0]);
    }
  };
  const canMove = (node: Node, isEveryTrip: boolean, mayGuess: boolean): boolean => {
    const { op, subject, inputs, template } = node;
    let isBehindTest = false;
    for (const input of inputs) {
      if (!isInvariant(input, loop)) return false;
      isBehindTest ||= tested.has(input);
    }
    // Only a guard is expected to pass whether it is reached or not. Any other test stands for a branch.
    if (op === NodeOp.TEST) return maySpeculate && (isEveryTrip || (mayGuess && !!template?.guard)) && !isBehindTest;
    if (op !== NodeOp.TEMPLATE) return false;
    if (template?.effect === 'pure') return (isEveryTrip || mayGuess) && !mayTrap(node);
    if (template?.effect !== 'reads' || isBehindTest) return false;
    return isStable(node) || (subject !== undefined && !changed.has(subject) && !changed.has(ANYWHERE));
  };

  for (const block of blocks) {
    const isEveryTrip = block.dominates(latch);
    block.nodes = block.nodes.filter((node) => {
      if (!canMove(node, isEveryTrip, guessed.has(block))) {
        if (node.op === NodeOp.TEST) noteTest(node);
        return true;
      }
      compilation.appliesAt(node.at, Use.hoist, '% moved out of the loop', node.template?.name);
      const isGuess = node.op === NodeOp.TEST && !isEveryTrip;
      if (isGuess) compilation.appliesAt(node.at, Use['conditional-checks'], 'not every trip makes it');
      addToPreheader(node, loop, isGuess ? ExitReason.GUESS : ExitReason.SPECULATION);
      return false;
    });
    if (block.last) noteTest(block.last);
  }
}

export function hoistInvariants(graph: Graph, compilation: Compilation): void {
  forEachLoop(graph, compilation, (loop, blocks) => {
    if (!loop.hasCalls) hoistFrom(loop, blocks, compilation);
  });
}
