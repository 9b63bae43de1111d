import { expect, it } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { compile } from '../support/compile.ts';
import { loadProgram } from '../support/programs.ts';
import { runCortado } from '../support/vms.ts';

const program = await loadProgram('interpreter/Accessors');
const run = (...options) => runCortado(program, { options: ['--library=embedded', '-Xint', ...options] });
await compile([program]);
const usual = await run();

it.each(['superinstructions', 'inline-caches', 'frameless-accessors'])('counts %s, and does without', async (name) => {
  const { counter } = JIT_OPTIONS[name];
  const { stats, stdout } = await run(`-Xjit:${name}=off`);
  expect(usual.stats[counter]).toBeGreaterThan(0);
  expect(stats[counter]).toBe(0);
  expect(stdout).toEqual(usual.stdout);
});

it('moves to table dispatch once a program has run long enough, unless a style is named', async () => {
  const long = await loadProgram('osr/LongLoop');
  await compile([long]);
  const runLong = (option) => runCortado(long, { options: ['--library=embedded', '-Xshare:off', option] });
  const [auto, threaded] = [await runLong('-Xint'), await runLong('-Xint:dispatch=threaded')];
  const [short, table] = [await run('-Xshare:off'), await run('-Xint:dispatch=table')];
  expect([short, table, auto, threaded].map(({ stats }) => stats.tableDispatch)).toEqual([0, 1, 1, 0]);
  expect(auto.stdout).toEqual(threaded.stdout);
});
