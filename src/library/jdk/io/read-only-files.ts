/** What programs see on a host that has no `guestFiles`: its class path's files, to read, and the random devices. */

import { type FileStatus, FileType, type GuestFile, type GuestFiles } from '../../../host/guest-files.ts';
import type { FileSystem } from '../../../host/host.ts';
import { InputError } from '../../../host/input-error.ts';
import { fail } from './system-errors.ts';

const RANDOM_DEVICES = ['/dev/random', '/dev/urandom'];
/** The most that `getRandomValues` gives at once. */
const MAX_RANDOM_BYTES = 65536;
const WRITE = 2;

const refuse = (): never => fail('EROFS');

function reading<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) fail('EACCES');
    throw error;
  }
}

function readRandom(into: Uint8Array): number {
  const bytes = crypto.getRandomValues(new Uint8Array(Math.min(into.length, MAX_RANDOM_BYTES)));
  into.set(bytes);
  return bytes.length;
}

function readOnlyFile(status: FileStatus, read: GuestFile['read'], close = (): void => {}): GuestFile {
  return {
    read,
    close,
    status: () => status,
    write: () => fail('EBADF'),
    truncate: () => fail('EINVAL'),
    sync: () => {},
    setPermissions: refuse,
    setOwner: refuse,
    setTimes: refuse,
    tryLock: () => fail('ENOLCK'),
  };
}

export function readOnlyFiles(files: FileSystem): GuestFiles {
  const numbers = new Map<string, bigint>();

  function realPath(path: string): string {
    if (!files.kind(path)) fail('ENOENT');
    return reading(() => files.realPath?.(path) ?? path);
  }

  function sizeOf(path: string): number {
    const file = reading(() => files.open(path));
    file.close();
    return file.size;
  }

  function status(path: string): FileStatus | undefined {
    const kind = RANDOM_DEVICES.includes(path) ? 'device' : files.kind(path);
    if (!kind) return undefined;
    const name = kind === 'device' ? path : realPath(path);
    const ino = numbers.get(name) ?? BigInt(numbers.size + 1);
    numbers.set(name, ino);
    const modes = {
      device: FileType.DEVICE | 0o444,
      file: FileType.REGULAR | 0o444,
      directory: FileType.DIRECTORY | 0o555,
    };
    const unknown = { dev: 0n, rdev: 0n, uid: 0n, gid: 0n, atimeNs: 0n, mtimeNs: 0n, ctimeNs: 0n, birthtimeNs: 0n };
    return { ...unknown, ino, nlink: 1n, mode: BigInt(modes[kind]), size: BigInt(kind === 'file' ? sizeOf(path) : 0) };
  }

  return {
    status,
    realPath,
    open(path, mode) {
      if (mode.writes) refuse();
      const found = status(path) ?? fail('ENOENT');
      if (RANDOM_DEVICES.includes(path)) return readOnlyFile(found, readRandom);
      if (files.kind(path) === 'directory') return readOnlyFile(found, () => fail('EISDIR'));
      const file = reading(() => files.open(path));
      const read: GuestFile['read'] = (into, position) => {
        const start = Math.min(position ?? 0, file.size);
        const bytes = reading(() => file.read(start, Math.min(into.length, file.size - start)));
        into.set(bytes);
        return bytes.length;
      };
      return readOnlyFile(found, read, () => file.close());
    },
    checkAccess(path, permissions) {
      const { mode } = status(path) ?? fail('ENOENT');
      if (permissions & ~Number(mode)) fail(permissions & WRITE ? 'EROFS' : 'EACCES');
    },
    list(directory) {
      const kind = files.kind(directory) ?? fail('ENOENT');
      return kind === 'directory' ? reading(() => files.list(directory)) : fail('ENOTDIR');
    },
    readLink: (path) => fail(status(path) ? 'EINVAL' : 'ENOENT'),
    space: () => fail('ENOSYS'),
    makeDirectory: (path) => fail(status(path) ? 'EEXIST' : 'EROFS'),
    removeDirectory: refuse,
    unlink: refuse,
    rename: refuse,
    link: refuse,
    symlink: refuse,
    setPermissions: refuse,
    setOwner: refuse,
    setTimes: refuse,
  };
}
