/**
 * Finds where a run settles, after Barrett et al., "Virtual Machine Warmup Blows Hot and Cold". Their runs have 2,000
 * iterations of a tenth of a second or more. Ours may have any number of any length, so their limits are shares here,
 * and the work is done on logarithms.
 */
import type { Series } from '../results/format.ts';
import { mean, median } from '../statistics.ts';
import { segmentEnds } from './change-points.ts';
import { coarsen, SHORTEST_MS, type Step, stepsOf } from './series.ts';

export const MIN_STEPS = 10;
/** The search for change points can take time that grows with the square of this. */
const MAX_STEPS = 1000;
/** The share of the run in which an outlier's neighbours lie. None is looked for in the first such window. */
const WINDOW_SHARE = 0.1;
const MIN_WINDOW = 11;
const OUTLIER_RANGES = 3;
const LEAST_NOISE = 0.01;
/** A segment is equivalent to the last if their means differ by less than this, or than the noise in the last. */
const TOLERANCE = 0.05;
/** A steady state holds for at least this share of the iterations, and this many steps. */
const STEADY_SHARE = 0.25;
const MIN_STEADY_STEPS = 3;

export type WarmUpClass = 'flat' | 'warm-up' | 'slowdown' | 'no steady state';

export interface Settling {
  readonly kind: WarmUpClass;
  /** How many iterations came before the steady state, and how long they took. */
  readonly steady?: { readonly iterations: number; readonly ms: number };
}

interface Segment {
  readonly steps: readonly Step[];
  /** The index after its last step. */
  readonly end: number;
  /** The mean and the standard deviation of its logarithms. */
  readonly level: number;
  readonly noise: number;
}

const logOf = ({ ms }: Step): number => Math.log(Math.max(ms, SHORTEST_MS));

/** An outlier is far from its neighbours' median, by the range between their 10th and 90th percentiles. */
function withoutOutliers(steps: readonly Step[]): Step[] {
  const logs = steps.map(logOf);
  const size = Math.max(MIN_WINDOW, Math.round(steps.length * WINDOW_SHARE));
  return steps.filter((_, index) => {
    if (index < steps.length * WINDOW_SHARE) return true;
    const start = Math.max(0, Math.min(index - (size >> 1), steps.length - size));
    const window = logs.slice(start, start + size).sort((a, b) => a - b);
    const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => window[Math.round(share * (window.length - 1))]);
    return Math.abs(logs[index] - middle) <= OUTLIER_RANGES * Math.max(high - low, LEAST_NOISE);
  });
}

/**
 * Whether a segment seems faster than the last only because it was timed more finely. A batch holds its share of the
 * pauses, which among single iterations are outliers, or are missed altogether in less time than a few batches take.
 */
function onlySeemsFaster(segment: Segment, last: Segment): boolean {
  const [own, final] = [segment, last].map(({ steps }) => {
    const [first, end] = [steps[0], steps[steps.length - 1]];
    const ms = end.atMs + end.count * end.ms - first.atMs;
    return { ms, eachMs: ms / (end.index + end.count - first.index), size: median(steps.map(({ count }) => count)) };
  });
  if (segment.level >= last.level || own.size >= final.size) return false;
  const isBrief = own.ms < (MIN_STEADY_STEPS * final.ms) / last.steps.length;
  return isBrief || Math.log(final.eachMs / own.eachMs) <= Math.max(TOLERANCE, last.noise);
}

function classify(all: readonly Step[]): Settling {
  const steps = withoutOutliers(all);
  const segments = segmentEnds(steps.map(logOf), LEAST_NOISE ** 2).map((end, index, ends): Segment => {
    const own = steps.slice(ends[index - 1] ?? 0, end);
    const values = own.map(logOf);
    const level = mean(values);
    return { steps: own, end, level, noise: Math.sqrt(mean(values.map((value) => (value - level) ** 2))) };
  });
  const last = segments[segments.length - 1];
  const unlike = segments.filter(
    (it) => Math.abs(it.level - last.level) > Math.max(TOLERANCE, last.noise) && !onlySeemsFaster(it, last),
  );
  const start = unlike.at(-1)?.end ?? 0;
  const { index, count } = all[all.length - 1];
  if (steps.length - start < MIN_STEADY_STEPS || steps[start].index > (1 - STEADY_SHARE) * (index + count))
    return { kind: 'no steady state' };
  const kind = start === 0 ? 'flat' : unlike.some(({ level }) => level < last.level) ? 'slowdown' : 'warm-up';
  return { kind, steady: { iterations: steps[start].index, ms: steps[start].atMs } };
}

const settled = new WeakMap<Series, Settling>();

/** Undefined if the series is too short to tell. */
export function settle(series: Series): Settling | undefined {
  if (series.ms.length < MIN_STEPS) return undefined;
  if (!settled.has(series)) settled.set(series, classify(coarsen(stepsOf(series), MAX_STEPS)));
  return settled.get(series);
}
