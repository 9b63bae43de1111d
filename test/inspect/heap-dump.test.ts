/** Heap dumps, as VisualVM's library reads them. */
import { createWriteStream, existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { createVm } from 'cortado';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { fixture, program } from './programs.ts';

/** Where Debian installs it, and where `.ci/tools.sh` unpacks it. */
const READER = ['/', join(homedir(), '.cache/cortado-ci/visualvm'), `${process.env.XDG_CACHE_HOME}/cortado-ci/visualvm`]
  .map((root) => join(root, 'usr/share/visualvm/visualvm/modules/org-graalvm-visualvm-lib-jfluid-heap.jar'))
  .find((path) => existsSync(path));
const FULL = '-Xmx16m -XX:+HeapDumpOnOutOfMemoryError';

const { cortado, hotSpot, classes } = program('Hoard');
const directory = scratchDirectories();

async function dumpByApi(cwd) {
  const vm = await createVm({ classPath: [classes()], library: 'embedded' });
  onTestFinished(() => vm.dispose());
  await vm.call('Hoard', 'fill');
  const stream = createWriteStream(join(cwd, 'all.hprof'));
  await vm.dumpHeap(stream, { live: false });
  await finished(stream.end());
  const path = join(cwd, 'api.hprof');
  await vm.dumpHeap(path);
  await expect(vm.dumpHeap(path)).rejects.toThrow(`Cannot write ${path}: File exists.`);
  await expect(vm.dumpHeap()).rejects.toThrow('A heap dump needs a path');
}

test.skipIf(!READER)("the flag, the bean and the API write dumps that hold what HotSpot's does", async () => {
  const cwd = directory({});
  const [theirs, full, compiled, bean] = await Promise.all([
    hotSpot('-Xint', 'bean hotspot.hprof', { cwd }),
    cortado(`--library=embedded -Xint ${FULL} -XX:HeapDumpPath=full.hprof`, 'fill', { cwd }),
    cortado(`--library=embedded -Xcomp -Xjit:only=Hoard.* -Xgc:compact ${FULL} -XX:HeapDumpPath=opt.hprof`, 'fill', {
      cwd,
    }),
    cortado('--library=jdk', 'bean bean.hprof', { cwd }),
    dumpByApi(cwd),
  ]);
  expect(bean).toEqual(theirs);
  const size = statSync(join(cwd, 'full.hprof')).size;
  expect(full.stdout.replace(/[\d.]+ secs/, 'no time')).toBe(
    'java.lang.OutOfMemoryError: Java heap space\nDumping heap to full.hprof ...\n' +
      `Heap dump file created [${size} bytes in no time]\ncaught\ncaught\n`,
  );
  expect(compiled.exit).toBe(0);
  const files = ['hotspot', 'full', 'opt', 'bean', 'api', 'all'].map((name) => `${name}.hprof`);
  expect(readdirSync(cwd).sort()).toEqual(files.toSorted());

  const reader = ['-XX:TieredStopAtLevel=1', '-cp', READER, fixture('DumpReader.java')];
  const { stdout, stderr } = await run(requireJdk().java, [...reader, ...files], { cwd });
  const [reference, ...ours] = stdout.trimEnd().split('\n');
  expect(reference, stderr).toMatch(/dropped=0,.* items=1050,.* roots=\{Hoard.act in Hoard.java=50, a map=1000\}/);
  const atRest = reference.replace('items=1050', 'items=1000').replace('Hoard.act in Hoard.java=50, ', '');
  const withGarbage = expect.stringMatching(/dropped=1000,.* items=1000,/);
  expect(ours).toEqual([reference, reference, reference, atRest, withGarbage]);
});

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

test.each(['embedded', 'jdk'])("profile shows the paths to a class's objects, on the %s library", async (library) => {
  const { stdout } = await cortado(`profile --path-to=Hoard$Item --library=${library}`, 'collect');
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
