/** What a run has measured, and how two runs compare. */

import type { Score } from '../../../../bench/scores/score.ts';
import { mean, median } from '../../../../bench/statistics.ts';
import type { Sample } from '../../messages.ts';

/** A run is steady from when this many batches in a row have, by their median, this share of its steady rate. */
const STEADY_BATCHES = 5;
const STEADY_SHARE = 0.9;

export interface Steady {
  readonly perSecond: number;
  /** Undefined if the run was still gaining speed in its second half. */
  readonly afterMs: number | undefined;
}

export type Figures =
  | { readonly kind: 'benchmark'; readonly steady: Steady; readonly checksum: string }
  | { readonly kind: 'program'; readonly ms: number; readonly scores: readonly Score[] };

/** The steady rate is the median of the batches that end in the second half of the run. There must be a sample. */
export function findSteady(samples: readonly Sample[]): Steady {
  const halfMs = samples[samples.length - 1].atMs / 2;
  const perSecond = median(samples.filter(({ atMs }) => atMs >= halfMs).map((it) => it.perSecond));
  const rates = samples.map((it) => it.perSecond);
  const first = rates.findIndex(
    (rate, at) => Math.min(rate, median(rates.slice(at, at + STEADY_BATCHES))) >= STEADY_SHARE * perSecond,
  );
  const startMs = samples[first - 1]?.atMs ?? 0;
  return { perSecond, afterMs: first < 0 || startMs > halfMs ? undefined : startMs };
}

const geometricMean = (values: readonly number[]): number => Math.exp(mean(values.map(Math.log)));

/** The scores that stand for a run: its overall one, or else all that are sound. */
function countedAmong(scores: readonly Score[]): Score[] {
  const sound = scores.filter(({ value }) => value !== undefined);
  return sound.some(({ isOverall }) => isOverall) ? sound.filter(({ isOverall }) => isOverall) : sound;
}

/** One score for a table's cell. Undefined if there is none, or if they are in units that have no mean. */
export function headlineOf(scores: readonly Score[]): Score | undefined {
  const counted = countedAmong(scores);
  if (counted.length <= 1) return counted[0];
  const [{ unit }] = counted;
  if (counted.some((score) => score.unit !== unit)) return undefined;
  return { name: `mean of ${counted.length}`, unit, value: geometricMean(counted.map(({ value }) => value as number)) };
}

/** How many times as fast a run was. A program counts by the scores that both runs printed, or else by its time. */
export function speedUp(run: Figures, reference: Figures): { readonly ratio: number; readonly by: string } {
  if (run.kind === 'benchmark' && reference.kind === 'benchmark') {
    return { ratio: run.steady.perSecond / reference.steady.perSecond, by: 'steady rate' };
  }
  if (run.kind !== 'program' || reference.kind !== 'program') throw new TypeError('The runs are of different kinds.');
  const theirs = new Map(reference.scores.map(({ name, value }) => [name, value]));
  const ratios = countedAmong(run.scores.filter(({ name }) => theirs.get(name) !== undefined)).map(
    ({ name, value, lowerIsBetter }) => ((value as number) / (theirs.get(name) as number)) ** (lowerIsBetter ? -1 : 1),
  );
  if (ratios.length > 0) return { ratio: geometricMean(ratios), by: 'printed scores' };
  // A browser's clock may tick only once a millisecond.
  return { ratio: Math.max(reference.ms, 1) / Math.max(run.ms, 1), by: 'time' };
}
