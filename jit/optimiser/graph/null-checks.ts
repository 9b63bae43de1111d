/**
 * The last of null-check elimination. Most checks are never made, by the facts in `facts.ts`. But whether a loop's
 * variable can be null is known only once the whole loop has been built.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import type { Graph, Node } from './ir.ts';

export function removeLoopNullChecks({ blocks, loops }: Graph, compilation: Compilation): void {
  const first = loops.find(({ head }) => head.phis.some(({ isNonNull }) => isNonNull));
  if (!first) return;
  const stays = ({ template, inputs, at }: Node): boolean =>
    template?.guard !== 'null' ||
    !inputs[0].root.isNonNull ||
    !compilation.appliesAt(at, Use['nullcheck-elim'], 'null check removed');
  for (const block of blocks.slice(first.head.index)) block.nodes = block.nodes.filter(stays);
}
