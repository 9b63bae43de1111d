/** Gives Java programs every file that the process can reach. */
import type { FileStatus, GuestFile, GuestFiles, OpenMode } from './guest-files.ts';
import { builtin } from './node-builtins.ts';
import { tryLock } from './node-locks.ts';

const fs = builtin('node:fs');

const DEFAULT_PERMISSIONS = 0o666;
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

function open(path: string, mode: OpenMode): GuestFile {
  const descriptor = fs.openSync(path, flagsOf(mode), mode.permissions ?? DEFAULT_PERMISSIONS);
  const status = () => withSettableTimes(fs.fstatSync(descriptor, EXACT));
  return {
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

export const nodeGuestFiles: GuestFiles = {
  open,
  status: (path, followsLinks) =>
    withSettableTimes((followsLinks ? fs.statSync : fs.lstatSync)(path, EXACT_OR_NOTHING)),
  checkAccess: (path, permissions) => fs.accessSync(path, permissions),
  list(directory) {
    // `readdirSync` sorts, where Java gives the file system's own order.
    const stream = fs.opendirSync(directory);
    try {
      const names: string[] = [];
      for (let entry = stream.readSync(); entry; entry = stream.readSync()) names.push(entry.name);
      return names;
    } finally {
      stream.closeSync();
    }
  },
  realPath: (path) => fs.realpathSync.native(path),
  readLink: (path) => fs.readlinkSync(path),
  space: (path) => fs.statfsSync(path, EXACT),
  makeDirectory: (path, permissions) => fs.mkdirSync(path, permissions),
  removeDirectory: (path) => fs.rmdirSync(path),
  unlink: (path) => fs.unlinkSync(path),
  rename: (from, to) => fs.renameSync(from, to),
  link: (existing, path) => fs.linkSync(existing, path),
  symlink: (target, path) => fs.symlinkSync(target, path),
  setPermissions: (path, permissions) => fs.chmodSync(path, permissions),
  setOwner: (path, user, group, followsLinks) => (followsLinks ? fs.chownSync : fs.lchownSync)(path, user, group),
  setTimes: (path, accessed, modified, followsLinks) =>
    (followsLinks ? fs.utimesSync : fs.lutimesSync)(path, seconds(accessed), seconds(modified)),
};
