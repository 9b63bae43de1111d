/** Heap dumps, as VisualVM's library reads them. */
import { createWriteStream, existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { createVm } from 'cortado';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { fixture, program } from '../inspect/programs.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';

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

test("VisualVM reads the dumps of the flag, the bean and the API as it does HotSpot's", async () => {
  if (!READER) throw new Error("This needs Debian's visualvm, installed or unpacked as .ci/tools.sh does.");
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
