/**
 * A batch takes each step for all of its trips before the next step. That changes the order of two accesses to one
 * element only if the later step is ahead of the earlier one, in the same array, by less than a batch.
 */

import type { Plan, Stream } from './plan.ts';
import { VECTOR_BYTES } from './simd.ts';

/** Two streams, one of them stored to, whose distance must be tested when the loop is entered. */
export interface Hazard {
  readonly earlier: Stream;
  readonly later: Stream;
}

/** Undefined if the order is certain to change. */
export function findHazards({ steps, direction, narrowest }: Plan): Hazard[] | undefined {
  const accesses = steps.filter((step) => step.does !== 'leave');
  const hazards: Hazard[] = [];
  for (const [at, second] of accesses.entries()) {
    for (const first of accesses.slice(0, at)) {
      if (first.node.subject !== second.node.subject || (first.does === 'load' && second.does === 'load')) continue;
      const [earlier, later] = [first.stream, second.stream];
      if (earlier.index.key === later.index.key) {
        const lead = direction * ((later.index.constant - earlier.index.constant) | 0);
        if (lead <= 0 || lead >= VECTOR_BYTES / narrowest) continue;
        if (earlier.array === later.array) return undefined;
      }
      if (!hazards.some((known) => known.earlier === earlier && known.later === later))
        hazards.push({ earlier, later });
    }
  }
  return hazards;
}
