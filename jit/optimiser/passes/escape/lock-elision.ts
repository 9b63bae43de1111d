/** Lock elision. No other thread can lock an object that does not escape, but an exit must know how often this one has. */

import type { Graph } from '../../graph/graph.ts';
import type { Block, Node } from '../../graph/ir.ts';

/**
 * By a block's index, how often an object is locked at its start. Undefined if that depends on the path, or if the
 * object may be unlocked once too often, which must throw.
 */
export function lockCounts({ blocks }: Graph, object: Node): number[] | undefined {
  const home = object.block as Block;
  const counts: number[] = [];
  counts[home.index] = 0;
  for (const { index, nodes, edges } of blocks.slice(home.index)) {
    let count = counts[index];
    if (count === undefined) continue;
    for (const { template, inputs } of nodes) {
      if (template?.locks && inputs[0] === object) count += template.locks;
      if (count < 0) return undefined;
    }
    for (const { to } of edges) {
      if (to === home || !home.dominates(to)) continue;
      counts[to.index] ??= count;
      if (counts[to.index] !== count) return undefined;
    }
  }
  return counts;
}
