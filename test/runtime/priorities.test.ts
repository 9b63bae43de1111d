import { createVm } from 'cortado';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { loadProgram } from '../support/programs.ts';

const program = await loadProgram('threads/Priorities');
const TIERS = ['-Xint', '-Xcomp', '-Xjit:tier=micro,count=1,bcount=3'];

beforeAll(() => compile([program]));

async function run(rule: string, args: string[], option = '-Xint', library = 'embedded') {
  let order = '';
  const vm = await createVm({
    classPath: [classesOf(program)],
    library,
    options: [`--priorities=${rule}`, option],
    host: { stdout: (text) => (order += text) },
  });
  expect(await vm.runMain('Priorities', args)).toBe(0);
  return { order, statistics: vm.statistics() };
}

test('priority is inverted without inheritance, and not with it', async () => {
  expect((await run('strict-no-inheritance', ['direct'])).order).toBe('middle unlocking high low');
  expect((await run('strict', ['direct'])).order).toBe('unlocking high middle low');
});

test("priority is inherited through a chain of owners, and on the JDK's library", async () => {
  expect((await run('strict-no-inheritance', ['chain'])).order).toBe('middle unlocking link high low');
  expect((await run('strict', ['chain'], '-Xint', 'jdk')).order).toBe('unlocking link high middle low');
});

test.each([...TIERS, '-Xstress:switch'])('a thread gives way as it unlocks for a higher one: %s', async (tier) => {
  const { order, statistics } = await run('strict', ['unlock'], tier);
  expect(order).toBe('held high low '.repeat(5).trim());
  if (tier !== '-Xint' && TIERS.includes(tier)) expect(statistics.compiledMethods).toBeGreaterThan(0);
});

test('a lower thread runs only once the higher has stepped down', async () => {
  expect((await run('strict', ['lower'], '-Xstress:switch')).order).toBe('before other after');
});

test('a monitor and a notification go to the highest in line, and then to the earliest', async () => {
  const priorities = fc.array(fc.integer({ min: 2, max: 10 }), { minLength: 1, maxLength: 7 });
  const property = fc.asyncProperty(priorities, fc.constantFrom('enter', 'notify'), async (given, way) => {
    const expected = given.map((priority, at) => [priority, at + 1]).sort(([a], [b]) => b - a);
    const { order } = await run('strict-no-inheritance', [way, ...given.map(String)], '--schedule-seed=1');
    expect(order).toBe(expected.map((entry) => entry.join(':')).join(' '));
  });
  await fc.assert(property, { seed: 17, numRuns: 6 });
});

test('the statistics have the longest pause, and the longest wait of the top thread', async () => {
  const { order, statistics } = await run('strict', ['sleep']);
  expect(order).toBe('woke');
  expect(statistics.collections).toBe(1);
  expect(statistics.longestPauseMs).toBe(statistics.gcMs);
  expect(statistics.longestTopPriorityWaitMs).toBeGreaterThan(0);
  expect(statistics.longestTopPriorityWaitMs).toBeLessThan(statistics.totalMs);
});
