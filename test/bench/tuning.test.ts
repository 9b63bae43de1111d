import { describe, expect, test } from 'vitest';
import { mattersIn, pointOf, SETTINGS } from '../../bench/jit-settings.ts';
import { cortadoMode, defaultModes } from '../../bench/modes.ts';
import { gridPoints, modeAt, parseAxis, sweptPoints } from '../../bench/tune/grid.ts';
import { race } from '../../bench/tune/race.ts';
import { nextPoint, spaceOf } from '../../bench/tune/search.ts';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';

const LIMITS = { kind: 'number', min: 0, max: 100000 };
const REFERENCE = cortadoMode('default', [
  '-Xjit:tier=opt,count=25000,bcount=100000,opt-count=100000,opt-bcount=2000000,inline-size=160',
]);
const DEFAULTS = pointOf(REFERENCE);

test('a list of values holds numbers and logarithmic ranges', () => {
  expect(parseAxis('count', '5000,1,40,1', LIMITS).values).toEqual([1, 40, 5000]);
  expect(parseAxis('count', '1..10000', LIMITS).values).toEqual([1, 10, 100, 1000, 10000]);
  expect(parseAxis('count', '0,2..32:3', LIMITS).values).toEqual([0, 2, 8, 32]);
  expect(parseAxis('codecache', '4k..1m:3', JIT_OPTIONS.codecache).values).toEqual([4096, 65536, 2 ** 20]);
  for (const text of ['', '1,,2', '-1', '1.5', '9..3', '0..9', '1..9:1', '200000'])
    expect(() => parseAxis('count', text, LIMITS), text).toThrow('--count=');
  expect(() => gridPoints(['a', 'b'].map((name) => parseAxis(name, '100..100000:99', LIMITS)))).toThrow('fewer values');
});

test("every number and switch of the JIT's table can vary, and the VM takes each value that a search may try", () => {
  const { axes } = spaceOf([...SETTINGS.keys()], DEFAULTS);
  const wanted = Object.entries(JIT_OPTIONS).filter(([, { kind }]) =>
    ['number', 'size', 'optimisation'].includes(kind),
  );
  expect(axes.map(({ name }) => name)).toEqual(expect.arrayContaining(wanted.map(([name]) => name)));
  for (const { name, values } of axes) {
    expect(values.length, name).toBeGreaterThan(1);
    for (const value of values) expect(pointOf(modeAt({ [name]: value }, REFERENCE))[name]).toBe(value);
  }
});

test.each([
  ['-Xjit:tier=tiered', 'interpreter micro optimised JIT'],
  ['-Xjit:tier=opt', 'interpreter micro JIT'],
  ['-Xint', 'interpreter JIT'],
])('with %s, the usual modes are %s', (option, names) => {
  expect(
    defaultModes([option])
      .map(({ name }) => name)
      .join(' '),
  ).toBe(names);
});

test('a grid varies a setting only in the tiers that have it', () => {
  const promotion = { name: 'opt-count', values: [1, 2] };
  const tiered = [1, 2].map((value) => ({ tier: 'tiered', 'opt-count': value }));
  const tiers = (...values) => ({ name: 'tier', values });
  expect(sweptPoints([promotion], DEFAULTS)).toEqual(tiered);
  expect(sweptPoints([tiers('micro', 'tiered'), promotion], DEFAULTS)).toEqual([{ tier: 'micro' }, ...tiered]);
  expect(() => sweptPoints([tiers('opt'), promotion], DEFAULTS)).toThrow('opt-count does nothing with tier=opt');
  expect(sweptPoints([{ name: 'opt-budget', values: [9] }], DEFAULTS)).toEqual([{ 'opt-budget': 9 }]);
  expect(mattersIn('micro', 'opt-budget')).toBe(false);
});

