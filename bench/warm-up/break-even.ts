/** How many iterations it takes until compiling has paid for itself. */
import type { Series } from '../results/format.ts';
import { median } from '../statistics.ts';
import { type Step, stepsOf } from './series.ts';

/** The share of a run, at its end, whose speed it is taken to keep from there on. */
const FINAL_SHARE = 0.25;

/** The steps, and one more that never ends. */
function extended(series: Series): Step[] {
  const steps = stepsOf(series);
  const { index, count, atMs, ms } = steps[steps.length - 1];
  const finalMs = median(series.ms.slice(-Math.ceil(steps.length * FINAL_SHARE)));
  return [...steps, { index: index + count, atMs: atMs + count * ms, ms: finalMs, count: Number.POSITIVE_INFINITY }];
}

/** Gives the total time of so many iterations, and must be asked in rising order. */
function clockOf(steps: readonly Step[]): (iterations: number) => number {
  let at = 0;
  return (iterations) => {
    while (iterations > steps[at].index + steps[at].count) at++;
    return steps[at].atMs + (iterations - steps[at].index) * steps[at].ms;
  };
}

/**
 * The least number of iterations from which on the `compiled` run has taken no more time in all than the `interpreted`
 * one. Infinity if it never catches up for good.
 */
export function breakEven(compiled: Series, interpreted: Series): number {
  const runs = [compiled, interpreted].map(extended);
  const [compiledAt, interpretedAt] = runs.map(clockOf);
  const gain = runs[1][runs[1].length - 1].ms - runs[0][runs[0].length - 1].ms;
  if (gain <= 0) return Number.POSITIVE_INFINITY;
  // Between two corners, the debt changes at a constant rate.
  const corners = [...new Set(runs.flat().map(({ index }) => index))].sort((a, b) => a - b);
  const debts = corners.map((iterations) => compiledAt(iterations) - interpretedAt(iterations));
  const last = debts.findLastIndex((debt) => debt > 0);
  if (last < 0) return 1;
  const rate = last + 1 < corners.length ? (debts[last] - debts[last + 1]) / (corners[last + 1] - corners[last]) : gain;
  return corners[last] + Math.ceil(debts[last] / rate);
}
