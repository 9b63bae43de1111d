import { beforeAll, expect, it } from 'vitest';
import { classesOf, compile } from '../../support/compile.ts';
import { TIER_MODES } from '../../support/modes.ts';
import { run } from '../../support/process.ts';
import { loadProgram } from '../../support/programs.ts';
import { CORTADO, NODE, runCortado, runHotSpot } from '../../support/vms.ts';

const gauge = await loadProgram('recursion/DepthGauge');
const descents = await loadProgram('recursion/Descents');

beforeAll(() => compile([gauge, descents]));

async function depthWith(options, size) {
  const { stdout, stderr, exit } = await runCortado(gauge, { options: [...options, `-Xss${size}`] });
  expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
  return Number(stdout);
}

it('overflows at a depth that follows -Xss, and at the same depth in every tier', async () => {
  const shallow = await depthWith(['-Xint'], '512k');
  const deep = await Promise.all(TIER_MODES.map(({ options }) => depthWith(options, '8m')));
  expect(deep[0] / shallow).toBeCloseTo(16, 1);
  expect(deep).toEqual(TIER_MODES.map(() => deep[0]));
});

it('overflows at the same depth through the API, where the error can be caught', async () => {
  const { createVm } = await import('../../../dist/api.mjs');
  const depths = [];
  for (const count of [100, 2 ** 30]) {
    const vm = await createVm({ classPath: [classesOf(gauge)], library: 'embedded', jit: { count, bcount: count } });
    for (let round = 0; round < 5; round++) {
      await expect(vm.call('DepthGauge', 'descend', 0n)).rejects.toThrow('java.lang.StackOverflowError');
      depths.push(await vm.call('DepthGauge', 'takeDepth'));
    }
    expect(vm.statistics().compiledMethods > 0).toBe(count === 100);
    await vm.dispose();
  }
  expect(depths).toEqual(depths.map(() => depths.at(-1)));
});

it('keeps recursion 5,000 deep in compiled code, once it has learnt of it', async () => {
  const frames = async (rounds) => {
    const options = ['-Xjit:verbose,exclude=Descents.main'];
    const { stderr } = await runCortado(descents, { options, args: ['5000', rounds] });
    return stderr.match(/(?<=recursion filled the stack, )\d+/g).reduce((sum, count) => sum + Number(count), 0);
  };
  const [few, many] = await Promise.all(['100', '1000'].map(frames));
  expect(few).toBeGreaterThan(0);
  expect(many).toBe(few);
});

it('counts the frames that a deeper recursion unwinds, by method and reason', async () => {
  const { stderr, stats } = await runCortado(descents, { options: ['-Xss64m', '-Xjit:verbose'], args: ['90000', '9'] });
  const lines = [...stderr.matchAll(/^\[jit\] deoptimised .*, (\d+) frames?, [\d.]+ ms( \(micro\))?$/gm)];
  expect(stderr).toMatch(/^\[jit\] deoptimised Descents\.self\(I\)I: recursion filled the stack, \d{4,} frames/m);
  expect(lines.reduce((sum, [, frames]) => sum + Number(frames), 0)).toBe(stats.deoptimisations);
  expect(stats.deoptimisationMs).toBeGreaterThan(0);
});

it.each(['--liftoff-only', '--no-liftoff', '--stack-size=450'])(
  "stays within the host's stack under %s",
  async (flag) => {
    const args = ['60000', '8', 'fat'];
    const vm = [CORTADO, '--library=embedded', '-Xss64m', '-cp', classesOf(descents), 'Descents', ...args];
    const { stdout } = await runHotSpot(descents, { args, options: ['-Xss64m'] });
    expect(await run(NODE, [flag, ...vm])).toMatchObject({ stdout, stderr: '', exit: 0 });
  },
);