describe('the search', () => {
  function search(names, steps, costOf, defaults = DEFAULTS) {
    const outcomes = [];
    while (outcomes.length < steps) {
      const point = nextPoint(spaceOf(names, defaults), outcomes);
      if (!point) break;
      outcomes.push({ point, cost: costOf({ ...defaults, ...point }) / costOf(defaults) });
    }
    expect(new Set(outcomes.map(({ point }) => JSON.stringify(point))).size).toBe(outcomes.length);
    return outcomes.toSorted((a, b) => a.cost - b.cost);
  }
  const distance = (value, best) => 1 + Math.abs(Math.log(value / best)) / 10;

  test('walks down to the best thresholds', () => {
    const [best] = search(
      ['count', 'bcount'],
      25,
      ({ count, bcount }) => distance(count, 300) * distance(bcount, 1000),
    );
    expect(best.point).toEqual({ count: 300, bcount: 1000 });
  });

  test('finds a threshold, a size and a switch together', () => {
    const cost = (at) => distance(at.count, 1000) * distance(at['inline-size'], 30) * (at.hoist === 'off' ? 0.8 : 1);
    const [best] = search([...SETTINGS.keys()], 120, cost);
    expect(best.point).toMatchObject({ count: 1000, 'inline-size': 30, hoist: 'off' });
  });

  test('tries each tier early, and wastes no run on a setting that its tier lacks', () => {
    const cost = (at) => (at.tier === 'tiered' ? 0.5 * distance(at['opt-count'], 3000) : at.tier === 'micro' ? 0.9 : 1);
    expect(new Set(search([...SETTINGS.keys()], 3, cost).map(({ point }) => point.tier)).size).toBe(3);
    const outcomes = search([...SETTINGS.keys()], 60, cost);
    expect(outcomes[0].point).toMatchObject({ tier: 'tiered', 'opt-count': 3000 });
    const idle = ({ point }) => Object.keys(point).filter((name) => !mattersIn(point.tier ?? 'opt', name));
    expect(outcomes.flatMap(idle)).toEqual([]);
  });

  test('finds the optimiser alone, at thresholds far above a low default', () => {
    const early = { ...DEFAULTS, tier: 'tiered', count: 20, bcount: 200 };
    const cost = (at) => (at.tier === 'opt' ? 0.6 * distance(at.count, 300_000) ** 2 : 1);
    const [best] = search(['tier', 'count', 'bcount'], 25, cost, early);
    expect(best.point).toMatchObject({ tier: 'opt', count: 300_000 });
  });

  test('ends when nothing is left to try', () => {
    expect(search(['hoist', 'fold'], 99, () => 1)).toHaveLength(3);
  });
});

/** Races two switches, of which one costs `foldCost` times the time. Rounds differ by the factor `noise`. */
async function raceWith(foldCost, noise) {
  const part = { cells: [], confirmation: [] };
  const workloads = ['a', 'b'].map((name) => ({ kind: 'test', name, options: [] }));
  const study = { command: 'tune', settings: {}, workloads, modes: [REFERENCE], defaults: DEFAULTS, parts: [part] };
  const plan = { settings: {}, rounds: { min: 2, max: 9, budgetMs: 1 }, searched: ['fold', 'hoist'] };
  const runUpTo = async ({ workload, mode }, runs) => {
    const isOwn = (cell) => cell.workload === workload.name && cell.mode === mode.name;
    if (!part.cells.some(isOwn)) part.cells.push({ workload: workload.name, mode: mode.name, runs: [] });
    const cell = part.cells.find(isOwn);
    const coldMs = 100 * (mode.point?.fold ? foldCost : 1) * (mode.point?.hoist ? 0.8 : 1);
    while (cell.runs.length < runs) cell.runs.push({ coldMs: coldMs * noise ** (cell.runs.length % 2) });
    return cell;
  };
  await race({ study, plan, part, runUpTo }, 1, () => 0);
  return (mode) => part.cells.filter((cell) => cell.mode === mode).map((it) => [it.runs.length, it.dropped]);
}

test('a race drops no setting that may only have been unlucky', async () => {
  expect((await raceWith(1.5, 2))('fold=off')[0]).toEqual([2, undefined]);
});

test('a race drops a hopeless setting after one run, and gives the leader more', async () => {
  const runsOf = await raceWith(5, 1);
  expect(runsOf('fold=off')).toEqual([[1, true]]);
  expect(runsOf('hoist=off')).toEqual([
    [3, undefined],
    [3, undefined],
  ]);
});
