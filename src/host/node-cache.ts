/**
 * The user's cache folder. Nothing in it is needed, so every failure counts as a miss. A file is a checksum and then
 * its contents, and appears by a rename, so processes that start together never see half of one.
 */

import { CHECKSUM_BYTES, checksum, hasChecksum } from './checksum.ts';
import type { Cache } from './host.ts';
import { builtin } from './node-builtins.ts';

const fs = builtin('node:fs');

/** The most that a folder keeps. Each build, JDK and version of Node has files of its own, so the oldest must go. */
interface Bounds {
  readonly files: number;
  readonly bytes: number;
}

/** A JDK's late snapshot takes about 10 MiB. */
const OF_START_UP: Bounds = { files: 60, bytes: 256 * 2 ** 20 };
/** A program has three files, which take 15 to 50 MiB together. */
const OF_PROGRAMS: Bounds = { files: 120, bytes: 512 * 2 ** 20 };
const WRITABLE_BY_OTHERS = 0o022;
const OWN_FILE = /^[a-z]+-[0-9a-f]{16}(\.\w+\.tmp)?$/;

function findFolder({ CORTADO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME }: NodeJS.ProcessEnv): string | undefined {
  if (CORTADO_CACHE) return CORTADO_CACHE;
  if (XDG_CACHE_HOME?.startsWith('/')) return `${XDG_CACHE_HOME}/cortado`;
  if (process.platform === 'win32') return LOCALAPPDATA && `${LOCALAPPDATA}/cortado/Cache`;
  return HOME && `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}/cortado`;
}

function orMiss<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The contents are code, so nothing is trusted that another user could have written. Windows has no such modes. */
function isPrivate({ uid, mode }: { uid: number; mode: number }): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

function read(path: string, scratch: Uint8Array | undefined): Uint8Array | undefined {
  const descriptor = fs.openSync(path, 'r');
  try {
    const status = fs.fstatSync(descriptor);
    const { size } = status;
    if (!isPrivate(status)) return undefined;
    const file = scratch && size <= scratch.length ? scratch.subarray(0, size) : new Uint8Array(size);
    fs.readSync(descriptor, file, 0, size, 0);
    const contents = file.subarray(CHECKSUM_BYTES);
    return hasChecksum(contents, file) ? contents : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

function write(path: string, contents: Uint8Array): void {
  const draft = `${path}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(draft, checksum(contents), { flag: 'wx', mode: 0o600 });
    fs.appendFileSync(draft, contents);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function prune(folder: string, bounds: Bounds): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => ({ path: `${folder}/${name}`, status: orMiss(() => fs.statSync(`${folder}/${name}`)) }))
    .map(({ path, status }) => ({
      path,
      size: status?.size ?? 0,
      usedAt: Math.max(status?.atimeMs ?? 0, status?.mtimeMs ?? 0),
    }))
    .sort((a, b) => b.usedAt - a.usedAt);
  let bytes = 0;
  files.forEach(({ path, size }, index) => {
    bytes += size;
    if (index >= bounds.files || bytes > bounds.bytes) fs.rmSync(path, { force: true });
  });
}

function cacheIn(folder: string, bounds: Bounds): Cache {
  let isTrusted = false;
  const mayUse = (): boolean => {
    isTrusted ||=
      orMiss(() => {
        const status = fs.statSync(folder, { throwIfNoEntry: false });
        return status && isPrivate(status);
      }) ?? false;
    return isTrusted;
  };
  return {
    read: (name, scratch) => (mayUse() ? orMiss(() => read(`${folder}/${name}`, scratch)) : undefined),
    isWritable: () =>
      orMiss(() => {
        fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
        fs.accessSync(folder, fs.constants.W_OK);
        return mayUse();
      }) ?? false,
    write: (name, contents) =>
      orMiss(() => {
        write(`${folder}/${name}`, contents);
        prune(folder, bounds);
        return true;
      }) ?? false,
  };
}

/** Undefined if the user has no such folder. */
export function nodeCache(): Cache | undefined {
  const folder = findFolder(process.env);
  return folder ? cacheIn(folder, OF_START_UP) : undefined;
}

export function nodeProgramCache(): Cache | undefined {
  const given = process.env.CORTADO_PROGRAM_CACHE;
  const parent = findFolder(process.env);
  const folder = given || (parent && `${parent}/programs`);
  return folder && given !== 'off' ? cacheIn(folder, OF_PROGRAMS) : undefined;
}
