import { expect, test } from 'vitest';
import { failure, guestVms } from './guest.ts';

const start = guestVms();
const WORK_20000 = Array.from({ length: 20_000 }).reduce((sum, _, i) => (sum + i * i + Math.imul(i * i, i)) | 0, 0);

function record(vm, name) {
  const events = [];
  vm.on(name, (event) => events.push(event));
  return events;
}

test('events tell what the statistics count', async () => {
  const vm = await start({ jit: { count: 40, bcount: 10_000, inline: false }, options: ['-Xmx2m'] });
  const [compiled, entered, collected] = ['compiled', 'osrEntered', 'collected'].map((name) => record(vm, name));
  vm.on('compiled', () => expect.unreachable())();
  expect(await vm.call('Guest', 'work', 20_000)).toBe(WORK_20000);
  await vm.call('Guest', 'churn', 5000);
  expect(compiled[0]).toMatchObject({ method: 'Guest.square(I)I', loop: undefined, trigger: '40 calls' });
  expect(entered[0]).toEqual({
    method: 'Guest.work(I)I',
    loop: 4,
    tier: expect.stringMatching(/^(micro|opt)$/),
    timeMs: expect.any(Number),
  });
  const { compilations, osrEntries, collections, inlinedCalls } = vm.statistics();
  expect([compiled.length, entered.length, collected.length, 0]).toEqual([
    compilations,
    osrEntries,
    collections,
    inlinedCalls,
  ]);
});

test('each frame of a recursion that leaves compiled code has an event, which tells how many left with it', async () => {
  const vm = await start({ jit: { count: 40, inline: false }, options: ['-Xss16m'] });
  const events = record(vm, 'deoptimised');
  expect(await vm.call('Guest', 'descend', 100_000)).toBe(100_000);
  expect(events.length).toBe(vm.statistics().deoptimisations);
  const group = events.find(({ count }) => count > 1);
  expect(group).toMatchObject({ method: 'Guest.descend(I)I', reason: 'recursion' });
  const first = events.indexOf(group);
  expect(events.slice(first, first + group.count).map(({ count }) => count)).toEqual(
    Array(group.count).fill(group.count),
  );
});

test('a policy replaces the thresholds', async () => {
  const asked = [];
  const vm = await start({
    policy({ method, loop, count, bytecodeBytes }) {
      if (method === 'Guest.square(I)I') asked.push([count, bytecodeBytes]);
      if (method === 'Guest.cube(I)I') return 7 - count;
      if (method === 'Guest.work(I)I' && loop === 4) return 15_000 - count;
      return method === 'Guest.square(I)I' ? count > 3 : Number.POSITIVE_INFINITY;
    },
  });
  const compiled = record(vm, 'compiled');
  expect(await vm.call('Guest', 'work', 20_000)).toBe(WORK_20000);
  await vm.call('Guest', 'work', 1);
  expect(asked).toEqual([1, 2, 4].map((count) => [count, 4]));
  expect(compiled.map(({ method, trigger }) => `${method} ${trigger}`)).toEqual([
    'Guest.square(I)I 4 calls',
    'Guest.cube(I)I 7 calls',
    'Guest.work(I)I 15000 back-edges',
  ]);
});

test('a policy that fails ends the VM with its error', async () => {
  const policyFor = (answer) => ({ policy: ({ method }) => method.startsWith('Guest.work') && answer() });
  const thrower = await start(policyFor(() => JSON.parse('{')));
  expect(await failure(thrower.call('Guest', 'work', 1))).toBeInstanceOf(SyntaxError);
  const silent = await start(policyFor(() => {}));
  expect((await failure(silent.call('Guest', 'work', 1))).message).toMatch(/must give a boolean or a number/);
});
