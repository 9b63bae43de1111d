/** The optimisations for the JDK's library apply, and change no result. */
import { beforeAll, expect, test } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { compile } from '../support/compile.ts';
import { loadProgram } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';
import { JDK_SWITCHES } from './jdk-switches.ts';

const program = await loadProgram('jdk-invoke/Constants');

async function run(settings) {
  const options = ['--library=jdk', `-Xjit:tier=opt,count=1000,bcount=100000,${settings}`];
  const outcome = await runCortado(program, { options });
  expect([outcome.stdout, outcome.exit], outcome.stderr).toEqual([(await runHotSpot(program, {})).stdout, 0]);
  expect(outcome.stats.failedCompilations).toBe(0);
  return outcome;
}

const countsIn = ({ stats }) => JDK_SWITCHES.map((name) => stats[JIT_OPTIONS[name].counter]);

beforeAll(() => compile([program]));

test('each has work, and a constant handle is inlined down to its target', async () => {
  const outcome = await run('print=Constants.lambda$main$*');
  expect(countsIn(outcome)).not.toContain(0);
  for (const target of ['Constants.mix', 'Constants.divide', 'Constants$Base.secret', 'Constants$Base.size'])
    expect(
      outcome.stderr.split('\n').some((line) => line.includes(`${target}(`) && /is inlined/.test(line)),
      target,
    ).toBe(true);
  expect(outcome.stderr).toMatch(/the result of \S+getCallerClass\S+ is known/);
});

test('none counts when they are off', async () => {
  expect(countsIn(await run(JDK_SWITCHES.map((name) => `${name}=off`).join()))).toEqual(JDK_SWITCHES.map(() => 0));
});
