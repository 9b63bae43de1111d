import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { estimate, interval, judge, median } from '../../bench/statistics.ts';
import { noisyTimes } from './noise.ts';

const fromLogs = (logs) => logs.map(Math.exp);
const over = (top, bottom, pool?) => [
  { samples: top, weight: 1, pool },
  { samples: bottom, weight: -1, pool },
];

describe('on known data', () => {
  test('the median', () => {
    expect([median([10, 9, 1]), median([4, 1, 30, 2])]).toEqual([9, 3]);
  });

  test("a mean is geometric, with Student's interval", () => {
    // The logarithms have mean 3 and standard error sqrt(2.5 / 5), and t(0.975, 4) is 2.7764.
    const found = estimate([{ samples: fromLogs([1, 2, 3, 4, 5]), weight: 1 }]);
    expect(Math.log(found.value)).toBeCloseTo(3);
    expect(interval(found).map(Math.log)).toEqual([expect.closeTo(1.0368, 3), expect.closeTo(4.9632, 3)]);
  });

  test("a ratio has Welch's degrees of freedom", () => {
    // The squared errors are 2.5 / 5 and 4 / 3, so the degrees are (11 / 6)^2 / (0.25 / 4 + (16 / 9) / 2).
    const { value, spread } = estimate(over(fromLogs([1, 2, 3, 4, 5]), fromLogs([0, 2, 4])));
    expect(value).toBeCloseTo(Math.E);
    expect(spread).toEqual({
      standardError: expect.closeTo(Math.sqrt(11 / 6), 6),
      degreesOfFreedom: expect.closeTo(3.5328, 3),
    });
  });

  test('a pool lends its variance and its degrees of freedom', () => {
    const pool = [fromLogs([0, 2]), fromLogs([5, 7]), fromLogs([1, 5])];
    const { spread } = estimate(over(pool[0], pool[1], pool));
    expect(spread).toEqual({ standardError: expect.closeTo(2, 6), degreesOfFreedom: expect.closeTo(3, 6) });
  });

  test('single measurements give a figure and no verdict', () => {
    const found = estimate(over([6], [3]));
    expect([found.value, interval(found), judge(found)]).toEqual([
      expect.closeTo(2),
      undefined,
      'too few rounds to tell',
    ]);
  });

  test('two rounds whose interval is clear of 1 show a difference', () => {
    const found = estimate(over([950, 1100], [100, 104]));
    expect([interval(found)[0] > 1, judge(found)]).toEqual([true, 'higher']);
  });

  test('verdicts', () => {
    const [slow, fast] = [
      [100, 101, 99],
      [50, 51, 49],
    ];
    expect(judge(estimate(over(slow, fast)))).toBe('higher');
    expect(judge(estimate(over(fast, slow)))).toBe('lower');
    expect(judge(estimate(over([80, 140, 100], [70, 120, 90])))).toBe('too few rounds to tell');
    expect(judge(estimate(over([101, 101], [100, 100])))).toBe('no different');
  });
});

describe('on simulated noise', () => {
  const TRIALS = 2000;
  const share = (holds) => Array.from({ length: TRIALS }, holds).filter(Boolean).length / TRIALS;

  test('about 95% of the intervals hold the true ratio', () => {
    const times = noisyTimes(1);
    const covered = share(() => {
      const [low, high] = interval(estimate(over(times(5, 30, 0.2), times(4, 10, 0.05))));
      return low <= 3 && 3 <= high;
    });
    expect(covered).toBeGreaterThan(0.93);
    expect(covered).toBeLessThan(0.97);
  });

  test('equal things are seldom told apart, and unequal ones nearly always', () => {
    const times = noisyTimes(2);
    const verdict = (centre) => judge(estimate(over(times(5, centre, 0.05), times(5, 10, 0.05))));
    expect(share(() => ['higher', 'lower'].includes(verdict(10)))).toBeLessThan(0.055);
    expect(share(() => verdict(13) === 'higher')).toBeGreaterThan(0.99);
  });
});

test('no samples differ from themselves, and a ratio turns over with its terms', () => {
  const samples = fc.array(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), { minLength: 2, maxLength: 12 });
  const property = fc.property(samples, samples, (a, b) => {
    expect(judge(estimate(over(a, a)))).toMatch(/no different|too few rounds/);
    const [forward, backward] = [estimate(over(a, b)), estimate(over(b, a))];
    expect(forward.value * backward.value).toBeCloseTo(1);
    expect(forward.spread.standardError).toBeCloseTo(backward.spread.standardError);
  });
  fc.assert(property, { seed: 1 });
});
