/** Each setting of `-Xjit` does what it says, and changes no result. */
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { compile } from '../support/compile.ts';
import { ENVIRONMENT } from '../support/process.ts';
import { loadProgram } from '../support/programs.ts';
import { runCortado, runHotSpot } from '../support/vms.ts';
import { LIBRARY_SWITCHES } from './library-switches.ts';

const program = await loadProgram('jit/Optimised');

async function run(settings, launch = {}) {
  const outcome = await runCortado(program, {
    ...launch,
    options: [`-Xjit:tier=opt,count=1000,bcount=5000,${settings}`],
  });
  expect([outcome.stdout, outcome.exit], outcome.stderr).toEqual([(await runHotSpot(program, launch)).stdout, 0]);
  expect(outcome.stats.failedCompilations).toBe(0);
  return outcome;
}

const TIERED = 'tier=tiered,opt-count=5000';

let usual = { stats: {}, stderr: '' };

beforeAll(async () => {
  await compile([program]);
  usual = await run('verbose');
});

const switches = Object.entries(JIT_OPTIONS).flatMap(([name, { counter }]) =>
  counter && !LIBRARY_SWITCHES.includes(name) ? [[name, counter]] : [],
);

test.concurrent.each(switches)('%s counts in %s, unless it is off', async (name, counter) => {
  const needsMicro = ['inline-counts', 'inline-leaves', 'rare-branches'].includes(name);
  const { stats } = await run(`${needsMicro ? TIERED : 'tier=opt'},${name}=off`);
  expect((needsMicro ? await run(TIERED) : usual).stats[counter]).toBeGreaterThan(0);
  expect(stats[counter]).toBe(0);
  expect(stats.compiledMethods).toBeGreaterThan(0);
});

test('verbose gives the trigger, size and time of each compilation', () => {
  expect(usual.stderr).toMatch(/^\[jit\] compiled Optimised\.scan\(\[II\)I: \d+ calls, \d+ bytes, [\d.]+ ms$/m);
  expect(usual.stderr).toMatch(/^\[jit\] OSR Optimised\.rarelyCalls\(IZ\)I @\d+: \d+ back-edges, \d+ bytes/m);
  expect(usual.stderr.match(/^\[jit\] (compiled|OSR) /gm)).toHaveLength(usual.stats.compilations);
});

test('a late subclass drops the code that assumed there was none, which comes back with a guard', async () => {
  const { stderr } = await run('verbose,only=Optimised.measure|Optimised$*,print=Optimised.measure');
  const [before, after] = stderr.split(/^\[jit\] dropped Optimised\.measure.*Optimised\$Late was loaded$/m);
  expect(before).toMatch(/the loaded classes have one target[\s\S]*Shape\.size\(\)I is inlined/);
  expect(after).toMatch(/guarded by the method[\s\S]*Shape\.size\(\)I is inlined/);
});

describe('only and exclude', () => {
  const compiled = ({ stderr }) => [...new Set(stderr.match(/(?<=^\[jit\] (compiled|OSR) )[\w.$]+/gm))];

  test('only compiles nothing else', async () => {
    expect(compiled(await run('verbose,only=Optimised.scan'))).toEqual(['Optimised.scan']);
  });

  test('exclude keeps a method in the interpreter', async () => {
    expect(compiled(usual)).toContain('Optimised.depth');
    expect(compiled(await run('verbose,exclude=Optimised.depth'))).not.toContain('Optimised.depth');
  });
});

test('the small shape calls helpers, and takes fewer bytes', async () => {
  const { stats } = await run('shape=small');
  expect([usual.stats.sharedTemplates, stats.sharedTemplates > 0]).toEqual([0, true]);
  expect(stats.codeBytes).toBeLessThan(usual.stats.codeBytes);
});

test('a full code cache evicts, and the evicted code comes back', async () => {
  const { stats } = await run('codecache=1k');
  expect([usual.stats.evictions, stats.evictions > 0]).toEqual([0, true]);
  expect(stats.compilations).toBeGreaterThan(usual.stats.compilations);
});

test('with background off, two runs compile the same code', async () => {
  const logs = await Promise.all([1, 2].map(() => run('verbose,background=off')));
  const [first, second] = logs.map(({ stderr }) => stderr.replace(/\d+ back-edges|[\d.]+ ms|.*deoptimised.*\n/g, ''));
  expect(first).toBe(second);
});

// V8 drops all of a module's hints, in silence, if they are out of order.
test('every branch hint names a branch', async () => {
  const checker = fileURLToPath(new URL('fixtures/check-hints.cjs', import.meta.url));
  const { good, bad } = JSON.parse(
    (await run(TIERED, { env: { ...ENVIRONMENT, NODE_OPTIONS: `-r "${checker}"` } })).stderr,
  );
  expect([good > 50, bad]).toEqual([true, 0]);
});
