/** What a guest sees of the disk and the process. */
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { run } from '../support/process.ts';
import { failure, guestClasses, guestVms, LIBRARIES } from './guest.ts';

const start = guestVms('jdk');
const root = scratchDirectories()({
  'private/secret.txt': 'secret',
  'private/other.jar': buildJar([], { 'other.txt': 'other' }),
  'classes/resource.txt': 'resource',
  'classes-too/neighbour.txt': 'neighbour',
  'data/input.txt': 'input',
  'app/app.jar': buildJar(['Class-Path: lib/used.jar ../private/ ../private/other.jar ./']),
  'app/notes.txt': 'notes',
  'app/lib/used.jar': buildJar([], { 'used.txt': 'used' }),
  'jars/one.jar': buildJar([], { 'one.txt': 'one' }),
  'jars/readme.txt': 'readme',
});
const at = (path) => `${root}/${path}`;
symlinkSync(at('private'), at('classes/link'));
const classPath = () => [guestClasses(), at('classes'), at('app/app.jar'), at('jars/*')];

test.each(LIBRARIES)('resources come from the class path alone, on the %s library', async (library) => {
  const vm = await start({ library, classPath: classPath() });
  const names = ['resource', 'used', 'one', 'secret', 'other', 'notes', 'link/secret', '../private/secret'];
  const found = await Promise.all(names.map((name) => vm.call('Guest', 'hasResource', `/${name}.txt`)));
  expect(names.filter((_, index) => found[index])).toEqual(['resource', 'used', 'one']);
  expect(await vm.call('java.lang.System', 'getenv', 'PATH')).toBeNull();
  expect(await vm.call('java.lang.System', 'getProperty', 'user.home')).toBe('?');
});

test('files are the class path and what the host adds, and cannot be written', async () => {
  const host = { disk: [at('data')], files: { 'made/up.txt': Buffer.from('made up') }, environment: { WHO: 'me' } };
  const vm = await start({ classPath: classPath(), host });
  const read = (path) => vm.call('Disk', 'read', path);
  expect(await read(at('classes/resource.txt'))).toBe('resource');
  expect(await read(at('data/input.txt'))).toBe('input');
  expect(await read('made/up.txt')).toBe('made up');
  const hidden = ['private/secret.txt', 'classes/../private/secret.txt', 'classes/link/secret.txt'];
  for (const path of [...hidden, 'classes-too/neighbour.txt', 'jars/readme.txt', 'app/notes.txt']) {
    expect(await read(at(path)), path).toBe('NoSuchFileException');
  }
  expect(await vm.call('Disk', 'list', at('classes'))).toEqual(['resource.txt']);
  expect(await vm.call('Disk', 'list', at('jars'))).toEqual(['one.jar']);
  expect(await vm.call('Disk', 'list', root)).toBeNull();
  expect(await vm.call('Disk', 'write', at('data/new.txt'))).toMatch(/Read-only file system/);
  expect(existsSync(at('data/new.txt'))).toBe(false);
  expect(await vm.call('java.lang.System', 'getenv', 'WHO')).toBe('me');
});

test("disk: 'all' gives the process's own view", async () => {
  const vm = await start({ host: { disk: 'all' } });
  expect(await vm.call('Disk', 'read', at('private/secret.txt'))).toBe('secret');
  expect(await vm.call('Disk', 'write', at('written.txt'))).toBe('written');
  expect(readFileSync(at('written.txt'), 'utf8')).toBe('x');
});

test.each(LIBRARIES)('the class path may be in memory, on the %s library', async (library) => {
  const classes = readdirSync(guestClasses()).map((name) => [`out/${name}`, readFileSync(join(guestClasses(), name))]);
  const files = { ...Object.fromEntries(classes), 'lib/a.jar': buildJar([], { 'a.txt': 'a' }) };
  const vm = await start({ library, classPath: ['./out', 'lib/*'], host: { files } });
  expect(await vm.call('Guest', 'hasResource', '/a.txt')).toBe(true);
});

test('an image takes the place of the class path, and runs only its own main class', async () => {
  const make = ['image', '-o', at('app.cimg'), '--library=embedded', '-cp', guestClasses(), 'Guest'];
  expect((await run(process.execPath, [join(PROJECT, 'dist', 'cortado.js'), ...make])).exit).toBe(0);
  let output = '';
  const host = { stdin: 'line', stdout: (text) => (output += text), stderr() {} };
  const vm = await start({ library: 'auto', classPath: undefined, image: at('app.cimg'), host });
  expect((await failure(vm.runMain('Other'))).message).toBe("The image's main class is Guest, not Other.");
  expect([await vm.runMain('Guest'), output]).toEqual([0, '» line\n']);
});
