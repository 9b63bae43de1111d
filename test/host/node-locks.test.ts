import { spawnSync } from 'node:child_process';
import { type BigIntStats, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { tryLock } from '../../src/host/node-locks.ts';
import { scratchDirectories } from './scratch.ts';

const directory = scratchDirectories();
const ALL = { start: 0, end: Number.POSITIVE_INFINITY, isShared: false };
let file: BigIntStats;
let locks: string;

beforeEach(() => {
  const root = directory({ data: '' });
  vi.stubEnv('TMPDIR', root);
  file = statSync(join(root, 'data'), { bigint: true });
  locks = join(root, `cortado-locks-${process.getuid()}`);
});
afterEach(() => vi.unstubAllEnvs());

it('refuses ranges that overlap, unless both are shared, and leaves nothing behind', () => {
  const held = [
    tryLock(file, { start: 0, end: 4, isShared: false }),
    tryLock(file, { start: 4, end: 9, isShared: true }),
    tryLock(file, { start: 6, end: 7, isShared: true }),
  ];
  expect(tryLock(file, { start: 3, end: 4, isShared: true })).toBeUndefined();
  expect(tryLock(file, { ...ALL, start: 8 })).toBeUndefined();
  for (const unlock of held) unlock();
  tryLock(file, ALL)();
  expect(readdirSync(locks)).toEqual([]);
});

it.each([
  ['respects', process.ppid, 'undefined'],
  ['takes over, once its process has ended,', spawnSync(process.execPath, ['--version']).pid, 'function'],
])('%s a lock in format 1', (_, pid, outcome) => {
  mkdirSync(locks);
  writeFileSync(join(locks, `v1_${file.dev}_${file.ino}_${pid}_0_Infinity_false_x`), '');
  expect(typeof tryLock(file, ALL)).toBe(outcome);
});
