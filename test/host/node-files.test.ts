import { lstatSync, readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { checkWritable, nodeFiles, writeFileWhole } from '../../src/host/node-files.ts';
import { readFile } from '../../src/host/read-file.ts';
import { scratchDirectories } from './scratch.ts';

const scratch = scratchDirectories();

test('a file is read in parts, up to its end', () => {
  const file = nodeFiles.open(`${scratch({ digits: '0123456789' })}/digits`);
  expect([file.size, Buffer.from(file.read(7, 100)).toString()]).toEqual([10, '789']);
  file.close();
});

test('a file that is absent or too large is refused with the cause', () => {
  const root = scratch({ huge: '' });
  truncateSync(`${root}/huge`, 2 ** 28 + 1);
  expect(() => readFile(nodeFiles, `${root}/huge`)).toThrow('holds 257 MB; Cortado reads up to 256 MB');
  expect(() => readFile(nodeFiles, `${root}/absent`)).toThrow(/^Cannot read .*absent: there is no such file/);
});

test('checking changes nothing, and writing leaves no draft behind', () => {
  const root = scratch({ old: 'before' });
  checkWritable(`${root}/old`);
  checkWritable(`${root}/new`);
  expect([readdirSync(root), readFileSync(`${root}/old`, 'utf8')]).toEqual([['old'], 'before']);
  writeFileWhole(`${root}/old`, 'after');
  expect([readdirSync(root), readFileSync(`${root}/old`, 'utf8')]).toEqual([['old'], 'after']);
});

test('a link is written through', () => {
  const root = scratch({ target: 'before' });
  symlinkSync('target', `${root}/link`);
  writeFileWhole(`${root}/link`, 'after');
  expect([lstatSync(`${root}/link`).isSymbolicLink(), readFileSync(`${root}/target`, 'utf8')]).toEqual([true, 'after']);
});

test.each([
  ['absent/out.json', 'there is no directory'],
  ['file/out.json', 'there is no directory'],
  ['.', 'it names a directory'],
  ['new/', 'it names a directory'],
  ['x'.repeat(300), 'the name is too long'],
])('%#: a path that cannot be written is refused by both', (name, cause) => {
  const root = scratch({ file: '' });
  for (const action of [checkWritable, (path) => writeFileWhole(path, 'text')]) {
    expect(() => action(`${root}/${name}`)).toThrow(InputError);
    expect(() => action(`${root}/${name}`)).toThrow(cause);
  }
  expect(readdirSync(root)).toEqual(['file']);
});
