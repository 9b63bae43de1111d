/** `--schedule`, `--save-schedule` and `--trace=state` */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { formatSchedule, parseSchedule } from '../../src/observe/schedule/format.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { fixture, program } from './programs.ts';

const { cortado } = program('Racy');
const directory = scratchDirectories();
const parse = (text) => parseSchedule(new TextEncoder().encode(text), 's.json');
const file = (fields) => JSON.stringify({ format: 'cortado-schedule', version: 1, ...fields });
const play = (turns) =>
  cortado('--library=embedded --schedule=s.json', 'add', {
    cwd: directory({ 's.json': file({ only: 'Racy.add', turns }) }),
  });

test.each(['embedded', 'jdk'])('a schedule of version 1 loses an update, on the %s library', async (library) => {
  const options = `--library=${library} --schedule=${fixture('lost-update.schedule.json')}`;
  const { stdout, stderr } = await cortado(`${options} --trace=state --trace-only=Racy.add`, 'add');
  expect(stdout).toBe('1\n');
  const steps = (thread) => [
    `[${thread}] @0: getstatic => locals [] stack [0]`,
    `[${thread}] @3: iconst_1 => locals [] stack [0, 1]`,
    `[${thread}] @4: iadd => locals [] stack [1]`,
    `[${thread}] @5: putstatic => locals [] stack []`,
    `[${thread}] @8: return => returns`,
  ];
  const lines = stderr
    .replace(/Racy\.add\(\)V | #\d+ \S+ Field \S+/g, '')
    .trimEnd()
    .split('\n');
  expect(lines).toEqual([steps('a')[0], ...steps('b'), ...steps('a').slice(1)]);
});

test('a saved schedule repeats its run with no seed, and is saved again as it was', async () => {
  const repeat = async ([library, seed]) => {
    const cwd = directory({});
    const first = await cortado(`--library=${library} --schedule-seed=${seed} --save-schedule=1.json`, 'mingle', {
      cwd,
    });
    const second = await cortado(`--library=${library} --schedule=1.json --save-schedule=2.json`, 'mingle', { cwd });
    expect([second, second.stderr]).toEqual([first, '']);
    expect(readFileSync(join(cwd, '2.json'), 'utf8')).toBe(readFileSync(join(cwd, '1.json'), 'utf8'));
    return first.stdout;
  };
  const runs = [
    ['embedded', 1],
    ['embedded', 2],
    ['jdk', 3],
  ];
  expect(new Set(await Promise.all(runs.map(repeat))).size).toBe(runs.length);
});

test('to save a schedule does not change what a seed gives in the interpreter', async () => {
  const run = (options) => cortado(`--library=embedded --schedule-seed=5 ${options}`, 'mingle', { cwd: directory({}) });
  expect(await run('--save-schedule=1.json')).toEqual(await run('-Xint -Xshare:off -Xjit:frameless-accessors=off'));
});

test.each([
  [[['a', 1]], 1, 'in turn 1, the thread "a" has not started, or has ended. Alive are 1 ("main").'],
  [[['main'], ['a', 6]], 1, 'in turn 2, the thread "a" has 1 of its steps left, and has ended.'],
  [[['main'], ['main']], 1, 'in turn 2, the thread "main" waits for a notify on the monitor of java.lang.Thread'],
  [[['main'], [2], [3], [1], [1]], 0, 'Warning: The run ended before its schedule did, in turn 4 of 5.'],
])('a run that does not fit %j says why', async (turns, exit, message) => {
  expect(await play(turns)).toMatchObject({ exit, stderr: expect.stringContaining(message) });
});

describe('the file', () => {
  test('is read as it was written', () => {
    const turns = fc.array(fc.tuple(fc.oneof(fc.string({ unit: 'binary' }), fc.nat()), fc.nat()));
    fc.assert(
      fc.property(turns, (given) => void expect(parse(formatSchedule(given)).turns).toEqual(given)),
      { seed: 1 },
    );
  });

  test.each([
    ['{"format":', 'it is not JSON'],
    ['null', 'it lacks "format"'],
    [file({ version: 2 }), 'its version is 2, and this Cortado reads 1'],
    [file({ turn: [] }), 'it has a field "turn"'],
    [file({ only: 'a b', turns: [] }), 'not a method pattern'],
    [
      file({
        turns: [
          ['a', 1],
          ['b', -1],
        ],
      }),
      'turn 2 must be like',
    ],
  ])('%s is refused', (text, message) => {
    expect(() => parse(text)).toThrow(InputError);
    expect(() => parse(text)).toThrow(message);
  });
});

test('the state shows each kind of value, locals that are dead, a call once it returns, and a catch', async () => {
  const trace = (number) =>
    cortado('--library=embedded -Xgc:stress --trace=state --trace-only=Racy.state|Racy.half', `state ${number}`);
  const [called, caught] = (await Promise.all([trace(1), trace(0)])).map(({ stderr }) => stderr);
  expect(called).toContain('=> locals [0=1, 1="text"] stack [float[1], float[1], 0, 0.1f]');
  expect(called).toMatch(
    /Racy.half.* ireturn => returns 0\n.* invokestatic .* => locals \[0=1, 1="text", 2=float\[1\], 3=1L\] stack \[1L, 0\]/,
  );
  expect(caught).toMatch(
    /idiv => locals .* stack \[java.lang.ArithmeticException\]\n.*astore +5 => .*3=0L, 5=java.lang.ArithmeticException\] stack \[\]/,
  );
  expect(caught).toMatch(/lreturn => returns -1L\n$/);
});
