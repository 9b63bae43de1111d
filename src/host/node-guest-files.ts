/** Gives Java programs every file that the process can reach. */
import { decodeName, encodeName, hasRawBytes, mayBeDamaged } from './file-names.ts';
import type { FileStatus, GuestFile, GuestFiles, OpenMode } from './guest-files.ts';
import { builtin } from './node-builtins.ts';
import { tryLock } from './node-locks.ts';
import { withoutListening } from './node-signals.ts';

const fs = builtin('node:fs');

const DEFAULT_PERMISSIONS = 0o666;
const DESCRIPTOR_FOLDER = '/proc/self/fd';
const EXACT = { bigint: true } as const;
const EXACT_OR_NOTHING = { bigint: true, throwIfNoEntry: false } as const;

function flagsOf(mode: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC, O_SYNC, O_NOFOLLOW } = fs.constants;
  return (
    (mode.writes ? (mode.reads ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (mode.appends ? O_APPEND : 0) |
    (mode.creates ? O_CREAT : 0) |
    (mode.mustBeNew ? O_EXCL : 0) |
    (mode.truncates ? O_TRUNC : 0) |
    (mode.syncs ? O_SYNC : 0) |
    (mode.refusesLinks ? O_NOFOLLOW : 0)
  );
}

/** Rounds towards 1970, as Node 20 does. */
function wholeMicroseconds(nanoseconds: bigint): bigint {
  return nanoseconds - (nanoseconds % 1000n);
}

/**
 * Node takes seconds as a double, which misses most times by a fraction of a microsecond, so we aim at the middle of one.
 * It takes a negative number for the present, but believes a string.
 */
function seconds(nanoseconds: bigint): string {
  const microseconds = Number(nanoseconds / 1000n);
  return String((microseconds + (microseconds % 1e6 === 0 ? 0 : Math.sign(microseconds) / 2)) / 1e6);
}

/** Node 24 stores the fraction that `seconds` adds, so only whole microseconds read back as they were set. */
function withSettableTimes<Status extends FileStatus | undefined>(status: Status): Status {
  return (
    status && {
      ...status,
      atimeNs: wholeMicroseconds(status.atimeNs),
      mtimeNs: wholeMicroseconds(status.mtimeNs),
      ctimeNs: wholeMicroseconds(status.ctimeNs),
      birthtimeNs: wholeMicroseconds(status.birthtimeNs),
    }
  );
}

/** Node takes a name that is not UTF-8 only as bytes. */
function raw(path: string): string | Buffer {
  return hasRawBytes(path) ? Buffer.from(encodeName(path)) : path;
}

/** The first opening waits for the other end. The second gives a descriptor whose reads do not hold up every thread. */
function openPipe(path: string | Buffer, mode: OpenMode): number {
  const descriptor = withoutListening(() => fs.openSync(path, flagsOf(mode)));
  if (mode.writes) return descriptor;
  try {
    return fs.openSync(path, flagsOf(mode) | fs.constants.O_NONBLOCK);
  } finally {
    fs.closeSync(descriptor);
  }
}

function open(name: string, mode: OpenMode): GuestFile {
  const path = raw(name);
  const status = mode.mustBeNew || mode.refusesLinks ? undefined : fs.statSync(path, { throwIfNoEntry: false });
  if (status?.isFIFO()) return fileOf(openPipe(path, mode));
  const flags = flagsOf(mode) | (status?.isCharacterDevice() && !mode.writes ? fs.constants.O_NONBLOCK : 0);
  return fileOf(fs.openSync(path, flags, mode.permissions ?? DEFAULT_PERMISSIONS));
}

export function fileOf(descriptor: number): GuestFile {
  const status = () => withSettableTimes(fs.fstatSync(descriptor, EXACT));
  return {
    descriptor,
    read: (into, position) => fs.readSync(descriptor, into, 0, into.length, position),
    write: (bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    status,
    truncate: (size) => fs.ftruncateSync(descriptor, size),
    sync: () => fs.fsyncSync(descriptor),
    setPermissions: (permissions) => fs.fchmodSync(descriptor, permissions),
    setOwner: (user, group) => fs.fchownSync(descriptor, user, group),
    setTimes: (accessed, modified) => fs.futimesSync(descriptor, seconds(accessed), seconds(modified)),
    tryLock: (start, end, isShared) => tryLock(status(), { start, end, isShared }),
    close: () => fs.closeSync(descriptor),
  };
}

/** `readdirSync` sorts, where Java gives the file system's own order. */
function readDirectory(directory: string, encoding: 'utf8' | 'latin1'): string[] {
  const stream = fs.opendirSync(raw(directory), { encoding });
  try {
    const names: string[] = [];
    for (let entry = stream.readSync(); entry; entry = stream.readSync()) names.push(entry.name);
    return names;
  } finally {
    stream.closeSync();
  }
}

function list(directory: string): string[] {
  const names = readDirectory(directory, 'utf8');
  if (!names.some(mayBeDamaged)) return names;
  return readDirectory(directory, 'latin1').map((name) => decodeName(Buffer.from(name, 'latin1')));
}

export const nodeGuestFiles: GuestFiles = {
  open,
  list,
  status: (path, followsLinks) =>
    withSettableTimes((followsLinks ? fs.statSync : fs.lstatSync)(raw(path), EXACT_OR_NOTHING)),
  checkAccess: (path, permissions) => fs.accessSync(raw(path), permissions),
  realPath: (path) => decodeName(fs.realpathSync.native(raw(path), 'buffer')),
  descriptorFolder: () => (fs.existsSync(DESCRIPTOR_FOLDER) ? DESCRIPTOR_FOLDER : undefined),
  readLink: (path) => decodeName(fs.readlinkSync(raw(path), 'buffer')),
  space: (path) => fs.statfsSync(raw(path), EXACT),
  makeDirectory: (path, permissions) => fs.mkdirSync(raw(path), permissions),
  removeDirectory: (path) => fs.rmdirSync(raw(path)),
  unlink: (path) => fs.unlinkSync(raw(path)),
  rename: (from, to) => fs.renameSync(raw(from), raw(to)),
  link: (existing, path) => fs.linkSync(raw(existing), raw(path)),
  symlink: (target, path) => fs.symlinkSync(raw(target), raw(path)),
  setPermissions: (path, permissions) => fs.chmodSync(raw(path), permissions),
  setOwner: (path, user, group, followsLinks) => (followsLinks ? fs.chownSync : fs.lchownSync)(raw(path), user, group),
  setTimes: (path, accessed, modified, followsLinks) =>
    (followsLinks ? fs.utimesSync : fs.lutimesSync)(raw(path), seconds(accessed), seconds(modified)),
};
