/**
 * The last of null-check elimination. Most checks are never made, by the facts in `facts.ts`. But whether a loop's
 * variable can be null is known only once the whole loop has been built.
 */

import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { Compilation } from '../compilation.ts';
import type { Graph, Node } from './ir.ts';

export function removeLoopNullChecks({ blocks, loops }: Graph, compilation: Compilation): void {
  if (loops.length === 0) return;
  const isNeedless = ({ template, inputs, at }: Node): boolean =>
    template?.name === 'check_null' &&
    inputs[0].root.isNonNull &&
    compilation.applies('nullcheck-elim', at as SiteFrame, 'null check removed');
  for (const block of blocks)
    if (block.nodes.some((node) => node.template?.name === 'check_null'))
      block.nodes = block.nodes.filter((node) => !isNeedless(node));
}
