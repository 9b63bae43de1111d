import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { openClassPath } from '../../src/classpath/class-path.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { buildJar, buildZip } from './zip-builder.ts';

const scratch = scratchDirectories();

function open(files, entries) {
  const root = scratch(files);
  const node = createNodeHost();
  const opened = new Set();
  const track = (path) => {
    const file = node.files.open(path);
    opened.add(file);
    return { ...file, close: () => opened.delete(file) && file.close() };
  };
  const paths = entries.map((entry) => `${root}/${entry}`);
  const classPath = openClassPath(paths, { ...node, files: { ...node.files, open: track } }, 17);
  const originOf = (path) => {
    const found = classPath.find(path);
    return found && relative(root, found.origin);
  };
  return { root, classPath, originOf, opened };
}

test('the first entry with a file supplies it, and entries of no use are passed over', () => {
  const files = { 'out/p/A': 'first', 'lib.jar': buildZip({ 'p/A': 'second', B: '' }), 'lib.pom': '<project/>' };
  const { classPath, originOf } = open(files, ['absent', 'lib.pom', 'out/', 'lib.jar']);
  expect(['p/A', 'B', 'C', 'p'].map(originOf)).toEqual(['out', 'lib.jar', undefined, undefined]);
  expect(Buffer.from(classPath.find('p/A').bytes).toString()).toBe('first');
  expect([...classPath.list()]).toEqual(['p/A', 'B']);
});

test('a wildcard stands for the jars directly in a directory, by name', () => {
  const jar = (name) => buildZip({ Shared: '', [name]: '' });
  const files = { 'lib/b.JAR': jar('B'), 'lib/a.jar': jar('A'), 'lib/c.zip': jar('C'), 'lib/d/d.jar': jar('D') };
  const { classPath, originOf } = open({ ...files, 'lib/E': '' }, ['lib/*', 'absent/*']);
  expect([...classPath.list()]).toEqual(['Shared', 'A', 'B']);
  expect(originOf('Shared')).toBe('lib/a.jar');
});

test("a manifest's Class-Path comes right after its jar, depth first, and may loop", () => {
  const files = {
    'app/app.jar': buildJar(['Class-Path: my%20lib/one.jar ../classes/ absent.jar']),
    'app/my lib/one.jar': buildJar(['Class-Path: two.jar ../app.jar'], { One: '' }),
    'app/my lib/two.jar': buildJar(['Class-Path: ./one.jar'], { One: '', Two: '' }),
    'classes/Two': '',
    'classes/Three': '',
    'last/Three': '',
  };
  const { originOf } = open(files, ['app/app.jar', 'last']);
  const origins = ['app/my lib/one.jar', 'app/my lib/two.jar', 'classes', undefined];
  expect(['One', 'Two', 'Three', 'Four'].map(originOf)).toEqual(origins);
});

test('Class-Path starts from where a linked jar really is', () => {
  const files = { 'opt/app.jar': buildJar(['Class-Path: lib.jar']), 'opt/lib.jar': buildZip({ A: '' }) };
  const { root, originOf } = open(files, ['link.jar']);
  symlinkSync('opt/app.jar', `${root}/link.jar`);
  expect(originOf('A')).toBe('opt/lib.jar');
});

test('manifests nest up to a limit', () => {
  const jars = Array.from({ length: 66 }, (_, n) => [`${n}.jar`, buildJar([`Class-Path: ${n + 1}.jar`], { [n]: '' })]);
  const { originOf } = open(Object.fromEntries(jars), ['0.jar']);
  expect(originOf('64')).toBe('64.jar');
  expect(() => originOf('65')).toThrow('more than 64 manifests');
});

test('a damaged jar fails each search that reaches it, and no other', () => {
  const { classPath, originOf, opened } = open({ 'a.jar': buildZip({ A: '' }), 'b.jar': 'junk' }, ['a.jar', 'b.jar']);
  expect(originOf('A')).toBe('a.jar');
  expect(() => originOf('B')).toThrow(/corrupt jarfile .*b\.jar/);
  expect(() => originOf('B')).toThrow(/corrupt jarfile .*b\.jar/);
  expect(opened.size).toBe(1);
  classPath.close();
  expect(opened.size).toBe(0);
});

test('a name cannot reach outside its directory, or upset the host', () => {
  const { originOf } = open({ 'out/p/A': '', Outside: '' }, ['out']);
  for (const path of ['../Outside', 'p/../../Outside', 'p/A/B', 'p\0', 'x'.repeat(5000)]) {
    expect(originOf(path)).toBeUndefined();
  }
});

test('listing ends where links loop', () => {
  const { root, classPath } = open({ 'out/A': '' }, ['out']);
  symlinkSync('.', `${root}/out/one`);
  symlinkSync('.', `${root}/out/two`);
  expect([...classPath.list()]).toEqual(['A']);
});
