/** The system calls behind `java.nio.file`. Paths come as addresses of C strings. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { FileStatus, OpenMode } from '../../../host/guest-files.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { failingWith } from './native-tables.ts';
import { fail, orElse } from './system-errors.ts';
import { UnixErrors, unixConstants } from './unix-errors.ts';
import { accountNatives } from './unix-tables.ts';

const ATTRIBUTES = 'Lsun/nio/fs/UnixFileAttributes;';
/**
 * What the JDK may count on. It gets no extended attributes, which Node lacks. Up to release 21 it
 * asks for `futimes`, `futimens` and `lutimes` one by one.
 */
const Capability = { OPEN_AT: 2, SETTING_TIMES: 4 | 8 | 16, BIRTH_TIME: 1 << 16 } as const;
const BILLION = 1_000_000_000n;
const ALL_PERMISSIONS = 0o7777;
const COPY_BYTES = 256 * 1024;

function splitTime(name: string, nanoseconds: bigint): Record<string, bigint> {
  const fraction = ((nanoseconds % BILLION) + BILLION) % BILLION;
  return { [`st_${name}_sec`]: (nanoseconds - fraction) / BILLION, [`st_${name}_nsec`]: fraction };
}

function fillAttributes({ marshal }: Io, attributes: Ref, status: FileStatus): void {
  marshal.fill('sun/nio/fs/UnixFileAttributes', attributes, {
    st_mode: status.mode,
    st_ino: status.ino,
    st_dev: status.dev,
    st_rdev: status.rdev,
    st_nlink: status.nlink,
    st_uid: status.uid,
    st_gid: status.gid,
    st_size: status.size,
    ...splitTime('atime', status.atimeNs),
    ...splitTime('mtime', status.mtimeNs),
    ...splitTime('ctime', status.ctimeNs),
    // A file system that keeps no time of birth gives zero.
    ...splitTime('birthtime', status.birthtimeNs || status.mtimeNs),
    birthtime_available: status.birthtimeNs !== 0n,
  });
}

/** Node has no `openat` and its like, but a path through the descriptor of a directory does the same. */
function pathsAt(io: Io): (directory: number, path?: bigint) => string {
  const { AT_FDCWD } = unixConstants(io);
  const folder = io.files.descriptorFolder?.();
  return (directory, path) => {
    const name = path === undefined ? '.' : io.marshal.name(path);
    if (directory === AT_FDCWD || name.startsWith('/')) return name;
    return `${folder ?? fail('ENOTSUP')}/${io.descriptors.file(directory).host.descriptor}/${name}`;
  };
}

export function unixDispatcherNatives(io: Io): Natives {
  const errors = new UnixErrors(io);
  const { runtime, marshal, mountTables } = io;
  return failingWith(errors.exception, {
    'init()I': () =>
      Capability.BIRTH_TIME |
      (io.files.descriptorFolder?.() ? Capability.OPEN_AT : 0) |
      (runtime.library.release <= 21 ? Capability.SETTING_TIMES : 0),
    'getcwd()[B': () => marshal.newBytes(runtime.host.systemProperties()['user.dir']),
    'strerror(I)[B': (errno: number) => marshal.newBytes(errors.text(errno)),
    'getlinelen(J)I': (table: bigint) => mountTables.nextLine(table)?.length ?? -1,
    'rewind(J)V': (table: bigint) => mountTables.rewind(table),
    ...descriptorNatives(io),
    ...nameNatives(io),
    ...statusNatives(io, errors),
    ...attributeNatives(io),
    ...directoryNatives(io),
    ...accountNatives(io),
  });
}

function descriptorNatives(io: Io): Natives {
  const { marshal, descriptors } = io;
  const { O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC, O_DSYNC, O_SYNC, O_NOFOLLOW } = unixConstants(io);
  const at = pathsAt(io);
  const modeOf = (flags: number, permissions: number): OpenMode => ({
    reads: !(flags & O_WRONLY),
    writes: (flags & (O_WRONLY | O_RDWR)) !== 0,
    appends: (flags & O_APPEND) !== 0,
    creates: (flags & O_CREAT) !== 0,
    mustBeNew: (flags & O_EXCL) !== 0,
    truncates: (flags & O_TRUNC) !== 0,
    syncs: (flags & (O_SYNC | O_DSYNC)) !== 0,
    refusesLinks: (flags & O_NOFOLLOW) !== 0,
    permissions: permissions & ALL_PERMISSIONS,
  });
  return {
    'open0(JII)I': (path: bigint, flags: number, permissions: number) =>
      descriptors.open(marshal.name(path), modeOf(flags, permissions)),
    'openat0(IJII)I': (directory: number, path: bigint, flags: number, permissions: number) =>
      descriptors.open(at(directory, path), modeOf(flags, permissions)),
    'dup(I)I'(descriptor: number) {
      descriptors.file(descriptor).retain();
      return descriptors.add(descriptors.file(descriptor));
    },
    'close0(I)V': (descriptor: number) => descriptors.close(descriptor),
    'read(IJI)I': (descriptor: number, address: bigint, length: number) =>
      descriptors.stream(descriptor).read(marshal.block(address, length)),
    'write(IJI)I'(descriptor: number, address: bigint, length: number) {
      descriptors.stream(descriptor).write(marshal.block(address, length));
      return length;
    },
  };
}

