/** What the JIT does for a program with many hot methods, and for one that runs long. */
import { beforeAll, expect, test } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';

const METHODS = Array.from({ length: 400 }, (_, number) => number);

const many = defineProgram(
  'jit/Many',
  `public class Many {
    ${METHODS.map((n) => `static int m${n}(int x) { return ${n % 8 ? `m${n - 1}(x)` : 'x'} * 31 + ${n}; }`).join('\n')}
    public static void main(String[] args) {
      int sum = 0;
      for (int trip = 0; trip < 300; trip++) { ${METHODS.filter((n) => n % 8 === 7)
        .map((n) => `sum += m${n}(trip);`)
        .join(' ')} }
      System.out.println(sum);
    }
  }`,
);

// Its loop goes on until the test has seen the optimised module come in.
const endless = defineProgram(
  'jit/Endless',
  `public class Endless {
    public static int run(int[] cells, int rounds) {
      int sum = 0;
      for (int round = 0; round < rounds; round++) for (int i = 0; i < cells.length; i++) sum += cells[i] * 31 ^ i;
      return sum;
    }
  }`,
);

beforeAll(() => compile([many, endless]));

async function statistics(settings) {
  const { stdout, stats } = await runCortado(many, { options: [`-Xjit:count=50,inline=off,${settings}`] });
  expect(stdout).toBe((await runHotSpot(many)).stdout);
  expect(stats.compiledMethods).toBeGreaterThanOrEqual(METHODS.length);
  return stats;
}

test('hot methods share modules, in which they call each other directly', async () => {
  const { modules, compilations, directCalls } = await statistics('batch=24');
  expect(modules).toBeLessThan(compilations / 2);
  expect(directCalls).toBeGreaterThan(0);
});

test.each(['batch=1', 'background=off'])('with %s, each has a module of its own', async (setting) => {
  const { modules, compilations } = await statistics(setting);
  expect(modules).toBe(compilations);
});

test('code that is evicted from a shared module is not called again', async () => {
  expect((await statistics('codecache=4k')).evictions).toBeGreaterThan(0);
});

test('binaryen optimises a hot module while the program runs', { timeout: 120_000 }, async () => {
  const { createVm } = await import('../../dist/api.mjs');
  const vm = await createVm({ classPath: [classesOf(endless)], library: 'embedded', jit: { optimize: 'binaryen' } });
  const cells = Int32Array.from({ length: 1000 }, (_, index) => index * index);
  const expected = Math.imul(
    20_000,
    cells.reduce((sum, cell, index) => (sum + (Math.imul(cell, 31) ^ index)) | 0, 0),
  );
  const isDone = () => vm.statistics().optimisedModules + vm.statistics().failedOptimisations > 0;
  for (let after = 0; after < 2; after += isDone() ? 1 : 0) {
    expect(await vm.call('Endless', 'run', cells, 20_000)).toBe(expected);
  }
  expect(vm.statistics().failedOptimisations).toBe(0);
  await vm.dispose();
});
