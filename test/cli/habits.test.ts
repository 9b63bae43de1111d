/** What start scripts and build files ask of `java`, side by side with it. */
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT, USER_CACHE } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { eachJdk, requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const FIXTURES = join(PROJECT, 'test', 'cli', 'fixtures');
const habits = defineProgram('cli/Habits', readFileSync(join(FIXTURES, 'Habits.java'), 'utf8'));
const jdk = requireJdk();
const MAJOR = jdk.release + 44;

function mainClass(name, version, body = (code) => code) {
  const main = [Access.PUBLIC | Access.STATIC, 'main', '([Ljava/lang/String;)V'] as const;
  return new ClassBuilder(name, version).method(...main, (code) => body(code).op('return')).build();
}

const cwd = scratchDirectories()({
  script: '#!/usr/bin/java --source 17\nclass A { public static void main(String[] a) { System.out.println(a[0]); } }',
  'lib/._habits.jar': 'Mac OS X',
  'lib/empty.jar': '',
  'Preview.class': mainClass('Preview', { major: MAJOR, minor: 0xffff }),
  'Newer.class': mainClass('Newer', { major: 69 }),
  'NewerCall.class': mainClass('NewerCall', { major: 69 }, (code) =>
    code.invoke('invokestatic', 'java/lang/Math', 'later', '()V'),
  ),
  'Dated.class': mainClass('Dated', { major: 52, superName: 'java/sql/Date' }),
  'NewerChild.class': mainClass('NewerChild', { major: 69, superName: 'java/lang/Later' }),
});

/** In an ASCII locale `java` cannot read the name of `cwd`, so those runs start in the folder of the classes. */
function launch(command, line, variables = {}) {
  const env = {
    LC_ALL: 'C.UTF-8',
    CORTADO_CACHE: USER_CACHE,
    CORTADO_PROGRAM_CACHE: 'off',
    CORTADO_CHECK: '1',
    JAVA_HOME: jdk.home,
    ...variables,
  };
  return run(command[0], [...command.slice(1), ...line.split(' ')], {
    cwd: 'LC_ALL' in variables ? classesOf(habits) : cwd,
    env,
  });
}

const cortado = (line, variables?) => launch([NODE, CORTADO], line, variables);
const java = (line, variables = {}) => launch([join(variables.JAVA_HOME ?? jdk.home, 'bin', 'java')], line, variables);

beforeAll(async () => {
  const modules = ['--module-source-path', join(FIXTURES, 'modules'), '--module-version=1.2', '-m', 'app,greeting'];
  const javac = run(join(jdk.home, 'bin', 'javac'), ['-J-XX:TieredStopAtLevel=1', '-d', 'mods', ...modules], { cwd });
  await compile([habits]);
  expect(await javac).toMatchObject({ exit: 0 });
  cpSync(classesOf(habits), cwd, { recursive: true });
  const opens = ['Add-Opens: absent/a java.base/java.lang', 'Add-Exports: java.base/sun.nio.ch'];
  const classes = { 'Habits.class': readFileSync(join(cwd, 'Habits.class')) };
  writeFileSync(join(cwd, 'lib', 'habits.jar'), buildJar(['Main-Class: Habits', ...opens], classes));
  cpSync(join(cwd, 'mods', 'greeting', 'greeting', 'hidden'), join(cwd, 'patch', 'greeting', 'hidden'), {
    recursive: true,
  });
  const packing = ['-c', '-f', 'app.jar', '-e', 'demo.Main', '-C', join('mods', 'app'), '.'];
  expect(await run(join(jdk.home, 'bin', 'jar'), packing, { cwd })).toMatchObject({ exit: 0 });
});

describe.concurrent('as in java', () => {
  const NO_LOCALE = { LC_ALL: undefined };
  const VARIABLES = { JAVA_TOOL_OPTIONS: "-Da='x y'z -Db=1", JDK_JAVA_OPTIONS: '-Db=2 -Dc=2', _JAVA_OPTIONS: '-Dd=4' };
  const PATCHED = '--patch-module greeting=patch --add-exports greeting/greeting.hidden=app --add-reads greeting=app';

  const CASES = [
    [
      '-Dc=3 -Dd=3 Habits a b c d sun.java.command opened exported',
      /^x yz\n2\n3\n4\nHabits a b .*\nfalse\nfalse/,
      VARIABLES,
    ],
    ['Habits locale native.encoding', /^en_US\$1,234.50\?/, NO_LOCALE],
    ['Habits locale native.encoding', /^en_US/, { ...NO_LOCALE, LC_CTYPE: 'UTF-8' }],
    ['Habits locale native.encoding', /^en_US/, { LC_ALL: 'xx_YY.UTF-8' }],
    ['-jar lib/habits.jar opened exported sun.java.command', /^true\ntrue\nlib\/habits.jar opened/],
    ['-cp lib/habits.jar/ Habits java.class.path', /jar\//],
    ['-cp lib/* Habits collect', /true/],
    [
      '-XX:MaxDirectMemorySize=1m -XX:AutoBoxCacheMax=2000 -XX:+DisableExplicitGC Habits direct boxes collect',
      /limit: 1048576\)\ntrue\nfalse/,
    ],
    ['-Xmx16m -XX:+ExitOnOutOfMemoryError Habits fill', /^Terminating/],
    ['--enable-preview Preview', /^$/, { JAVA_HOME: jdk.home }],
    ['--dry-run Habits java.home', /^$/],
    ['--source 17 script one', /^one/],
    ['-p mods -m app/demo.Main one', /greeting@1.2.*does not export/s],
    [`--module-path=app.jar:mods/greeting ${PATCHED} -m app`, /patch.*true\nclass greeting.hidden.Plain/s],
    ['-p mods --limit-modules greeting --list-modules', /^java.base@/],
    ['-p mods -d greeting', /exports greeting.api/],
  ] as const;

  // The installed JDKs take turns.
  for (const [index, [line, expected, own]] of CASES.entries()) {
    const variables = { JAVA_HOME: eachJdk()[index % eachJdk().length].home, ...own };
    test(`${line}, on ${variables.JAVA_HOME}`, async ({ expect }) => {
      const [actual, reference] = await Promise.all([cortado(line, variables), java(line, variables)]);
      expect(actual).toEqual(reference);
      expect(actual.stdout).toMatch(expected);
    });
  }

  test.for([
    ['Preview', `Run it with --enable-preview, on the library of JDK ${jdk.release}`],
    ['-p mods -m app', 'names no main class'],
    ['-p mods -m app/Habits', 'Could not find or load main class Habits in module app'],
    ['-p mods -m absent', 'Module absent not found'],
  ])('%s fails', async ([line, cause], { expect }) => {
    const [{ exit, stdout, stderr }, reference] = await Promise.all([cortado(line), java(line)]);
    expect([exit, reference.exit]).toEqual([1, 1]);
    expect(stdout + stderr).toContain(cause);
  });
});

test('options with no effect, and capped sizes, only warn', async () => {
  expect(await cortado('-Xmx4g -Xss512m -XX:+UseG1GC -Xmn1g Habits fill')).toEqual({
    exit: 0,
    stdout: '16777216\n',
    stderr: expect.stringMatching(
      /^(Warning: .* capped .*\n){2}Warning: no effect on Cortado: -XX:\+UseG1GC -Xmn1g\n$/,
    ),
  });
});

test('the embedded library says that it has no modules', async () => {
  expect((await cortado('--library=embedded -p mods -m app')).stderr).toMatch(
    /^Error: The module system needs the JDK/,
  );
  expect((await cortado('-p mods -m app', { JAVA_HOME: undefined })).stderr).toContain('there is no JAVA_HOME');
});

test('a class that the embedded library lacks says why no JDK was used', async () => {
  const note = 'java/sql/Date (not in the embedded library';
  expect((await cortado('Dated', { JAVA_HOME: undefined })).stderr).toContain(
    `${note}, which is in use because there is no JAVA_HOME, and no java on the PATH)`,
  );
  expect((await cortado('--library=embedded Dated')).stderr).toContain(`${note}; the full library comes with`);
});

test.runIf(MAJOR < 69)('a class that is newer than the JDK runs, and its linkage errors say that it is', async () => {
  expect(await cortado('Newer')).toEqual({ exit: 0, stdout: '', stderr: '' });
  for (const name of ['NewerCall', 'NewerChild']) {
    const cause = `(${name} was compiled for Java 25, and the JDK in use is ${jdk.release};`;
    expect((await cortado(name)).stderr).toContain(cause);
  }
});

test("under the name of java, scripts find the JDK's version on the first line, and its home in the settings", async () => {
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(CORTADO, join(cwd, 'bin', 'java'));
  const { stderr } = await launch([join(cwd, 'bin', 'java')], '-showversion -XshowSettings:properties Habits', {
    PATH: dirname(NODE),
  });
  expect(stderr.split('\n')[0]).toBe(`openjdk version "${jdk.version}"`);
  expect(stderr).toMatch(/^ +java.vm.name = Cortado$/m);
});
