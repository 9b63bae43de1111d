import { beforeAll, describe, expect, it } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { check } from '../support/compare.ts';
import { compile } from '../support/compile.ts';
import { runCortado } from '../support/vms.ts';
import { configurations } from './configurations.ts';
import { randomProgram } from './program.ts';

const METHODS = 16;
const programs = new Map([1, 2].map((seed) => [seed, randomProgram(seed, METHODS)]));

beforeAll(() => compile([...programs.values()]));

it('makes the same program from the same seed, and another from another', () => {
  const hex = ({ built }) => Buffer.from(built.Generated).toString('hex');
  expect(hex(randomProgram(1, METHODS))).toBe(hex(programs.get(1)));
  expect(hex(programs.get(2))).not.toBe(hex(programs.get(1)));
});

describe.concurrent.each([...programs])('seed %i', (seed, program) => {
  // The seeds share the configurations out. `npm run test:random` gives each seed all of them.
  for (const mode of configurations(seed, false).filter((_, index) => index % programs.size === seed - 1)) {
    it(mode.name, async ({ expect }) => {
      const problems = await check(program, mode);
      expect(problems === '', problems).toBe(true);
    });
  }
});

it.each(['osr', 'fold', 'nullcheck-elim'])('gives %s work to do, and none once it is off', async (name) => {
  const count = async (value) => {
    const { stats } = await runCortado(programs.get(1), { options: [`-Xjit:count=6,bcount=3,${name}=${value}`] });
    return stats[JIT_OPTIONS[name].counter];
  };
  const [on, off] = await Promise.all(['on', 'off'].map(count));
  expect(on).toBeGreaterThan(0);
  expect(off).toBe(0);
});
