/** The built command, side by side with `java`. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT, USER_CACHE } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';

const CORTADO = join(PROJECT, 'dist', 'cortado.js');
const FIXTURES = join(PROJECT, 'test', 'cli', 'fixtures');
const ENVIRONMENT = { LC_ALL: 'C.UTF-8', CORTADO_CACHE: USER_CACHE, CORTADO_PROGRAM_CACHE: 'off', CORTADO_CHECK: '1' };

const cwd = scratchDirectories()({
  args: '# options\r\n-Dgreeting="héllo there"\r\n-cp out\r\ndemo.Probe echo "one two"\r\n',
  'bad/Junk.class': 'not a class file',
  'bad/Future.class': new ClassBuilder('Future', { major: 71 }).build(),
  'bad/cut.jar': buildJar(['Main-Class: demo.Probe']).subarray(0, 60),
  'bad/empty.jar': buildJar(['Main-Class: demo.Probe']),
  'bad/library.jar': buildJar([]),
});

function run(command, args, environment = {}) {
  const options = { cwd, env: { ...ENVIRONMENT, ...environment }, input: 'typed\n', timeout: 60_000 };
  const { status, stdout, stderr } = spawnSync(command, args, { ...options, encoding: 'utf8' });
  return { status, stdout, stderr };
}

const cortado = (line, environment?) => run(process.execPath, [CORTADO, ...line.split(' ')], environment);
const java = (line, environment?) => run(requireJdk().java, line.split(' '), environment);

beforeAll(() => {
  execFileSync(join(requireJdk().home, 'bin', 'javac'), ['-d', 'out', join(FIXTURES, 'Probe.java')], { cwd });
  const only = (name) => ({ [`demo/${name}.class`]: readFileSync(join(cwd, 'out', 'demo', `${name}.class`)) });
  const jars = {
    'app.jar': buildJar(['Main-Class: demo.Probe', 'Class-Path: lib/library.jar'], only('Probe')),
    'alone.jar': buildJar([], { ...only('Probe'), ...only('Orphan') }),
    'lib/library.jar': buildJar([], only('Library')),
  };
  for (const [name, bytes] of Object.entries(jars)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
});

describe('output and exit code are those of java', () => {
  test.each([
    ['-Dgreeting=a=b -cp out demo.Probe echo é𝒳  -version @args', 0],
    ['-cp out demo/Probe read', 0],
    ['@args three', 0],
    ['-jar app.jar library', 0],
    ['-cp absent:alone.jar:lib/* demo.Probe library', 0],
    ['-cp out demo.Probe exit 42', 42],
    ['-cp out demo.Probe exit -1', 255],
    ['-cp out demo.Probe exit 256', 0],
    ['-cp out demo.Probe throw', 1],
    ['-cp out demo.BadStart', 1],
    ['-cp out demo.Probe assert', 0],
    ['-ea -cp out demo.Probe assert', 1],
    ['-ea:demo... -cp out demo.Probe assert', 1],
    ['-ea -da:demo.Probe -cp out demo.Probe assert', 0],
    ['-da:demo... -ea -cp out demo.Probe assert', 0],
    ['-esa -ea:other... -cp out demo.Probe assert', 0],
  ])('%s', (line, status) => {
    expect(cortado(line)).toEqual({ ...java(line), status });
  });

  test('CLASSPATH', () => {
    const launch = ['demo.Probe library', { CLASSPATH: 'out' }] as const;
    expect(cortado(...launch)).toEqual({ ...java(...launch), stdout: 'the library\n' });
  });
});

test.each([
  ['-cp out demo.Probe.class', 'without .class: demo.Probe'],
  ['out/demo/Probe.class', 'Run: cortado -cp out demo.Probe'],
  ['-cp out Probe', 'Did you mean demo.Probe?'],
  ['-cp out/demo Probe', 'Run: cortado -cp out demo.Probe'],
  ['-cp out demo.probe', 'Letter case matters'],
  ['-cp absent demo.Probe', 'absent does not exist'],
  ['app.jar', 'cortado -jar app.jar'],
  ['-cp alone.jar demo.Orphan', /demo.Library/],
  ['-cp out demo.Library', 'public static void main(String[] args)'],
  ['-cp out demo.WrongMain', 'public static void main(String[] args)'],
  ['-cp bad Junk', 'magic number'],
  ['-cp bad Future', 'needs Java 27'],
  ['-jar absent.jar', 'Unable to access jarfile absent.jar'],
  ['-jar bad/cut.jar', 'Invalid or corrupt jarfile bad/cut.jar'],
  ['-cp bad/cut.jar demo.Probe', 'Invalid or corrupt jarfile bad/cut.jar'],
  ['-jar bad/library.jar', 'no main manifest attribute'],
  ['-jar bad/empty.jar', 'Could not find or load main class demo.Probe'],
  ['-Xinf demo.Probe', 'Did you mean -Xint?'],
  ['-Xmx1k demo.Probe', 'from 8k to 1536m'],
  ['@absent', 'Cannot open the argument file absent'],
  ['-cp out', 'nothing to run'],
])('the mistake %s fails as in java, and says why', (line, advice) => {
  const { status, stdout, stderr } = cortado(line);
  expect([status, java(line).status, stdout]).toEqual([1, 1, '']);
  expect(stderr).toMatch(advice);
  expect(stderr).toMatch(/^Error: /);
  expect(stderr).not.toMatch(/\.js:\d/);
});

test('one dash answers on standard error, two on standard output, and no arguments is a failure', () => {
  const version = expect.stringMatching(/^cortado \d+\.\d+\.\d+\n/);
  const usage = expect.stringMatching(/^Usage: cortado/);
  expect(cortado('-version')).toEqual({ status: 0, stdout: '', stderr: version });
  expect(cortado('--version')).toEqual({ status: 0, stdout: version, stderr: '' });
  expect(cortado('--help')).toEqual({ status: 0, stdout: usage, stderr: '' });
  expect(run(CORTADO, [], { PATH: dirname(process.execPath) })).toEqual({ status: 1, stdout: '', stderr: usage });
});

test('a program sees that its reader has gone', async () => {
  const child = spawn(process.execPath, [CORTADO, '-cp', 'out', 'demo.Probe', 'flood'], { cwd, timeout: 60_000 });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'exit')).toEqual([7, null]);
});

describe('--stats', () => {
  const promised = Object.keys(JSON.parse(readFileSync(join(FIXTURES, 'stats-v1.json'), 'utf8')));

  test.each([
    ['library', 0],
    ['exit 3', 3],
    ['throw', 1],
  ])('has every counter of version 1 after %s', (args, status) => {
    expect(cortado(`--stats=${status}.json -cp out demo.Probe ${args}`).status).toBe(status);
    const statistics = JSON.parse(readFileSync(join(cwd, `${status}.json`), 'utf8'));
    expect(statistics.version).toBe(1);
    expect(Object.keys(statistics)).toEqual(expect.arrayContaining(promised));
    expect(Object.values(statistics).filter((value) => typeof value !== 'number')).toEqual([]);
  });

  test('refuses an unwritable path before the run', () => {
    const stderr = 'Error: Cannot write absent/run.json: there is no directory absent. Create it first.\n';
    expect(cortado('--stats=absent/run.json -jar app.jar library')).toEqual({ status: 1, stdout: '', stderr });
  });

  test('writes nothing if the program never starts', () => {
    expect([cortado('--stats=none.json Absent').status, existsSync(join(cwd, 'none.json'))]).toEqual([1, false]);
  });
});
