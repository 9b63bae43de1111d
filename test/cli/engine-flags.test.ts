/** The launcher changes V8's flags for a while, on Node 20. */
import { beforeAll, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { commandsIn } from '../image/command.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const program = defineProgram(
  'cli/Nap',
  `public class Nap {
    public static void main(String[] args) throws Exception {
      for (int left = Integer.parseInt(args[0]); left > 0; left -= 5) Thread.sleep(5);
    }
  }`,
);

/** V8's tag stands for its flags. This prints whether they are as at first, each time that the answer changes. */
const WATCHER = `const { cachedDataVersionTag } = require('node:v8');
  const first = cachedDataVersionTag();
  const seen = [true];
  const look = () => seen.at(-1) === (cachedDataVersionTag() === first) || seen.push(!seen.at(-1));
  setInterval(look, 1).unref();
  process.on('exit', () => console.log(look() && seen.join()));`;

/** Keeps about a megabyte of new objects at each turn, and at last prints the size of the young generation in MiB. */
const HOARDER = `const kept = [];
  setInterval(() => {
    if (kept.push(Array.from({ length: 10_000 }, (_, n) => [n, n, n, n, n, n])) < 40) return;
    console.log(require('node:v8').getHeapSpaceStatistics().find((it) => it.space_name === 'new_space').space_size >> 20);
    process.exit();
  }, 20);`;

const { execute } = commandsIn(scratchDirectories()({ 'watcher.cjs': WATCHER, 'hoarder.cjs': HOARDER }));
const isNode20 = execute(NODE, ['--version']).stdout.startsWith('v20.');

function nap(flags, ms, options = []) {
  const launch = [CORTADO, '--library=embedded', ...options, '-cp', classesOf(program), 'Nap', ms];
  return execute(NODE, [...flags, ...launch]).stdout.trim();
}

const watch = (flags = [], options = []) => nap(['-r', './watcher.cjs', ...flags], '300', options);

beforeAll(() => compile([program]));

test("V8's optimiser is held back at first, and then every flag is as it was", () => {
  expect(watch()).toBe(isNode20 ? 'true,false,true' : 'true');
});

test("V8's young generation stops growing, unless the user has sized it", () => {
  const youngMiB = (...flags) => Number(nap(['-r', './hoarder.cjs', ...flags], '100000'));
  expect(youngMiB() <= 8).toBe(isNode20);
  expect(youngMiB('--max-semi-space-size=16')).toBeGreaterThan(8);
});

test.each(['--turbofan', '--no-turbofan', '--no-liftoff --no-opt'])("a user's own %s stays", (flags) => {
  expect(watch(flags.split(' '))).toBe('true');
});

test('V8 is told to heed branch hints once code is compiled, unless the user has said', () => {
  const others = ['--turbofan', '--max-semi-space-size=16'];
  expect(watch(others, ['-Xcomp'])).toBe(isNode20 ? 'true,false' : 'true');
  expect(watch([...others, '--no-experimental-wasm-branch-hinting'], ['-Xcomp'])).toBe('true');
});
