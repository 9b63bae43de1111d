import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shardPairs } from '../../bench/run/plan.ts';
import { Progress } from '../../bench/run/progress.ts';
import { interleave, plannedRounds } from '../../bench/run/rounds.ts';

const named = (count, prefix) => Array.from({ length: count }, (_, index) => ({ name: `${prefix}${index}` }));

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
