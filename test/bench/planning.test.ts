import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shardPairs } from '../../bench/run/plan.ts';
import { Progress } from '../../bench/run/progress.ts';
import { interleave, plannedRounds } from '../../bench/run/rounds.ts';
import { gridPoints, parseAxis } from '../../bench/tune/grid.ts';
import { nextPoint } from '../../bench/tune/search.ts';

const LIMITS = { min: 0, max: 100000 };
const named = (count, prefix) => Array.from({ length: count }, (_, index) => ({ name: `${prefix}${index}` }));

test('a list of values holds numbers and logarithmic ranges', () => {
  expect(parseAxis('count', '5000,1,40,1', LIMITS).values).toEqual([1, 40, 5000]);
  expect(parseAxis('count', '1..10000', LIMITS).values).toEqual([1, 10, 100, 1000, 10000]);
  expect(parseAxis('count', '0,2..32:3', LIMITS).values).toEqual([0, 2, 8, 32]);
  for (const text of ['', '1,,2', '-1', '1.5', '9..3', '0..9', '1..9:1', '200000'])
    expect(() => parseAxis('count', text, LIMITS), text).toThrow('--count=');
  expect(() => gridPoints(['a', 'b'].map((name) => parseAxis(name, '100..100000:99', LIMITS)))).toThrow('fewer values');
});

test('the search walks down to the best setting', () => {
  const cost = ({ count, bcount }) => Math.abs(Math.log(count / 300)) + Math.abs(Math.log(bcount / 30000));
  const tried = [];
  while (tried.length < 20)
    tried.push(
      nextPoint(
        tried,
        tried.toSorted((a, b) => cost(a) - cost(b)),
      ),
    );
  expect(tried).toContainEqual({ count: 300, bcount: 30000 });
  expect(new Set(tried.map((point) => JSON.stringify(point))).size).toBe(20);
});

test('shards cover each cell once, and each has the reference for its own cells', () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const property = fc.property(fc.constantFrom('bench', 'tune'), upTo(5), upTo(6), upTo(7), (command, w, m, count) => {
    const plan = { command, workloads: named(w, 'w'), modes: named(m, 'm') };
    const cellsOf = (shard) => shardPairs({ ...plan, shard }).map(({ workload, mode }) => workload.name + mode.name);
    const shards = Array.from({ length: count }, (_, index) => cellsOf({ index: index + 1, count }));
    const others = (cells) => cells.filter((cell) => !cell.endsWith('m0')).sort();
    expect(others(shards.flat())).toEqual(others(cellsOf(undefined)));
    for (const cells of shards) for (const cell of cells) expect(cells).toContain(`${cell.slice(0, 2)}m0`);
  });
  fc.assert(property, { seed: 1 });
});

test('each round starts with another mode', () => {
  const pairs = ['a', 'b'].flatMap((workload) => [1, 2, 3].map((mode) => ({ workload, mode })));
  const order = interleave(pairs, 4).map(({ workload, mode }) => workload + mode);
  expect(order).toEqual(['a2', 'a3', 'a1', 'b2', 'b3', 'b1']);
});

test('rounds are added while they fit in the budget', () => {
  const cells = [{ runs: [{ costMs: 100 }] }, { runs: [{ costMs: 300 }] }];
  const rounds = (budgetMs) => plannedRounds(cells, { min: 2, max: 10, budgetMs });
  expect([0, 1599, 1600, 1e6].map(rounds)).toEqual([2, 3, 4, 10]);
});

test('progress is one line on a terminal, and plain lines in a pipe', () => {
  const shown = (stream) => {
    let text = '';
    new Progress({ ...stream, write: (more) => (text += more) }).show(2, 9, 61_000, 'Sieve, \x1b[2JJIT');
    return text;
  };
  expect(shown({})).toBe('[3/9, about 61 s left] Sieve,  [2JJIT\n');
  expect(shown({ isTTY: true, columns: 20 })).toBe('\r\x1b[K[3/9, about 61 s le');
});
