/** The scripts that measure the compilers run, and fill their tables. Their figures are not judged here. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cache.ts';
import { run } from '../support/process.ts';

const script = (name: string, ...args: string[]) =>
  run(process.execPath, ['--import', 'tsx', join(PROJECT, `src/build/measure/${name}.ts`), ...args], {
    cwd: PROJECT,
    seconds: 110,
  });
const TIME = '[\\d.]+ [µm]?s';

test('measure:compilers shows the tiers side by side, and how each grows', async () => {
  const { stdout, stderr, exit } = await script('compilers', '--quick', '--size=3', 'suite', 'handlers');
  expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
  expect(stdout).toMatch(new RegExp(`^a bytecode, warmed +${TIME} +${TIME} +[\\d.]+x`, 'm'));
  for (const tier of ['micro', 'opt'])
    expect(stdout).toMatch(new RegExp(`^handlers, ${tier} +${TIME} +${TIME} +[\\d.]+x .* (met|missed)$`, 'm'));
});

test('experiments puts the published figures beside ours', async () => {
  const { stdout, stderr, exit } = await script('experiments', '--quick', 'calls', 'speed', 'size', 'worth', 'opcodes');
  expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
  expect(stdout.match(new RegExp(`^\\d+( +${TIME}){3}$`, 'gm'))).toHaveLength(50);
  expect(stdout).toMatch(/^FibRecursive( +[\d.]+x){2} +MicroJIT 11\.5x$/m);
  expect(stdout).toMatch(/^micro( +[\d,]+){3} +\d\d% +0$/m);
  // Sizes, unlike times, are the same in every run: each technique makes less code.
  expect(stdout).toMatch(/^folding +-[\d.]+% .* KJITC \+11%\nnull-check elimination +-[\d.]+% .* KJITC \+2%$/m);
  expect(stdout).toMatch(/^getfield +[\d,]+ +[\d.]+% +[\d.]+% +#+$/m);
  expect(stdout).not.toMatch(/NaN|undefined/);
});

test('measure:compilers refuses a size that no method can have', async () => {
  const { stderr, exit } = await script('compilers', '--size=321');
  expect({ stderr, exit }).toEqual({ stderr: 'error: --size needs a whole number from 1 to 320\n', exit: 1 });
});
