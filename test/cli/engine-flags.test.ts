/** The launcher changes V8's flags for a while, on Node 20. */
import { beforeAll, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { commandsIn } from '../image/command.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const program = defineProgram(
  'cli/Nap',
  'public class Nap { public static void main(String[] args) throws Exception { Thread.sleep(300); } }',
);

/** V8's tag stands for its flags. This prints whether they are as at first, each time that the answer changes. */
const WATCHER = `const { cachedDataVersionTag } = require('node:v8');
  const first = cachedDataVersionTag();
  const seen = [true];
  const look = () => seen.at(-1) === (cachedDataVersionTag() === first) || seen.push(!seen.at(-1));
  setInterval(look, 1).unref();
  process.on('exit', () => console.log(look() && seen.join()));`;

const { execute } = commandsIn(scratchDirectories()({ 'watcher.cjs': WATCHER }));

function watch(flags = [], options = []) {
  const launch = [CORTADO, '--library=embedded', ...options, '-cp', classesOf(program), 'Nap'];
  return execute(NODE, ['-r', './watcher.cjs', ...flags, ...launch]).stdout.trim();
}

beforeAll(() => compile([program]));

test("V8's optimiser is held back at first, and then every flag is as it was", () => {
  const isChanged = execute(NODE, ['--version']).stdout.startsWith('v20.');
  expect(watch()).toBe(isChanged ? 'true,false,true' : 'true');
});

test.each(['--turbofan', '--no-turbofan', '--no-liftoff --no-opt'])("a user's own %s stays", (flags) => {
  expect(watch(flags.split(' '))).toBe('true');
});

test('V8 is told to heed branch hints once code is compiled, unless the user has said', () => {
  const isChanged = execute(NODE, ['--version']).stdout.startsWith('v20.');
  expect(watch(['--turbofan'], ['-Xcomp'])).toBe(isChanged ? 'true,false' : 'true');
  expect(watch(['--turbofan', '--no-experimental-wasm-branch-hinting'], ['-Xcomp'])).toBe('true');
});
