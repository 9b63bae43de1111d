/** Finding a JDK, and running source files. */
import { closeSync, openSync, readSync, realpathSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchDirectories } from '../../host/scratch.ts';
import { USER_CACHE } from '../../support/cache.ts';
import { classesOf, compile } from '../../support/compile.ts';
import { findJdk, requireJdk } from '../../support/jdk.ts';
import { run as runProcess } from '../../support/process.ts';
import { loadPrograms } from '../../support/programs.ts';
import { CORTADO, NODE } from '../../support/vms.ts';

const programs = await loadPrograms(['jdk/Where']);
const [where] = programs;
const directory = scratchDirectories();
const jdk = requireJdk();
const HOME = realpathSync(jdk.home);
const MODULES = join(HOME, 'lib', 'modules');
const EMBEDDED = expect.stringMatching(/^java.sql.Date \(not in the embedded library\b/);

beforeAll(() => compile(programs));

const run = (command, args, env = {}, cwd = undefined) =>
  runProcess(command, args, {
    cwd,
    env: { LC_ALL: 'C.UTF-8', CORTADO_CACHE: USER_CACHE, CORTADO_PROGRAM_CACHE: 'off', ...env },
  });
const locate = (options, env = {}) => run(NODE, [CORTADO, ...options, '-cp', classesOf(where), 'Where'], env);
const release = (version, more = '') => ({ release: `JAVA_VERSION="${version}"\n${more}`, 'lib/modules': '' });

function linking(files, name, target) {
  const home = directory(files);
  symlinkSync(target, join(home, name));
  return home;
}

/** A JDK whose image has the start of the real one, and then zeros up to `size`. */
function withImageStart(length, size) {
  const [file, start] = [openSync(MODULES, 'r'), Buffer.alloc(length)];
  readSync(file, start);
  closeSync(file);
  const home = directory({ ...release(jdk.version), 'lib/modules': start });
  truncateSync(join(home, 'lib', 'modules'), size);
  return home;
}

describe('the library', () => {
  const PATH = `/nowhere:${linking({}, 'java', jdk.java)}`;
  const old = directory(release('11.0.2'));

  test.each([
    ['is embedded with no JDK', [], {}, EMBEDDED],
    ['is that of the java on the PATH', [], { PATH }, HOME],
    ['is that of JAVA_HOME', [], { JAVA_HOME: `${HOME}/` }, HOME],
    ['is embedded if JAVA_HOME is not supported, whatever the PATH has', [], { JAVA_HOME: old, PATH }, EMBEDDED],
    ['is that of --java-home, whatever JAVA_HOME has', ['--java-home', HOME], { JAVA_HOME: old }, HOME],
    ['is embedded on request', ['--library=embedded'], { JAVA_HOME: HOME }, EMBEDDED],
  ])('%s', async (_, options, env, stdout) => {
    expect(await locate(options, env)).toEqual({ exit: 0, stdout, stderr: '' });
  });

  test('must be found if it is asked for', async () => {
    expect((await locate(['--library=jdk'])).stderr).toContain('There is no JAVA_HOME, and no java on the PATH');
    expect((await locate(['--library=jdk'], { JAVA_HOME: old })).stderr).toContain('(from JAVA_HOME) is JDK 11');
  });

  test.each([
    ['is not a directory', () => join(HOME, 'release')],
    ['has no release file', () => join(HOME, 'bin')],
    ['gives no JAVA_VERSION', () => directory({ release: '' })],
    ['is JDK 8, which Cortado does not support', () => directory(release('1.8.0_402'))],
    ['is a JDK for Windows', () => directory(release('21', 'OS_NAME="Windows"\r\n'))],
    ['has no lib/modules', () => directory({ release: 'JAVA_VERSION="21.0.1"' })],
    ['is not a module image', () => directory({ ...release('21'), 'lib/modules': 'text '.repeat(20) })],
    ['is cut short', () => withImageStart(100_000, 100_000)],
    ['has no java.base', () => withImageStart(28, statSync(MODULES).size)],
    ['in it is damaged', () => withImageStart(2_500_000, statSync(MODULES).size)],
    [
      'but the release file says',
      () => linking({ release: `JAVA_VERSION="${jdk.release === 21 ? 25 : 21}"` }, 'lib', join(HOME, 'lib')),
    ],
  ])('is refused with "%s"', async (cause, makeHome) => {
    const { exit, stderr } = await locate([`--java-home=${makeHome()}`]);
    expect(stderr).toMatch(/^Error: .*--java-home.*\n$/);
    expect(stderr).toContain(cause);
    expect(exit).toBe(1);
  });
});

describe('a source file', () => {
  const cwd = directory({
    'my src/Greet.java': `public class Greet {
      public static void main(String[] args) throws Exception {
        System.out.println(String.join("|", args) + " " + Where.class.getName());
        throw new IllegalStateException("last");
      }
    }`,
    'Broken.java': 'class Broken { int x = ""; }',
  });
  const both = ({ java, home }, args) =>
    Promise.all([run(NODE, [CORTADO, `--java-home=${home}`, ...args], {}, cwd), run(java, args, {}, cwd)]);

  test.each([...new Set([jdk, findJdk(25) ?? jdk])])('runs as it does with java $release', async (chosen) => {
    const [actual, expected] = await both(chosen, ['-cp', classesOf(where), 'my src/Greet.java', 'one', '-two']);
    expect(actual.stdout).toBe('one|-two Where\n');
    expect(actual).toEqual(expected);
  });

  test("gets the compiler's errors", async () => {
    const [actual, expected] = await both(jdk, ['Broken.java']);
    expect(actual.stderr).toContain('incompatible types');
    expect(actual).toEqual(expected);
  });

  test('needs a JDK', async () => {
    const { exit, stderr } = await run(NODE, [CORTADO, 'Broken.java'], {}, cwd);
    expect(stderr).toMatch(/^Error: Broken.java is a source file.*--library=jdk/);
    expect(exit).toBe(1);
  });
});
