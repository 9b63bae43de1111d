/** Starting from the user's cache: what is fresh in each run, and what a bad cache costs. */
import { readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { findJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE } from '../support/vms.ts';
import { commandsIn } from './command.ts';

const program = defineProgram(
  'image/Fresh',
  `import java.util.*;
  public class Fresh {
    public static void main(String[] args) {
      if (args.length == 0) System.out.println("Hello");
      else if (args[0].equals("seeds")) {
        System.out.println(Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16) + " " + new Random().nextLong());
      } else {
        System.out.println(new TreeMap<>(System.getProperties()));
        System.out.println(new java.io.File("").getAbsolutePath() + " " + System.getenv("FLAVOUR"));
        System.out.println(Runtime.getRuntime().maxMemory() + " " + Thread.getAllStackTraces().size());
      }
    }
  }`,
);
const late = defineProgram(
  'image/Late',
  `import java.lang.invoke.*;
  import java.text.*;
  import java.util.*;
  public class Late {
    public static void main(String[] args) throws Throwable {
      if (args[0].equals("seeds")) {
        System.out.println(Late.class.getModule().isNamed() + " " + java.util.concurrent.ThreadLocalRandom.current().nextLong());
        return;
      }
      for (String setting : args) System.setProperty(setting.split("=")[0], setting.split("=")[1]);
      System.out.println(String.format("%s %,.2f %,d", Locale.getDefault(), 1234.5, 1234567));
      System.out.println(DateFormatSymbols.getInstance(Locale.GERMANY).getShortMonths()[0]);
      MethodType type = MethodType.methodType(int.class);
      System.out.println((int) MethodHandles.lookup().findVirtual(String.class, "length", type).invokeExact("four"));
      String folder = java.nio.file.Path.of("").toAbsolutePath() + "/";
      System.out.println(Late.class.getResource("note").getPath().equals(folder + "note") + " " + Late.class.getResource("Late.class"));
      System.out.println(Thread.currentThread().getContextClassLoader().getName() + java.sql.Date.class.getModule());
    }
  }`,
);
const scratch = scratchDirectories();
const snapshotsIn = (cache) => readdirSync(cache).filter((name) => name.startsWith('boot-'));
const inFolder = (cache, environment = {}) => commandsIn(scratch(), { CORTADO_CACHE: cache, ...environment });
let fresh = '';

beforeAll(async () => {
  await compile([program, late]);
  fresh = `-cp ${classesOf(program)} Fresh`;
});

describe.each([17, 21, 25].filter((release) => findJdk(release)?.release === release))('JDK %i', (release) => {
  const cache = scratch();
  const jdk = `--java-home=${findJdk(release)?.home}`;

  test('is saved once, and each run has its own properties, environment, folder and limits', () => {
    inFolder(cache, { FLAVOUR: 'first' }).output(`${jdk} -Dfirst=1 ${fresh} all`);
    const [name] = snapshotsIn(cache);
    const { ino, size } = statSync(join(cache, name));
    expect(size).toBeGreaterThan(100_000);

    const { output } = inFolder(cache, { FLAVOUR: 'second' });
    const line = `${jdk} -Xint -Xmx64m -Dsecond=é ${fresh.replace(' Fresh', ':absent Fresh')} all`;
    const restored = output(line);
    expect(restored).toBe(output(`-Xshare:off ${line}`));
    expect(restored).toMatch(/second=.*\n.* second\n67108864 /);
    expect([snapshotsIn(cache), statSync(join(cache, name)).ino]).toEqual([[name], ino]);
  });

  test('has fresh seeds', () => {
    const { output } = inFolder(cache);
    const lines = Array.from({ length: 5 }, () => output(`${jdk} ${fresh} seeds`).split('] '));
    expect(new Set(lines.map(([order]) => order)).size).toBeGreaterThan(1);
    expect(new Set(lines.map(([, number]) => number)).size).toBe(5);
  });

  test('compiles its saved methods and loops at exactly a low threshold', () => {
    const jit = '-Xjit:tier=opt,count=5,bcount=7,only=java.lang.*,background=off,verbose';
    const { stdout, stderr } = inFolder(cache).cortado(`${jdk} ${jit} ${fresh} all`);
    const log = stdout + stderr;
    expect(log).toMatch(/compiled java\.lang\.String\.length\(\)I: 5 calls/);
    expect(log).toMatch(/OSR java\.lang\.String.* 7 back-edges/);
    expect(log).not.toMatch(/: 6[45] (calls|back-edges)/);
  });

  test('has another snapshot for a property that start-up acts on', () => {
    expect(inFolder(cache).output(`${jdk} -Dline.separator=! ${fresh}`)).toBe('Hello!');
    expect(snapshotsIn(cache)).toHaveLength(2);
  });
});

test.each([17, 25].filter((release) => findJdk(release)?.release === release))(
  'JDK %i is saved later for a program that has needed modules, which cannot tell',
  (release) => {
    const jdk = `--java-home=${findJdk(release)?.home}`;
    const own = scratch();
    const inNewFolder = () => commandsIn(scratch({ note: '' }), { CORTADO_CACHE: own });
    const line = `${jdk} -cp .:${classesOf(late)} Late`;
    const lateSnapshots = () => readdirSync(own).filter((name) => name.startsWith('late-'));
    const seeds = [inNewFolder().output(`${line} seeds`)];
    expect(lateSnapshots()).toEqual([]);
    seeds.push(inNewFolder().output(`${line} seeds`), inNewFolder().output(`${line} seeds`));
    expect(new Set(seeds).size).toBe(3);
    expect(statSync(join(own, lateSnapshots()[0])).size).toBeGreaterThan(100_000);

    const java = join(findJdk(release)?.home ?? '', 'bin/java');
    for (const settings of ['a=b', 'user.language=fr user.language.format=de java.locale.providers=SPI,COMPAT']) {
      const { output, execute } = inNewFolder();
      const expected = execute(java, `-Xint -cp .:${classesOf(late)} Late ${settings}`.split(' ')).stdout;
      expect(output(`${line} ${settings}`)).toBe(expected);
    }
  },
);

const HELLO = { status: 0, stdout: 'Hello\n', stderr: '' };

test('processes may fill the cache together, and damaged files are replaced', async () => {
  const cache = scratch();
  const args = [`CORTADO_CACHE=${cache}`, NODE, CORTADO, '--library=jdk', ...fresh.split(' ')];
  const outcomes = await Promise.all([run('env', args), run('env', args)]);
  expect(outcomes).toEqual([0, 0].map((exit) => ({ exit, stdout: 'Hello\n', stderr: '' })));
  expect(readdirSync(cache).filter((name) => name.endsWith('.tmp'))).toEqual([]);

  const snapshot = join(cache, snapshotsIn(cache)[0]);
  const flip = (path) =>
    writeFileSync(
      path,
      readFileSync(path).map((byte, at) => (at === 2000 ? ~byte : byte)),
    );
  for (const damage of [flip, (path) => truncateSync(path, 4000), (path) => truncateSync(path, 0)]) {
    for (const name of readdirSync(cache)) damage(join(cache, name));
    const damaged = statSync(snapshot).ino;
    expect(inFolder(cache).cortado(`--library=jdk ${fresh}`)).toEqual(HELLO);
    expect(statSync(snapshot).ino).not.toBe(damaged);
    expect(statSync(snapshot).size).toBeGreaterThan(100_000);
  }
});

test('bytecode is saved until the cache has met a command, and V8 then accepts it', () => {
  const cache = scratch();
  const files = () => readdirSync(cache).map((name) => [name, statSync(join(cache, name)).ino]);
  // This changes V8's flags between one pack and the next.
  const line = `--library=jdk -Xjit:count=50 ${fresh} all`;
  const launch = () => expect(inFolder(cache).execute(NODE, [CORTADO, ...line.split(' ')]).stderr).toBe('');
  launch();
  const before = files();
  expect(before.map(([name]) => String(name).split('-')[0])).toEqual(expect.arrayContaining(['launcher', 'jit']));
  launch();
  expect(files()).toEqual(before);
});

test.each([
  ['--library=embedded -Xint', ['launcher']],
  ['--library=embedded -Xcomp', ['jit', 'launcher']],
])('%s loads only the parts of the launcher that it needs', (options, packs) => {
  const cache = scratch();
  inFolder(cache).output(`${options} ${fresh}`);
  expect(
    readdirSync(cache)
      .map((name) => name.split('-')[0])
      .filter((name) => !name.startsWith('code'))
      .sort(),
  ).toEqual(packs);
});

test("the interpreter's machine code is kept on Node 20, unless the user has set how V8 compiles", () => {
  const cache = scratch();
  const { execute } = inFolder(cache);
  const codeFiles = () => readdirSync(cache).filter((name) => name.startsWith('coderunning-'));
  const startsOnTable = (...flags) => {
    const stats = join(scratch(), 'stats.json');
    const words = [CORTADO, `--stats=${stats}`, '--library=embedded', ...fresh.split(' ')];
    expect(execute(NODE, [...flags, ...words])).toEqual(HELLO);
    return JSON.parse(readFileSync(stats, 'utf8')).tableDispatch === 1;
  };
  expect([startsOnTable('--no-wasm-tier-up'), codeFiles()]).toEqual([false, []]);

  const isKept = execute(NODE, ['--version']).stdout.startsWith('v20.');
  const strict = ['--pending-deprecation', '--throw-deprecation', '--disallow-code-generation-from-strings'];
  const launch = () => [startsOnTable(...strict), codeFiles().map((name) => statSync(join(cache, name)).ino)];
  const first = launch();
  expect(first).toEqual([isKept, isKept ? [expect.any(Number)] : []]);
  // Code that V8 refused would be written again.
  expect(launch()).toEqual(first);
});

test('the oldest files leave a cache that has grown too large', () => {
  const names = [1, 2, 3].map((age) => `late-000000000000000${age}`);
  const cache = scratch(Object.fromEntries(names.map((name) => [name, ''])));
  for (const [at, name] of names.entries()) {
    truncateSync(join(cache, name), 100 * 1024 * 1024);
    utimesSync(join(cache, name), 9 - at, 9 - at);
  }
  inFolder(cache).output(`--library=embedded ${fresh}`);
  expect(names.filter((name) => readdirSync(cache).includes(name))).toEqual(names.slice(0, 2));
});

test('a cache that cannot be written costs only time', () => {
  const blocked = join(scratch({ file: '' }), 'file', 'cache');
  expect(inFolder(blocked).cortado(`--library=jdk ${fresh}`)).toEqual(HELLO);
});

test('-Xshare:off writes nothing', () => {
  const cache = scratch();
  expect(inFolder(cache).cortado(`-Xshare:off --library=jdk ${fresh}`)).toEqual(HELLO);
  expect(readdirSync(cache)).toEqual([]);
});

test('the embedded library starts with classes that a run of its own would not have loaded', () => {
  const { withStatistics } = inFolder(scratch());
  const [saved, afresh] = ['auto', 'off'].map((mode) => withStatistics(`-Xshare:${mode} --library=embedded ${fresh}`));
  expect([saved.stdout, afresh.stdout]).toEqual(['Hello\n', 'Hello\n']);
  expect(saved.loadedClasses).toBeGreaterThan(afresh.loadedClasses);
});
