import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { breakEven } from '../../bench/warm-up/break-even.ts';
import { segmentEnds } from '../../bench/warm-up/change-points.ts';
import { settle } from '../../bench/warm-up/steady-state.ts';
import { noisyTimes } from './noise.ts';

/** Each stretch is a share of the run, and its time an iteration. */
const SHAPES = [
  ['flat', 0, [[1, 10]]],
  [
    'warm-up',
    0.05,
    [
      [0.05, 80],
      [0.95, 10],
    ],
  ],
  [
    'warm-up',
    0.4,
    [
      [0.1, 100],
      [0.3, 20],
      [0.6, 10],
    ],
  ],
  [
    'slowdown',
    0.3,
    [
      [0.3, 10],
      [0.7, 14],
    ],
  ],
  [
    'slowdown',
    0.5,
    [
      [0.1, 50],
      [0.4, 10],
      [0.5, 15],
    ],
  ],
  [
    'no steady state',
    undefined,
    [
      [0.9, 20],
      [0.1, 10],
    ],
  ],
  ['no steady state', undefined, [10, 20, 10, 20, 10].map((ms) => [0.2, ms])],
];

function seriesOf(stretches, length, noise, seed) {
  const times = noisyTimes(seed);
  return { ms: stretches.flatMap(([share, ms]) => times(Math.round(share * length), ms, noise)) };
}

describe('the classifier', () => {
  test.each(SHAPES)('finds %s, settling at %s of the run', (kind, share, stretches) => {
    const seeds = fc.integer({ min: 1, max: 2 ** 30 });
    const noises = fc.constantFrom(0, 0.005, 0.02, 0.04);
    const property = fc.property(fc.constantFrom(100, 300, 2000), noises, seeds, (length, noise, seed) => {
      const found = settle(seriesOf(stretches, length, noise, seed));
      expect(found.kind).toBe(kind);
      if (share === undefined) expect(found.steady).toBeUndefined();
      else expect(Math.abs(found.steady.iterations / length - share)).toBeLessThan(0.02);
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test('takes a rare pause for an outlier', () => {
    const series = seriesOf([[1, 10]], 400, 0.02, 7);
    for (const at of [90, 200, 390]) series.ms[at] = 200;
    expect(settle(series).kind).toBe('flat');
  });

  test('finds no steady state in a run that keeps slowing', () => {
    const ms = noisyTimes(3)(300, 10, 0.01).map((time, index) => time * 1.005 ** index);
    expect(settle({ ms }).kind).toBe('no steady state');
  });

  test('counts the time to the steady state, and the iterations of batches', () => {
    const series = {
      ms: [...Array(5).fill(8), ...Array(20).fill(1)],
      counts: [...Array(5).fill(2), ...Array(20).fill(50)],
    };
    expect(settle(series)).toEqual({ kind: 'warm-up', steady: { iterations: 10, ms: 80 } });
  });

  test.each([
    ['pauses that batches hold', 'flat', (index) => (index % 25 === 20 ? 26 : 1), 10],
    ['too brief a start to meet a pause', 'flat', () => 1, 200],
    ['a true slowdown', 'slowdown', () => 1, 10],
  ])('where single iterations give way to batches, takes %s for %s', (_, kind, single, size) => {
    const ms = [...Array.from({ length: 100 }, (_, index) => single(index)), ...Array(60).fill(2)];
    expect(settle({ ms, counts: ms.map((_, index) => (index < 100 ? 1 : size)) }).kind).toBe(kind);
  });

  test('says nothing of a short run, and takes times of zero', () => {
    expect(settle({ ms: [9, 1, 1] })).toBeUndefined();
    expect(settle({ ms: Array(20).fill(0) }).kind).toBe('flat');
  });
});

test('a change of variance alone is a change point', () => {
  const values = Array.from({ length: 200 }, (_, index) => (index % 2 ? 1 : -1) * (index < 120 ? 0.01 : 1));
  expect(segmentEnds(values, 1e-6)).toEqual([120, 200]);
});

describe('break-even', () => {
  test.each([
    [[10, 50, 1, 1, 1, 1, 1, 1, 1, 1], 7],
    [[10, 910, 1, 1], 102],
    [[5, 5, 5, 5], 1],
    [[5, 5, 12, 12], Number.POSITIVE_INFINITY],
  ])('of %j against 10 ms an iteration is %d', (ms, iterations) => {
    expect(breakEven({ ms }, { ms: [10, 10, 10, 10] })).toBe(iterations);
  });

  test('is where the running totals cross for the last time', () => {
    const start = fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 12 });
    const property = fc.property(start, start, (compiled, interpreted) => {
      const total = (ms, last, count) =>
        Array.from({ length: count }, (_, i) => ms[i] ?? last).reduce((a, b) => a + b, 0);
      const isBehind = (count) => total(compiled, 2, count) > total(interpreted, 10, count);
      const expected = Array.from({ length: 120 }, (_, count) => count).findLastIndex(isBehind) + 1;
      const padded = (ms, last) => ({ ms: [...ms, ...Array(8).fill(last)] });
      expect(breakEven(padded(compiled, 2), padded(interpreted, 10))).toBe(Math.max(expected, 1));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
