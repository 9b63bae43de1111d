import { expect, test } from 'vitest';
import { guestVms } from './guest.ts';

const start = guestVms();

async function eventsOf(jit: object, names: string[]): Promise<string[]> {
  const vm = await start({ jit: { tier: 'tiered', count: 40, bcount: 40, only: 'Guest.work', ...jit } });
  const seen: string[] = [];
  for (const name of names) vm.on(name, ({ tier }) => seen.push(`${name} ${tier}`));
  await vm.call('Guest', 'work', 20_000);
  return seen;
}

test('the events of a promotion name each tier', async () => {
  const seen = await eventsOf({ 'opt-bcount': 5000 }, ['compiled', 'osrEntered']);
  expect([...new Set(seen)]).toEqual(['compiled micro', 'osrEntered micro', 'compiled opt', 'osrEntered opt']);
});

test.each(['micro', 'opt'])('frames that leave the code of tier=%s say so', async (tier) => {
  const vm = await start({ jit: { tier, count: 40, inline: false }, options: ['-Xss16m'] });
  const seen = new Set<string>();
  vm.on('deoptimised', (event) => seen.add(event.tier));
  await vm.call('Guest', 'descend', 100_000);
  expect([...seen]).toEqual([tier]);
});

test('a failure names the tier that gave up', async () => {
  const seen = await eventsOf({ 'opt-bcount': 5000, 'opt-budget': 1 }, ['compiled', 'compilationFailed']);
  expect(seen).toEqual(['compiled micro', 'compilationFailed opt']);
});
