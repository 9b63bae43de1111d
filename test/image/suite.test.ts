/** The benchmark suite, from images whose class files are gone. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { HARNESS_TESTS } from '../../bench/workloads.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { commandsIn } from './command.ts';

const folder = scratchDirectories()({ 'suite.jar': readFileSync(join(PROJECT, 'bench', 'suite.jar')) });
const { execute, output, withStatistics } = commandsIn(folder);
const java = (line) => execute(requireJdk().java, line.split(' ')).stdout;
const HARNESS = '--keep=suite.*Workload -cp suite.jar suite.Harness';
const ALL = `--iterations=3 ${HARNESS_TESTS.join(' ')}`;
const RICHARDS = '--library=embedded -cp suite.jar suite.Harness';
const expected = { all: '', loop: '', richards: '' };
const tables = { all: '', aot: '', profiled: '' };
const compiledAhead = (table) => Number(/compiled code \((\d+) methods/.exec(table)?.[1]);
let runs = [];

/** Lets vitest's own messages through first. */
const build = (line) => setTimeout(100).then(() => output(line));

beforeAll(async () => {
  expected.all = java(`-cp suite.jar suite.Harness ${ALL}`);
  expected.loop = java('-cp suite.jar suite.MainLoop 3000000');
  expected.richards = expected.all.split('\n')[HARNESS_TESTS.indexOf('Richards')].concat('\n');
  tables.all = await build(`image -o all.cimg ${HARNESS}`);
  tables.aot = await build(`image -o aot.cimg --aot ${HARNESS}`);
  await build('image -o loop.cimg -cp suite.jar suite.MainLoop');
  await build('image -o loop-aot.cimg --aot -cp suite.jar suite.MainLoop');
  await build(`shrink -o small.jar ${HARNESS}`);
  await build(`profile --save=app.profile ${RICHARDS} --iterations=40 Richards`);
  tables.profiled = await build(`image -o profiled.cimg --aot --profile=app.profile ${HARNESS}`);
  const unreachable = '-Xjit:count=1000000,bcount=1000000';
  runs = ['', '--profile=app.profile '].map((flag) =>
    withStatistics(`${flag}${unreachable} ${RICHARDS} --iterations=1 Richards`),
  );
  rmSync(join(folder, 'suite.jar'));
});

test('an image gives every checksum, and the JIT compiles from it', () => {
  const { stdout, compiledMethods } = withStatistics(`--image=all.cimg ${ALL}`);
  expect(stdout.trim().split('\n')).toHaveLength(HARNESS_TESTS.length);
  expect(stdout).toBe(expected.all);
  expect(compiledMethods).toBeGreaterThan(0);
});

test.each(['', '-Xgc:compact -Xmx16m '])('code from --aot gives every checksum, with "%s"', (options) => {
  const { stdout, compiledMethods } = withStatistics(`${options}--image=aot.cimg ${ALL}`);
  expect(stdout).toBe(expected.all);
  expect(compiledAhead(tables.aot)).toBeGreaterThan(200);
  expect(compiledMethods).toBeGreaterThanOrEqual(compiledAhead(tables.aot));
});

test.each(['-Xint', '-Xjit:inline=off', '-Xshare:off'])('%s does without that code', (option) => {
  const { stdout, compiledMethods } = withStatistics(`${option} --image=aot.cimg --iterations=1 Richards`);
  expect(stdout).toBe(expected.richards);
  expect(compiledMethods).toBeLessThan(100);
});

test.each(['loop', 'loop-aot'])('the one long loop of %s.cimg is replaced on the stack', (name) => {
  const { stdout, osrEntries } = withStatistics(`--image=${name}.cimg 3000000`);
  expect(stdout).toBe(expected.loop);
  expect(osrEntries).toBeGreaterThan(0);
});

test('with a profile, only what was hot is compiled, and the rest still runs', () => {
  expect(compiledAhead(tables.profiled)).toBeGreaterThan(5);
  expect(compiledAhead(tables.profiled)).toBeLessThan(compiledAhead(tables.aot) / 4);
  expect(output(`--image=profiled.cimg ${ALL}`)).toBe(expected.all);
});

test('an ordinary run with a profile compiles before any threshold is reached', () => {
  expect(runs.map(({ stdout }) => stdout)).toEqual([expected.richards, expected.richards]);
  expect(runs[0].compiledMethods).toBe(0);
  expect(runs[1].compiledMethods).toBeGreaterThan(5);
  expect(runs[1].inlinedCalls).toBeGreaterThan(0);
});

test('HotSpot gives every checksum from the shrunk jar', () => {
  expect(java(`-jar small.jar ${ALL}`)).toBe(expected.all);
});
