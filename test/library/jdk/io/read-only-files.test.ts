import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FileType, typeOf } from '../../../../src/host/guest-files.ts';
import { nodeFiles } from '../../../../src/host/node-files.ts';
import { readOnlyFiles } from '../../../../src/library/jdk/io/read-only-files.ts';
import { scratchDirectories } from '../../../host/scratch.ts';

const root = scratchDirectories()({ note: 'hello' });
const note = join(root, 'note');
const files = readOnlyFiles(nodeFiles);
const failure = (code) => expect.objectContaining({ code });

it("reads and lists the host's files", () => {
  const file = files.open(note, { reads: true });
  const bytes = Buffer.alloc(9);
  expect([file.read(bytes, 2), file.read(bytes, 7), bytes.toString('latin1', 0, 3)]).toEqual([3, 0, 'llo']);
  expect(file.status()).toMatchObject({ size: 5n, ino: files.status(note, true).ino });
  file.close();
  expect([typeOf(files.status(root, true)), files.list(root)]).toEqual([FileType.DIRECTORY, ['note']]);
  expect(() => files.open(join(root, 'absent'), { reads: true })).toThrow(failure('ENOENT'));
});

it('changes nothing', () => {
  expect(() => files.open(join(root, 'new'), { writes: true, creates: true })).toThrow(failure('EROFS'));
  expect(() => files.unlink(note)).toThrow(failure('EROFS'));
  expect(() => files.checkAccess(note, 2)).toThrow(failure('EROFS'));
  expect(readdirSync(root)).toEqual(['note']);
});

it('has a random device even where the host has no files', () => {
  const device = readOnlyFiles({ kind: () => undefined }).open('/dev/urandom', { reads: true });
  const bytes = new Uint8Array(1000);
  expect(device.read(bytes, null)).toBe(1000);
  expect(new Set(bytes).size).toBeGreaterThan(200);
});
