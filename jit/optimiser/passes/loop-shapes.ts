/** What the passes that copy a loop ask of it, to tell whether the copies would pay. */

import { callsOf, tripsOf } from '../../../src/runtime/code/countdowns.ts';
import { Op } from '../../../src/runtime/code/instruction.ts';
import type { Compilation } from '../../code/compilation.ts';
import { Loops } from '../../policy/tuning.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, End, type Loop } from '../graph/ir.ts';

/** About how many operations the blocks have. */
export function sizeOf(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { nodes, last }) => sum + nodes.length + (last ? 1 : 0), 0);
}

/** The loops whose code can be written several times over. Control must not fall out of the end of a copy. */
export function repeatableLoops({ loops, blocks }: Graph, { options }: Compilation): Loop[] {
  if (options.shape === 'small') return [];
  const fitting = loops.filter(({ head, lastIndex, hasCalls, hasInnerLoop, isVectorised }) => {
    const { end, edges } = blocks[lastIndex];
    return !hasCalls && !hasInnerLoop && !isVectorised && end === End.GOTO && edges[0].to === head;
  });
  return fitting.slice(0, Loops.MOST_REWRITTEN);
}

/**
 * Whether it has averaged fewer trips than `least`, by the counts of its back-edge, and of the enclosing loop's or of
 * its method's calls. False if nothing has run.
 */
export function hasEndedSoon(
  { state: { scope, index } }: Loop,
  { runtime: { memory, options } }: Compilation,
  least: number = Loops.FEW_TRIPS,
): boolean {
  if (options.mode === 'compile') return false;
  const { body } = scope;
  const own = body.instructions.findLastIndex(({ op, target }) => op === Op.BACK_EDGE && target === index);
  const outer = body.instructions.findIndex(({ op, target }, at) => op === Op.BACK_EDGE && at > own && target < index);
  const trips = own < 0 ? 0 : tripsOf(memory, body, own);
  const entries = outer < 0 ? callsOf(memory, body.method) : tripsOf(memory, body, outer);
  return trips > 0 && trips < least * entries;
}
