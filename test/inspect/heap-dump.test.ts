/** Where heap dumps go, and the paths from the roots. test/apps reads the dumps, with VisualVM. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { program } from './programs.ts';

const FULL = '-Xmx16m -XX:+HeapDumpOnOutOfMemoryError';

const { cortado } = program('Hoard');
const directory = scratchDirectories();

test('the path of a dump may be a folder, and one that cannot be written is reported', async () => {
  const cwd = directory({ 'dumps/other': '' });
  const options = `--library=embedded ${FULL} -XX:HeapDumpPath=`;
  const [inFolder, nowhere] = await Promise.all([
    cortado(`-XX:+ExitOnOutOfMemoryError ${options}dumps`, 'fill', { cwd }),
    cortado(`${options}missing/%p.hprof`, 'fill', { cwd }),
  ]);
  expect([inFolder.exit, readdirSync(join(cwd, 'dumps')).sort()[0]]).toEqual([
    3,
    expect.stringMatching(/^java_pid\d+\.hprof$/),
  ]);
  expect(nowhere.stdout).toMatch(/^Unable to create missing\/\d+\.hprof: No such file or directory\ncaught\ncaught\n/m);
});

test("profile shows the paths to a class's objects", async () => {
  const { stdout } = await cortado('profile --path-to=Hoard$Item --library=embedded', 'collect');
  const report = stdout
    .slice(stdout.indexOf('What keeps'))
    .replace(/ {2,}/g, ' | ')
    .replace(/^-.*\n/gm, '');
  expect(report).toContain('The most that were seen alive were 1,050, after a collection.');
  expect(report).toMatch(
    /path to 1,000 of them\nby way of \| to\nstatic Hoard.BY_NUMBER \| java.util.HashMap\n\.table \| \S+\[\]\n\[n\] \| .*\n\.value \| Hoard\$Item\n/,
  );
  expect(report).toContain(
    'path to 50 of them\nby way of | to\na local of Hoard.act, in thread "main" | Hoard$Item, and more by .next\n',
  );
});

test('profile names the class that was meant', async () => {
  const { stdout } = await cortado('profile --path-to=Item --library=embedded', 'collect');
  expect(stdout).toContain('No such class was loaded. Did you mean Hoard$Item?');
});

test('a path leads through a class that can be unloaded, to its loader and its static fields', async () => {
  const { stdout } = await cortado('profile --path-to=Hoard$Dropped --library=jdk', 'leak');
  expect(stdout).toMatch(
    /^static Leak.kept +Hoard\$Base\nthe loader of its class +Leak\nstatic Hoard\$Base.held +Hoard\$Dropped\n/m,
  );
});
