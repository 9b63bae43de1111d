/** The optimisations for the JDK's library, for threads and for exceptions apply, and change no result. */
import { beforeAll, expect, test } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { compile } from '../support/compile.ts';
import { loadProgram } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';
import { JDK_SWITCHES } from './library-switches.ts';

const [constants, spinning, catching, habits] = await Promise.all(
  ['jdk-invoke/Constants', 'threads/Spinning', 'exceptions/Catching', 'exceptions/Habits'].map((name) =>
    loadProgram(name),
  ),
);

const onJdk = (settings) =>
  run(constants, ['--library=jdk', `-Xjit:tier=opt,count=500,bcount=100000,${settings}`], { args: ['700'] });

async function run(program, options, launch = {}) {
  const outcome = await runCortado(program, { ...launch, options });
  expect([outcome.stdout, outcome.exit], outcome.stderr).toEqual([(await runHotSpot(program, launch)).stdout, 0]);
  expect(outcome.stats.failedCompilations).toBe(0);
  return outcome;
}

const countsIn = ({ stats }) => JDK_SWITCHES.map((name) => stats[JIT_OPTIONS[name].counter]);

beforeAll(() => compile([constants, spinning, catching, habits]));

test('each has work, and a constant handle is inlined down to its target', async () => {
  const outcome = await onJdk('print=Constants.lambda$main$*');
  expect(countsIn(outcome)).not.toContain(0);
  for (const target of ['Constants.mix', 'Constants.divide', 'Constants$Base.secret', 'Constants$Base.size'])
    expect(
      outcome.stderr.split('\n').some((line) => line.includes(`${target}(`) && /is inlined/.test(line)),
      target,
    ).toBe(true);
  expect(outcome.stderr).toMatch(/the result of \S+getCallerClass\S+ is known/);
});

test('none counts when they are off', async () => {
  expect(countsIn(await onJdk(JDK_SWITCHES.map((name) => `${name}=off`).join()))).toEqual(JDK_SWITCHES.map(() => 0));
});

test('only the loops that wait for another thread give way', async () => {
  const eager = '-Xjit:tier=opt,count=100000,bcount=1000';
  expect((await run(spinning, [eager])).stats.spinWaits).toBeGreaterThan(0);
  const counting = await run(spinning, [`${eager},only=Spinning.countDown`], { args: ['12'] });
  expect([counting.stats.compilations, counting.stats.spinWaits]).toEqual([1, 0]);
  expect((await run(spinning, [`${eager},spin-waits=off`], { args: ['5'] })).stats.spinWaits).toBe(0);
});

test('a method that keeps catching in the micro tier stops leaving compiled code', async () => {
  const late = '-Xjit:tier=tiered,count=100,bcount=100,opt-count=1000000,opt-bcount=1000000';
  const [on, off] = await Promise.all([run(catching, [late]), run(catching, [`${late},promote-catchers=off`])]);
  expect([on.stats.promotedCatchers, off.stats.promotedCatchers]).toEqual([2, 0]);
  expect(on.stats.deoptimisations).toBeLessThan(off.stats.deoptimisations / 10);
});

test('a loop that leaves on every trip comes back without the runtime', async () => {
  const micro = '-Xjit:tier=micro,count=100,bcount=100';
  const [on, off] = await Promise.all([run(catching, [micro]), run(catching, [`${micro},loop-entries=off`])]);
  expect(on.stats.osrEntries).toBeLessThan(off.stats.osrEntries / 100);
});

test.each(['-Xcomp', '-Xjit:tier=opt,count=5', '-Xjit:tier=tiered,count=5,opt-count=50'])(
  'under %s, no way of throwing makes optimised code leave without end',
  async (mode) => {
    const leaving = async (trips) =>
      (await run(habits, [mode, '-Xjit:exclude=Habits.main'], { args: [trips] })).stats.deoptimisations;
    expect((await leaving('1200')) - (await leaving('600'))).toBeLessThan(10);
  },
);
