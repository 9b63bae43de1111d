/** What a guest reports of its own iterations, on the clock of its `System.nanoTime`. */
import type { Curve, Series } from '../results/format.ts';
import { SHORTEST_MS } from '../warm-up/series.ts';

/** Enough to draw a curve, and few enough to keep the results file small. */
const MAX_POINTS = 80;
const MAX_MARKS = 200;

export interface Batch {
  readonly startMs: number;
  readonly endMs: number;
  readonly iterations: number;
}

export interface WarmRun {
  readonly warmMs: number[];
  /** Every batch, from the first iteration on. */
  readonly batches: readonly Batch[];
  readonly series: Series;
}

export function parseBatch(startNanos: string, endNanos: string, iterations: number): Batch {
  return { startMs: Number(startNanos) / 1e6, endMs: Number(endNanos) / 1e6, iterations };
}

export function iterationMs({ startMs, endMs, iterations }: Batch): number {
  return Math.max((endMs - startMs) / iterations, SHORTEST_MS);
}

/** The first iterations may have been timed singly as well, and `firstMs` then takes the place of their batches. */
export function toSeries(batches: readonly Batch[], firstMs: readonly number[] = []): Series {
  let skipped = 0;
  const later = batches.filter(({ iterations }) => {
    skipped += iterations;
    return skipped > firstMs.length;
  });
  const ms = [...firstMs, ...later.map(iterationMs)].map((time) => Number(time.toPrecision(5)));
  const counts = [...firstMs.map(() => 1), ...later.map(({ iterations }) => iterations)];
  return counts.every((count) => count === 1) ? { ms } : { ms, counts };
}

export function toCurve(batches: readonly Batch[], compilations: Curve['compilations']): Curve {
  const origin = batches[0].startMs;
  const stride = Math.ceil(batches.length / (MAX_POINTS / 2));
  const rounded = (ms: number): number => Number(ms.toPrecision(4));
  return {
    // Most of the change is at the start, so only the later batches are thinned out.
    points: batches
      .filter((_, index) => index < MAX_POINTS / 2 || index % stride === 0)
      .map((batch) => ({ atMs: rounded(batch.endMs - origin), iterationMs: rounded(iterationMs(batch)) })),
    compilations: compilations
      .filter(({ atMs }) => atMs >= origin)
      .slice(0, MAX_MARKS)
      .map(({ atMs, method, trigger }) => ({ atMs: rounded(atMs - origin), method, trigger })),
  };
}
