/** SIGINT, SIGTERM and SIGHUP end the VM in order, whatever it is doing. */
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { run } from '../support/process.ts';
import { loadPrograms } from '../support/programs.ts';
import { CORTADO, NODE, runCortado } from '../support/vms.ts';

const programs = await loadPrograms(['process/Interrupted', 'process/Mapper']);
const [interrupted, mapper] = programs;
const directory = scratchDirectories();

beforeAll(() => compile(programs));

const sending = (signal) => (child) => child.stderr.once('data', () => child.kill(signal));

test.concurrent.for([
  ['embedded', 'SIGINT', 130, ['spin']],
  ['embedded', 'SIGTERM', 143, ['spin', 'hook']],
  ['embedded', 'SIGHUP', 129, ['sleep']],
  ['jdk', 'SIGINT', 130, ['spin', 'hook']],
  ['jdk', 'SIGTERM', 143, ['spin']],
  ['jdk', 'SIGHUP', 129, ['sleep', 'hook']],
])('on the %s library %s gives %d and the statistics, for %j', async ([library, signal, exit, args], { expect }) => {
  const outcome = await runCortado(interrupted, { options: [`--library=${library}`], args, stdin: sending(signal) });
  expect(outcome).toMatchObject({ exit, stderr: args.includes('hook') ? 'ready\nhook\n' : 'ready\n' });
  expect(outcome.stats.osrEntries).toBeGreaterThan(0);
});

test.concurrent('a signal is heard while nobody reads the output', async ({ expect }) => {
  const stdin = (child) => {
    child.stdout.pause();
    child.stderr.once('data', () => setTimeout(() => child.kill('SIGTERM'), 400));
    child.on('exit', () => child.stdout.resume());
  };
  const { exit, stderr } = await runCortado(interrupted, { args: ['print', 'hook'], stdin });
  expect({ exit, stderr }).toEqual({ exit: 143, stderr: 'ready\nhook\n' });
});

test.concurrent('a mapping reaches its file, though a thread waits on a named pipe', async ({ expect }) => {
  const folder = directory({ mapped: '' });
  const [mapped, pipe] = ['mapped', 'pipe'].map((name) => join(folder, name));
  execFileSync('mkfifo', [pipe]);
  const writer = openSync(pipe, 'r+');
  let pid: number | undefined;
  const stdin = (child) => {
    pid = child.pid;
    sending('SIGINT')(child);
  };
  const outcome = await runCortado(mapper, { args: [mapped, pipe], stdin });
  closeSync(writer);
  expect(outcome).toMatchObject({ exit: 130, stderr: 'ready\n' });
  expect(readFileSync(mapped, 'utf8')).toBe(String(pid));
});

test.concurrent('a profile is saved', async ({ expect }) => {
  const file = join(directory(), 'profile.json');
  const program = ['--library=embedded', '-cp', classesOf(interrupted), 'Interrupted', 'spin'];
  const { exit } = await run(NODE, [CORTADO, 'profile', '--save', file, ...program], { stdin: sending('SIGINT') });
  expect(exit).toBe(130);
  expect(readFileSync(file, 'utf8')).toContain('Interrupted');
});
