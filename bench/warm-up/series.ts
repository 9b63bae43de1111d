/** The iterations of one process, in order. */
import type { Series } from '../results/format.ts';

/** A coarse clock can report no time at all, and a logarithm needs some. */
export const SHORTEST_MS = 1e-6;

/** Iterations that were timed together. */
export interface Step {
  /** The time of one of them. */
  readonly ms: number;
  readonly count: number;
  /** How many iterations came before, and how long they took. */
  readonly index: number;
  readonly atMs: number;
}

export function stepsOf({ ms, counts }: Series): Step[] {
  let [index, atMs] = [0, 0];
  return ms.map((time, at) => {
    const step = { ms: time, count: counts?.[at] ?? 1, index, atMs };
    index += step.count;
    atMs += step.count * time;
    return step;
  });
}

/** Joins the later steps into groups, so that there are about `most`. Most of the change is at the start. */
export function coarsen(steps: readonly Step[], most: number): Step[] {
  if (steps.length <= most) return [...steps];
  const joined = steps.slice(0, most / 2);
  const size = Math.ceil((steps.length - joined.length) / joined.length);
  for (let start = joined.length; start < steps.length; start += size) {
    const [first, last] = [steps[start], steps[Math.min(start + size, steps.length) - 1]];
    const count = last.index + last.count - first.index;
    joined.push({ ...first, count, ms: (last.atMs + last.count * last.ms - first.atMs) / count });
  }
  return joined;
}
