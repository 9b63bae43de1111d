import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { LIBRARY_SWITCHES } from '../jit/library-switches.ts';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import { allConfigurations, groups, sharedConfigurations } from './configurations.ts';
import { randomProgram } from './program.ts';
import { jobFor, trial } from './trial.ts';
import { Workers } from './workers.ts';

const METHODS = 16;
/** Of the large groups, only one configuration in so many is run here. The long run has them all. */
const SAMPLE = { stress: 2, switches: 7, handles: 3 };
const programs = new Map([1, 2].map((seed) => [seed, randomProgram(seed, METHODS)]));

const workers = new Workers(1);
const configuration = (wanted) => allConfigurations(1).find(({ name }) => name === wanted);

beforeAll(() => compile([...programs.values()]));
afterAll(() => workers.stop());

it('makes the same program from the same seed, and another from another', () => {
  const hex = ({ built }) => Buffer.from(built.Generated).toString('hex');
  expect(hex(randomProgram(1, METHODS))).toBe(hex(programs.get(1)));
  expect(hex(programs.get(2))).not.toBe(hex(programs.get(1)));
});

it('shares out every configuration among 100 seeds, and gives each seed every compiler', () => {
  const places = new Set<number>();
  for (let seed = 1; seed <= 100; seed++) {
    const [all, shared] = [allConfigurations(seed), sharedConfigurations(seed)];
    for (const { name } of shared) places.add(all.findIndex((each) => each.name === name));
    expect(shared.map(({ tier }) => tier)).toEqual(expect.arrayContaining(['micro', 'opt', 'tiered']));
  }
  expect(places.size).toBe(allConfigurations(1).length);
});

describe.each([...programs])('seed %i', (seed, program) => {
  const all = Object.entries(groups(seed)).flatMap(([name, { members }]) =>
    members.filter((_, index) => index % (SAMPLE[name] ?? 1) === 0),
  );
  it.each(all.filter((_, index) => index % programs.size === seed - 1))('$name', async (each) => {
    const problems = await trial(workers, program, each);
    expect(problems === '', problems).toBe(true);
  });
});

it('runs by the command too', async () => {
  expect(await check(programs.get(1), configuration('promoted'))).toBe('');
});

describe.each(['eager', 'micro'])('in the mode %s', (mode) => {
  it.each(['osr', 'fold', 'nullcheck-elim'])('gives %s work to do, and none once it is off', async (name) => {
    const count = async (value) => {
      const job = jobFor(programs.get(1), configuration(mode), [`-Xjit:count=6,bcount=3,${name}=${value}`]);
      return (await workers.run(job)).stats[JIT_OPTIONS[name].counter];
    };
    expect(await count('on')).toBeGreaterThan(0);
    expect(await count('off')).toBe(0);
  });
});

it('has given work to the optimisations for handles, threads and exceptions', () => {
  expect(LIBRARY_SWITCHES.filter((name) => !workers.counted.has(JIT_OPTIONS[name].counter))).toEqual([]);
});

it('fails a run in the wrong tier, and gives its command', async () => {
  const report = await trial(workers, programs.get(1), { ...configuration('micro'), tier: 'tiered' });
  expect(report).toMatch(/promotions is 0\.\nCORTADO_CHECK=1 .*cortado\.js .*tier=micro.* RandomMethods 16 /);
});

it('replaces a worker that hangs or grows', async () => {
  const job = jobFor(programs.get(1), configuration('threaded'));
  const endless = { ...job, args: ['1', '0', '2000000000', '40'] };
  expect((await workers.run(endless, { seconds: 0.2 })).exit).toBe('killed after 0.2 s');
  const short = { ...job, args: ['1', '0', '1', '40'] };
  expect((await workers.run(short, { residentBytes: 0 })).exit).toBe(0);
  expect((await workers.run(short)).stdout).toContain('Generated.m0');
});
