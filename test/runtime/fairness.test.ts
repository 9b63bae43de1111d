import { createVm } from 'cortado';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { loadPrograms } from '../support/programs.ts';
import { runCortado } from '../support/vms.ts';

const programs = await loadPrograms(['jdk-threads/SpinWaits', 'threads/Fairness']);
const [spinWaits, fairness] = programs;

beforeAll(() => compile(programs));

test('a thread waits for a monitor only a few turns for each rival, under any schedule', async () => {
  // A rival only works, or also yields, notifies or waits while it has the monitor.
  const rival = fc.tuple(fc.constantFrom('-', '-', 'y', 'n', 'w'), fc.integer({ min: 1, max: 8 }));
  const rivals = fc.array(rival, { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(rivals, fc.nat(1000), async (rivals, seed) => {
    const args = rivals.map((habits) => habits.join(''));
    let output = '';
    const vm = await createVm({
      classPath: [classesOf(fairness)],
      library: 'embedded',
      options: ['-Xint', `--schedule-seed=${seed}`],
      host: { stdout: (text) => (output += text) },
    });
    expect(await vm.runMain('Fairness', args)).toBe(0);
    const [unfinished, longestWait] = output.split(' ').map(Number);
    expect(unfinished).toBe(0);
    expect(longestWait).toBeLessThanOrEqual(6 * rivals.length);
  });
  await fc.assert(property, { seed: 12, numRuns: 25 });
});

test('onSpinWait gives way', async () => {
  expect(Number.parseInt((await runCortado(spinWaits, {})).stdout, 10)).toBeLessThan(4);
});
