/** The runs that the buttons stand for, and what is made of their figures. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defaultOptions } from '../../src/options/options.ts';
import { findSteady, headlineOf, speedUp } from '../../src/playground/page/results/figures.ts';
import { History, speedUpOf } from '../../src/playground/page/results/history.ts';
import { verdictOfSweep } from '../../src/playground/page/results/verdicts.ts';
import { comparison, single, sweep, THRESHOLDS } from '../../src/playground/page/settings/trials.ts';

const { jit } = defaultOptions();
const thresholds = Object.fromEntries(THRESHOLDS.map((name) => [name, jit[name]]));
const SETTINGS = { mode: '-Xmixed', tier: jit.tier, thresholds, more: [], swept: 'all' };

/** Batches of 10 ms. */
const samplesOf = (rates) => rates.map((perSecond, at) => ({ atMs: 10 * (at + 1), perSecond, checksum: '' }));
const program = (ms, scores = []) => ({ kind: 'program', ms, scores });

describe('trials', () => {
  test("untouched settings are the VM's defaults", () => {
    expect(single(SETTINGS)).toMatchObject([{ details: '', parsed: { mode: 'mixed', jit } }]);
  });

  test('More options wins in a single run, and cannot spoil a comparison', () => {
    const settings = { ...SETTINGS, more: ['-Xjit:tier=micro,inline=off', '-Xint'] };
    expect(single(settings)[0].name).toBe('Interpreter');
    expect(comparison(settings).map(({ name, parsed }) => [name, parsed.jit.inline])).toEqual(
      ['Interpreter', 'Micro tier', 'Optimiser', 'Both tiers'].map((name) => [name, false]),
    );
  });

  test('a sweep moves only what it was asked to, within its range', () => {
    const counts = (count) =>
      sweep({ ...SETTINGS, swept: 'count', thresholds: { ...thresholds, count } }).map(({ parsed }) => {
        expect(parsed.jit.bcount).toBe(jit.bcount);
        return parsed.jit.count;
      });
    expect(counts(500)).toEqual([5, 50, 500, 5000, 50_000]);
    expect(counts(2)).toEqual([1, 2, 20, 200]);
    expect(counts(1e9)).toEqual([1e7, 1e8, 1e9, 2 ** 31 - 1]);
    expect(sweep({ ...SETTINGS, swept: 'opt-count', tier: 'micro' })[0].parsed.jit.tier).toBe('tiered');
  });
});

describe('the steady rate', () => {
  test('is found after any warm-up, whatever the last batch was', () => {
    const warmUp = fc.array(fc.integer({ min: 1, max: 800 }), { maxLength: 20 });
    const property = fc.property(warmUp, fc.integer({ min: 1, max: 99_999 }), (slow, last) => {
      const steady = findSteady(samplesOf([...slow, ...Array(40).fill(1000), last]));
      expect(steady).toEqual({ perSecond: 1000, afterMs: 10 * slow.length });
    });
    fc.assert(property, { seed: 1 });
  });

  test('is not reached by one lucky batch, nor by a run that keeps gaining', () => {
    expect(findSteady(samplesOf([1, 100, 1, 1, 1, 1, ...Array(20).fill(100)])).afterMs).toBe(60);
    expect(findSteady(samplesOf(Array.from({ length: 40 }, (_, at) => 1.1 ** at))).afterMs).toBeUndefined();
    expect(findSteady(samplesOf([7]))).toEqual({ perSecond: 7, afterMs: 0 });
  });
});

describe('a speed-up', () => {
  test('goes by the overall score, or else by the scores that both runs have, or else by time', () => {
    const [a, b] = [(value) => ({ name: 'a', value }), (value) => ({ name: 'b', value, lowerIsBetter: true })];
    const overall = (value) => ({ name: 'Overall', value, isOverall: true });
    const reference = program(100, [a(1), b(8), overall(10)]);
    expect(speedUp(program(50, [a(2), b(1), overall(30)]), reference).ratio).toBeCloseTo(3);
    expect(speedUp(program(50, [a(2), b(1), overall(undefined)]), reference).ratio).toBeCloseTo(4);
    expect(speedUp(program(50, [a(undefined)]), reference)).toEqual({ ratio: 2, by: 'time' });
    expect(headlineOf([a(2), b(8)]).value).toBeCloseTo(4);
    expect(headlineOf([a(2), { ...b(8), unit: 'ms' }])).toBeUndefined();
  });

  test('is against an interpreted run of the same work, and later runs leave it as it is', () => {
    const history = new History();
    const [interpreter, , , both] = comparison(SETTINGS);
    const add = (key, trial, result) => Object.assign(history.add(key, 'Main', false, trial), { result });
    const first = add('old', both, program(10));
    add('new', interpreter, program(999));
    add('old', interpreter, 'stopped');
    expect(speedUpOf(first)).toBeUndefined();
    add('old', interpreter, program(100));
    add('old', interpreter, program(200));
    expect([first, add('old', both, program(10))].map((entry) => speedUpOf(entry).ratio)).toEqual([10, 20]);
    expect(history.all.map(({ title, runs }) => [title, runs.length])).toEqual([
      ['Main', 5],
      ['Main, version 2', 1],
    ]);
  });

  test('a sweep is won by the first to reach about the top rate', () => {
    const history = new History();
    const results = [
      [10, 0],
      [200, 90],
      [190, 30],
      [205, 60],
      [100, 5],
      [10, 0],
    ];
    const entries = [comparison(SETTINGS)[0], ...sweep(SETTINGS)].map((trial, at) => {
      const [perSecond, afterMs] = results[at];
      const result = { kind: 'benchmark', steady: { perSecond, afterMs } };
      return Object.assign(history.add('Loop', 'Loop', true, trial), { result });
    });
    expect(verdictOfSweep('Loop', entries)).toContain(
      'run 3 (Thresholds × 0.1): 19× as fast as the interpreter, after 30 ms',
    );
  });
});
