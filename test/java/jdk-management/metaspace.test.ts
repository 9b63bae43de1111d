/** What HotSpot is no reference for: Cortado's own reports of unloading, and the limit that Node's heap sets. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchDirectories } from '../../host/scratch.ts';
import { USER_CACHE } from '../../support/cache.ts';
import { classesOf, compile } from '../../support/compile.ts';
import { requireJdk } from '../../support/jdk.ts';
import { run } from '../../support/process.ts';
import { loadPrograms } from '../../support/programs.ts';
import { CORTADO, NODE } from '../../support/vms.ts';

const programs = await loadPrograms(['jdk-management/FullMetaspace']);
const directory = scratchDirectories();
beforeAll(() => compile(programs));

function defineSmall(nodeFlags, options, count) {
  const vm = [CORTADO, '--library=jdk', `--java-home=${requireJdk().home}`, ...options];
  const args = [...nodeFlags, ...vm, '-cp', classesOf(programs[0]), 'FullMetaspace', String(count)];
  return run(NODE, args, { env: { CORTADO_CACHE: USER_CACHE } });
}

test('classes alone cause a collection, and the log and the statistics agree on what it unloads', async () => {
  const stats = join(directory({}), 'stats.json');
  const { stdout } = await defineSmall([], ['-Xlog:gc,class+unload', `--stats=${stats}`], 1200);
  const logged = stdout.match(/^\[.*\]\[class,unload\] unloading class Bulky 0x[0-9a-f]{16}$/gm);
  expect(stdout).toContain('Pause Full (Metadata GC Threshold)');
  expect(logged.length).toBeGreaterThan(500);
  expect(JSON.parse(readFileSync(stats, 'utf8')).unloadedClasses).toBe(logged.length);
});

test("classes that would fill Node's heap are an OutOfMemoryError", async () => {
  const { stderr, exit } = await defineSmall(['--max-old-space-size=64'], ['-Xnoclassgc'], 1e6);
  expect(stderr).toMatch(/^Exception in thread "main" java.lang.OutOfMemoryError: Metaspace$/m);
  expect(exit).toBe(1);
});
