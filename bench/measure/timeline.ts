/** What a guest reports of its own iterations, on the clock of its `System.nanoTime`. */
import type { Curve } from '../results/format.ts';

/** Enough to draw a curve, and few enough to keep the results file small. */
const MAX_POINTS = 80;
const MAX_MARKS = 200;
/** A coarse clock can report no time at all, and a ratio needs some. */
const SHORTEST_MS = 1e-6;

export interface Batch {
  readonly startMs: number;
  readonly endMs: number;
  readonly iterations: number;
}

export interface WarmRun {
  readonly warmMs: number[];
  /** Every batch, from the first iteration on. */
  readonly batches: readonly Batch[];
}

export function parseBatch(startNanos: string, endNanos: string, iterations: number): Batch {
  return { startMs: Number(startNanos) / 1e6, endMs: Number(endNanos) / 1e6, iterations };
}

export function iterationMs({ startMs, endMs, iterations }: Batch): number {
  return Math.max((endMs - startMs) / iterations, SHORTEST_MS);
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