function nameNatives(io: Io): Natives {
  const { marshal, files } = io;
  const { AT_REMOVEDIR } = unixConstants(io);
  const at = pathsAt(io);
  const name = (address: bigint): string => marshal.name(address);
  return {
    'link0(JJ)V': (existing: bigint, path: bigint) => files.link(name(existing), name(path)),
    'symlink0(JJ)V': (target: bigint, path: bigint) => files.symlink(name(target), name(path)),
    'unlink0(J)V': (path: bigint) => files.unlink(name(path)),
    'rename0(JJ)V': (from: bigint, to: bigint) => files.rename(name(from), name(to)),
    'unlinkat0(IJI)V': (directory: number, path: bigint, flags: number) =>
      flags & AT_REMOVEDIR ? files.removeDirectory(at(directory, path)) : files.unlink(at(directory, path)),
    'renameat0(IJIJ)V': (source: number, from: bigint, target: number, to: bigint) =>
      files.rename(at(source, from), at(target, to)),
    'mkdir0(JI)V': (path: bigint, permissions: number) =>
      files.makeDirectory(name(path), permissions & ALL_PERMISSIONS),
    'rmdir0(J)V': (path: bigint) => files.removeDirectory(name(path)),
    'mknod0(JIJ)V': () => fail('ENOTSUP'),
    'readlink0(J)[B': (path: bigint) => marshal.newBytes(files.readLink(name(path))),
    'realpath0(J)[B': (path: bigint) => marshal.newBytes(files.realPath(name(path))),
  };
}

function statusNatives(io: Io, errors: UnixErrors): Natives {
  const { marshal, files, descriptors } = io;
  const { AT_FDCWD, AT_SYMLINK_NOFOLLOW } = unixConstants(io);
  const at = pathsAt(io);
  const find = (path: bigint): FileStatus | undefined =>
    orElse(undefined, () => files.status(marshal.name(path), true));
  const checkAccess = (path: bigint, permissions: number): void => files.checkAccess(marshal.name(path), permissions);

  function stat(path: bigint, attributes: Ref, followsLinks: boolean, directory = AT_FDCWD): void {
    const name = at(directory, path);
    const status = files.status(name, followsLinks);
    // The host may have taken a path that leads through a file for one that names nothing.
    if (!status && followsLinks) files.checkAccess(name, 0);
    fillAttributes(io, attributes, status ?? fail('ENOENT'));
  }

  function errnoOf(action: () => void): number {
    try {
      action();
      return 0;
    } catch (error) {
      return errors.numberOf(error);
    }
  }

  return {
    [`stat0(J${ATTRIBUTES})V`]: (path: bigint, attributes: Ref) => stat(path, attributes, true),
    [`stat0(J${ATTRIBUTES})I`]: (path: bigint, attributes: Ref) => errnoOf(() => stat(path, attributes, true)),
    [`lstat0(J${ATTRIBUTES})V`]: (path: bigint, attributes: Ref) => stat(path, attributes, false),
    [`fstatat0(IJI${ATTRIBUTES})V`]: (directory: number, path: bigint, flags: number, attributes: Ref) =>
      stat(path, attributes, !(flags & AT_SYMLINK_NOFOLLOW), directory),
    [`fstat(I${ATTRIBUTES})V`]: (descriptor: number, attributes: Ref) =>
      fillAttributes(io, attributes, descriptors.file(descriptor).host.status()),
    'stat1(J)I': (path: bigint) => Number(find(path)?.mode ?? 0),
    'exists0(J)Z': (path: bigint) => find(path) !== undefined,
    'access0(JI)V': checkAccess,
    'access0(JI)I': (path: bigint, permissions: number) => errnoOf(() => checkAccess(path, permissions)),
    'statvfs0(JLsun/nio/fs/UnixFileStoreAttributes;)V'(path: bigint, attributes: Ref) {
      const { bsize, blocks, bfree, bavail } = files.space(marshal.name(path));
      const fields = { f_frsize: bsize, f_blocks: blocks, f_bfree: bfree, f_bavail: bavail };
      marshal.fill('sun/nio/fs/UnixFileStoreAttributes', attributes, fields);
    },
  };
}

