import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import { configurations, finerConfigurations, mainConfigurations } from './configurations.ts';
import { randomProgram } from './program.ts';
import { jobFor, trial } from './trial.ts';
import { Workers } from './workers.ts';

const METHODS = 16;
const programs = new Map([1, 2].map((seed) => [seed, randomProgram(seed, METHODS)]));

const workers = new Workers(1);
const configuration = (wanted) => mainConfigurations(1).find(({ name }) => name === wanted);

beforeAll(() => compile([...programs.values()]));
afterAll(() => workers.stop());

it('makes the same program from the same seed, and another from another', () => {
  const hex = ({ built }) => Buffer.from(built.Generated).toString('hex');
  expect(hex(randomProgram(1, METHODS))).toBe(hex(programs.get(1)));
  expect(hex(programs.get(2))).not.toBe(hex(programs.get(1)));
});

it('gives every configuration to one of five seeds', () => {
  const names = (seed, turns) => configurations(seed, turns).map(({ name }) => name);
  expect(new Set([1, 3, 5, 7, 9].flatMap((seed) => names(seed, 5)))).toEqual(new Set(names(1, 1)));
});

describe.each([...programs])('seed %i', (seed, program) => {
  const all = [...mainConfigurations(seed), ...finerConfigurations(seed)];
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

it('fails a run in the wrong tier, and gives its command', async () => {
  const report = await trial(workers, programs.get(1), { ...configuration('micro'), tier: 'tiered' });
  expect(report).toMatch(/promotions is 0\.\nCORTADO_CHECK=1 .*cortado\.js .*tier=micro.* RandomMethods 16 /);
});

it('replaces a worker that hangs or grows', async () => {
  const job = jobFor(programs.get(1), configuration('threaded'));
  const endless = { ...job, args: ['1', '0', '2000000000'] };
  expect((await workers.run(endless, { seconds: 0.2 })).exit).toBe('killed after 0.2 s');
  const short = { ...job, args: ['1', '0', '1'] };
  expect((await workers.run(short, { residentBytes: 0 })).exit).toBe(0);
  expect((await workers.run(short)).stdout).toContain('Generated.m0');
});
