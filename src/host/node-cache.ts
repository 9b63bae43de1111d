/**
 * The user's cache folder. Nothing in it is needed, so every failure counts as a miss. A file is a checksum and then
 * its contents, and appears by a rename, so processes that start together never see half of one.
 */

import { CHECKSUM_BYTES, checksum, hasChecksum } from './checksum.ts';
import type { Cache } from './host.ts';
import { builtin } from './node-builtins.ts';

const fs = builtin('node:fs');

/** Each build, JDK and version of Node has files of its own, so the oldest must go. */
const MAX_FILES = 40;
/** A JDK's late snapshot takes over 10 MiB. */
const MAX_BYTES = 256 * 1024 * 1024;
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

function read(path: string, scratch: Uint8Array | undefined): Uint8Array | undefined {
  const descriptor = fs.openSync(path, 'r');
  try {
    const { uid, size } = fs.fstatSync(descriptor);
    // The contents are code, so another user's file is not trusted.
    if (uid !== (process.geteuid?.() ?? uid)) return undefined;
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
    fs.writeFileSync(draft, Buffer.concat([checksum(contents), contents]), { flag: 'wx', mode: 0o600 });
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function prune(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => ({ path: `${folder}/${name}`, status: orMiss(() => fs.statSync(`${folder}/${name}`)) }))
    .sort((a, b) => (b.status?.mtimeMs ?? 0) - (a.status?.mtimeMs ?? 0));
  let bytes = 0;
  files.forEach(({ path, status }, index) => {
    bytes += status?.size ?? 0;
    if (index >= MAX_FILES || bytes > MAX_BYTES) fs.rmSync(path, { force: true });
  });
}

/** Undefined if the user has no such folder. */
export function nodeCache(): Cache | undefined {
  const folder = findFolder(process.env);
  if (!folder) return undefined;
  return {
    read: (name, scratch) => orMiss(() => read(`${folder}/${name}`, scratch)),
    isWritable: () =>
      orMiss(() => {
        fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
        fs.accessSync(folder, fs.constants.W_OK);
        return true;
      }) ?? false,
    write: (name, contents) =>
      orMiss(() => {
        write(`${folder}/${name}`, contents);
        prune(folder);
      }),
  };
}