function attributeNatives(io: Io): Natives {
  const { marshal, files, descriptors } = io;
  const { AT_SYMLINK_NOFOLLOW } = unixConstants(io);
  const at = pathsAt(io);
  const name = (address: bigint): string => marshal.name(address);
  const file = (descriptor: number) => descriptors.file(descriptor).host;
  return {
    'chown0(JII)V': (path: bigint, user: number, group: number) => files.setOwner(name(path), user, group, true),
    'lchown0(JII)V': (path: bigint, user: number, group: number) => files.setOwner(name(path), user, group, false),
    'fchown(III)V': (descriptor: number, user: number, group: number) => file(descriptor).setOwner(user, group),
    'chmod0(JI)V': (path: bigint, mode: number) => files.setPermissions(name(path), mode & ALL_PERMISSIONS),
    'fchmodat0(IJII)V': (directory: number, path: bigint, mode: number) =>
      files.setPermissions(at(directory, path), mode & ALL_PERMISSIONS),
    'fchmod(II)V': (descriptor: number, mode: number) => file(descriptor).setPermissions(mode & ALL_PERMISSIONS),
    // Copying and DOS attributes use these whatever the capabilities, so every file must seem to have none.
    'flistxattr(IJI)I': () => fail('ENOTSUP'),
    'fgetxattr0(IJJI)I': () => fail('ENODATA'),
    'fsetxattr0(IJJI)V': () => fail('ENOTSUP'),
    'fremovexattr0(IJ)V': () => fail('ENOTSUP'),
    'fchmodatNoFollowSupported0()Z': () => false,
    // The calls whose names end in "times" count in microseconds, and the others in nanoseconds.
    'utimes0(JJJ)V': (path: bigint, accessed: bigint, modified: bigint) =>
      files.setTimes(name(path), accessed * 1000n, modified * 1000n, true),
    'lutimes0(JJJ)V': (path: bigint, accessed: bigint, modified: bigint) =>
      files.setTimes(name(path), accessed * 1000n, modified * 1000n, false),
    'futimes(IJJ)V': (descriptor: number, accessed: bigint, modified: bigint) =>
      file(descriptor).setTimes(accessed * 1000n, modified * 1000n),
    'futimens(IJJ)V': (descriptor: number, accessed: bigint, modified: bigint) =>
      file(descriptor).setTimes(accessed, modified),
    'utimensat0(IJJJI)V'(directory: number, path: bigint, accessed: bigint, modified: bigint, flags: number) {
      files.setTimes(at(directory, path), accessed, modified, !(flags & AT_SYMLINK_NOFOLLOW));
    },
  };
}

function directoryNatives(io: Io): Natives {
  const { marshal, files, descriptors } = io;
  const at = pathsAt(io);
  /** A listing that was made from a descriptor closes it. */
  const listings = new Map<bigint, { readonly names: Iterator<string>; readonly descriptor?: number }>();
  let lastId = 0n;
  function list(path: string, descriptor?: number): bigint {
    listings.set(lastId + 1n, { names: files.list(path).values(), descriptor });
    return ++lastId;
  }
  return {
    'opendir0(J)J': (path: bigint) => list(marshal.name(path)),
    'fdopendir(I)J': (descriptor: number) => list(at(descriptor), descriptor),
    'readdir(J)[B'(id: bigint) {
      const { done, value } = (listings.get(id) ?? fail('EBADF')).names.next();
      return done ? NULL : marshal.newBytes(value);
    },
    'closedir(J)V'(id: bigint) {
      const descriptor = listings.get(id)?.descriptor;
      listings.delete(id);
      if (descriptor !== undefined) descriptors.close(descriptor);
    },
  };
}

/** The ways in which `Files.copy` moves a file's content. They are in one class or another, by release and system. */
export function copyNatives(io: Io): Natives {
  function copy(to: number, from: number): void {
    const [source, target] = [io.descriptors.stream(from), io.descriptors.stream(to)];
    const buffer = new Uint8Array(COPY_BYTES);
    for (let count = source.read(buffer); count > 0; count = source.read(buffer))
      target.write(buffer.subarray(0, count));
  }
  return failingWith(new UnixErrors(io).exception, {
    'transfer(IIJ)V': copy,
    'bufferedCopy0(IIJIJ)V': copy,
    'directCopy0(IIJ)I'(to: number, from: number) {
      copy(to, from);
      return 0;
    },
    // Advice may be ignored.
    'posix_fadvise(IJJI)I': () => 0,
    'clonefile0(JJI)I': () => fail('ENOTSUP'),
  });
}
