/** A program behaves the same with and without its snapshot, whatever becomes of its files and of the cache. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildZip } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { ENVIRONMENT, run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';
import { jdk } from './launch.ts';

/** So many that the program is large even beside the JDK's start. */
const FILLERS = Array.from({ length: 760 }, (_, number) => `Filler${number}`);
/** A snapshot of the JDK alone has fewer classes than this. */
const OWN_SNAPSHOT = 1200;

const scratch = scratchDirectories();
const classes = new Map();

beforeAll(() => {
  const source =
    fs
      .readFileSync(join(import.meta.dirname, 'programs/Learnt.template'), 'utf8')
      .replace('/* fillers */', FILLERS.map((name) => `${name}.value`).join(' + ')) +
    FILLERS.map((name, number) => `class ${name} { static int value = ${number}; }`).join('\n');
  const folder = scratch({ 'Learnt.java': source });
  execFileSync(join(jdk.home, 'bin/javac'), ['-J-Xss16m', '-d', 'out', 'Learnt.java'], { cwd: folder });
  for (const name of fs.readdirSync(join(folder, 'out'))) classes.set(name, fs.readFileSync(join(folder, 'out', name)));
});

const edited = (name, from, to) => Buffer.from(classes.get(name).toString('latin1').replace(from, to), 'latin1');

/** A project with a directory, a jar, and another jar that its manifest names. It has a cache of its own. */
function newProject() {
  const apart = ['Edited.class', 'Neighbour.class'];
  const mainJar = (changes = {}) =>
    buildZip({
      'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\r\nClass-Path: neighbour.jar\r\n\r\n',
      ...Object.fromEntries([...classes].filter(([name]) => !apart.includes(name))),
      ...changes,
    });
  const cwd = scratch({
    'main.jar': mainJar(),
    'neighbour.jar': buildZip({ 'Neighbour.class': classes.get('Neighbour.class') }),
    'out/Edited.class': classes.get('Edited.class'),
  });
  const cache = join(cwd, 'cache');
  const command = (words) => [
    ...words.filter((word) => word[0] === '-'),
    '-cp',
    'out:main.jar',
    'Learnt',
    ...words.filter((word) => word[0] !== '-'),
  ];
  let runs = 0;
  async function cortado(words = [], stdin = undefined) {
    const stats = join(cwd, `stats${runs++}.json`);
    const args = [CORTADO, `--java-home=${jdk.home}`, `--stats=${stats}`, ...command(words)];
    const outcome = await run(NODE, args, { cwd, stdin, env: { ...ENVIRONMENT, CORTADO_PROGRAM_CACHE: cache } });
    return { outcome, stats: outcome.exit === 0 ? JSON.parse(fs.readFileSync(stats, 'utf8')) : {} };
  }
  return {
    cache,
    cortado,
    mainJar,
    files: (kind) =>
      fs
        .readdirSync(cache)
        .filter((name) => name.startsWith(kind))
        .map((name) => join(cache, name)),
    /** Writes a file in place, and puts its time back. */
    overwrite(name, bytes) {
      const path = join(cwd, name);
      const before = fs.statSync(path, { throwIfNoEntry: false });
      fs.writeFileSync(path, bytes);
      if (!before) return;
      expect(bytes.length).toBe(before.size);
      fs.utimesSync(path, before.atimeMs / 1000, before.mtimeMs / 1000);
    },
    /** Expects HotSpot's output, and says whether the run had the program's snapshot. */
    async check(...words) {
      const [expected, { outcome, stats }] = await Promise.all([
        run(jdk.java, command(words.filter((word) => !word.startsWith('-Xjit'))), { cwd }),
        cortado(words),
      ]);
      expect(expected).toMatchObject({ exit: 0, stdout: expect.stringContaining('outside 42') });
      expect(outcome).toEqual(expected);
      return stats.savedClasses > OWN_SNAPSHOT;
    },
  };
}

