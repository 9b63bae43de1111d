/**
 * Decides whether a check that only some trips make may be made in front of its loop. That is a guess, since the branch
 * may be there to keep the check from failing. If it does fail, the loop is compiled again without guesses.
 */

import type { Compilation } from '../../code/compilation.ts';
import { Loops } from '../../policy/tuning.ts';
import { type Block, type Edge, End, type Loop, type Node } from '../graph/ir.ts';
import { latchOf } from './preheader.ts';

/** The blocks of a loop in which to guess: those that no branch leads to whose operands all `mayProtect`. */
export function blocksToGuessIn(
  loop: Loop,
  blocks: readonly Block[],
  compilation: Compilation,
  mayProtect: (operand: Node) => boolean,
): Set<Block> {
  const chosen = new Set<Block>();
  const isSuited = !loop.hasCalls && !loop.hasInnerLoop && blocks.length <= Loops.MOST_GUESSED_BLOCKS;
  if (!isSuited || !compilation.options['conditional-checks'] || !compilation.policy.mayGuess(loop.state.instruction))
    return chosen;
  const latch = latchOf(loop);
  const isOpen = ({ from }: Edge): boolean =>
    (from.dominates(latch) || chosen.has(from)) &&
    (from.end === End.GOTO || (from.end === End.BRANCH && !(from.last as Node).inputs.every(mayProtect)));
  for (const block of blocks) if (!block.dominates(latch) && block.predecessors.every(isOpen)) chosen.add(block);
  return chosen;
}
