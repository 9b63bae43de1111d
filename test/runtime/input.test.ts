/** Nothing is lost on the way in or out: redirected input, stalled output, and file names that are not UTF-8. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { beforeAll, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { loadPrograms } from '../support/programs.ts';
import { CORTADO, NODE, runCortado } from '../support/vms.ts';

const programs = await loadPrograms(['process/Flood', 'process/InputFile', 'process/OddNames', 'process/ReadyLines']);
const [flood, inputFile, oddNames, readyLines] = programs;
const directory = scratchDirectories();
const { java, home } = requireJdk();
const LINES = 50_000;
const cwd = directory({ lines: Array.from({ length: LINES }, (_, line) => `${100_000 + line}\n`).join('') });
const ON_JDK = [NODE, CORTADO, `--java-home=${home}`];
const LIBRARIES = [ON_JDK, [NODE, CORTADO, '--library=embedded']];

beforeAll(() => compile(programs));

/** Runs a shell script in which "$@" is the program's command line. */
function inShell(script, vm, program, ...args) {
  const command = [...vm, '-cp', classesOf(program), program.mainClass, ...args];
  return run('sh', ['-c', `export LC_ALL=C.UTF-8; ${script}`, 'sh', ...command], { cwd });
}

test.concurrent.for(LIBRARIES.map((vm) => [vm.at(-1), vm]))(
  'with %s, a file or a busy pipe is ready until its end',
  async ([, vm], { expect }) => {
    const outcome = await inShell('"$@" size < lines && cat lines | "$@"', vm, readyLines);
    expect(outcome).toEqual({ exit: 0, stdout: `${7 * LINES}\n${LINES - 1}\n${LINES - 1}\n`, stderr: '' });
  },
);

test.concurrent('redirected input is a file, whose position is shared with the shell', async ({ expect }) => {
  const script = '{ read first; "$@"; read next; echo $next; } < lines';
  const [actual, expected] = await Promise.all([ON_JDK, [java]].map((vm) => inShell(script, vm, inputFile)));
  expect(expected.stdout).toBe('350000 7 349993\n100001\n100100\n48 14\n100002\n');
  expect(actual).toEqual(expected);
});

test.concurrent('output keeps its order and its end when the reader stalls', async ({ expect }) => {
  const outcome = await inShell('"$@" 2>&1 | { read first; sleep 0.6; cat; }', LIBRARIES[1], flood);
  const { stdout } = await runCortado(flood, { args: ['one stream'] });
  expect(stdout.length).toBeGreaterThan(100_000);
  expect(outcome.stdout === stdout.slice(stdout.indexOf('\n') + 1)).toBe(true);
});

test
  .runIf(process.platform === 'linux')
  .concurrent('names that are not UTF-8 work as on HotSpot', async ({ expect }) => {
    const root = directory();
    const path = (name) => Buffer.concat([Buffer.from(`${root}/`), Buffer.from(name, 'latin1')]);
    mkdirSync(path('caf\xe9'));
    for (const name of ['caf\xe9/a\xff', 'caf\xe9/a\xfe', 'plain', 'real\xef\xbf\xbd'])
      writeFileSync(path(name), escape(name));
    symlinkSync(Buffer.from('caf\xe9/a\xff', 'latin1'), path('link\x80'));
    const [actual, expected] = await Promise.all([ON_JDK, [java]].map((vm) => inShell('"$@"', vm, oddNames, root)));
    expect(expected.stdout).toContain('a%FF caf?/a? caf%E9/a%FF');
    expect(actual).toEqual(expected);
  });