async function trainedProject() {
  const project = newProject();
  expect([await project.check(), await project.check()]).toEqual([false, true]);
  return project;
}

describe.concurrent('the program cache', () => {
  test('changes nothing but time, and keeps out of experiments', async () => {
    const { check, cortado, files, cache } = await trainedProject();
    const madeAt = fs.statSync(files('program-')[0]).mtimeMs;
    for (const words of [[], ['another order'], ['-Ddivisor=1'], ['-Xint'], ['-XX:TieredStopAtLevel=1']])
      expect(await check(...words)).toBe(true);
    expect((await cortado(['-Xjit:verbose'])).outcome.stderr).toMatch(/compiled Learnt.hot.*hot in an earlier run/);
    expect((await cortado(['-Dtrips=20000000'])).stats.promotions).toBeGreaterThan(0);
    const [{ stats: saved }, { stats: afresh }] = [await cortado(), await cortado(['-Xshare:off'])];
    for (const step of ['readMs', 'parseMs', 'verifyMs', 'linkMs', 'lowerMs', 'resolveMs'])
      expect(afresh[step], step).toBeGreaterThan(0);
    expect([saved.loadedClasses - saved.savedClasses < 20, afresh.savedClasses]).toEqual([true, 0]);
    expect(fs.statSync(files('program-')[0]).mtimeMs).toBe(madeAt);

    for (const option of ['-Xshare:off', '-Xjit:count=2000', '-Xjit:inline=off'])
      expect(await check(option)).toBe(false);
    expect((await cortado(['-Xjit:count=300,verbose'])).outcome.stderr).toMatch(/compiled Learnt.hot.*: 300 calls/);

    for (const path of [cache, ...files('program-')]) {
      const { mode } = fs.statSync(path);
      fs.chmodSync(path, mode | 0o002);
      const { ino } = fs.statSync(files('program-')[0]);
      const isUsed = (await check()) && fs.statSync(files('program-')[0]).ino === ino;
      expect(isUsed, `${path}, which others can write`).toBe(false);
      fs.chmodSync(path, mode);
    }
  });

  test('notices each change of a class, at the same size and time', async () => {
    const { check, overwrite, mainJar } = await trainedProject();
    overwrite('out/Edited.class', edited('Edited.class', 'edited-1', 'edited-2'));
    expect(await check(), 'an edit in a directory keeps the snapshot').toBe(true);
    // This also breaks the verification of a class that the snapshot has verified.
    overwrite('out/Narrow.class', edited('Narrow.class', 'Wider1', 'Wider2'));
    await check();
    overwrite(
      'neighbour.jar',
      buildZip({ 'Neighbour.class': edited('Neighbour.class', 'neighbour-1', 'neighbour-2') }),
    );
    await check();
    overwrite('main.jar', mainJar({ 'Version.class': edited('Version.class', 'version-1', 'version-2') }));
    expect(await check()).toBe(false);
  });

  test('costs only time if it is damaged, raced for, or its writer is killed', async () => {
    const { check, cortado, cache, files } = newProject();
    await check();
    const killed = await cortado([], (child) => {
      // The first such file only says that a run has begun to make the snapshot.
      const drafts = new Set();
      const watcher = fs.watch(cache, (_, name) => {
        if (/^program-.*tmp$/.test(name) && drafts.add(name).size === 2) child.kill('SIGKILL');
      });
      child.on('exit', () => watcher.close());
    });
    expect(killed.outcome.exit).toBe('signal SIGKILL');
    await check();

    const damage = (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(7, 40, 48));
    files('program-')
      .filter((path) => !path.endsWith('.tmp'))
      .forEach(damage);
    expect(await Promise.all([check(), check()])).toContain(true);
    for (const path of files('codeprogram-')) fs.truncateSync(path, 100);
    expect(await check()).toBe(true);
    files('lessons-').forEach(damage);
    expect(await check()).toBe(false);
  });
});
