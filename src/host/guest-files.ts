/**
 * The files that Java programs see. The operations are POSIX's, and each fails by throwing an error whose `code` is the
 * POSIX name of the cause, such as `ENOENT`. `file-names.ts` says how a name that is not UTF-8 is spelled.
 */
export interface GuestFiles {
  open(path: string, mode: OpenMode): GuestFile;
  /** Undefined if nothing has that name, which is too common an answer to throw for. */
  status(path: string, followsLinks: boolean): FileStatus | undefined;
  /** `permissions` is a sum of 4 to read, 2 to write and 1 to execute. */
  checkAccess(path: string, permissions: number): void;
  list(directory: string): string[];
  realPath(path: string): string;
  /** The folder, if the system has one, in which each `GuestFile.descriptor` names its open file, even after a move. */
  descriptorFolder?(): string | undefined;
  readLink(path: string): string;
  space(path: string): Space;
  makeDirectory(path: string, permissions: number): void;
  removeDirectory(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  link(existing: string, path: string): void;
  symlink(target: string, path: string): void;
  setPermissions(path: string, permissions: number): void;
  /** An id of -1 stays as it is. */
  setOwner(path: string, user: number, group: number, followsLinks: boolean): void;
  /** Times are nanoseconds since 1970. */
  setTimes(path: string, accessed: bigint, modified: bigint, followsLinks: boolean): void;
}

export interface OpenMode {
  readonly reads?: boolean;
  readonly writes?: boolean;
  readonly appends?: boolean;
  readonly creates?: boolean;
  /** With `creates`: fail if the name is taken. */
  readonly mustBeNew?: boolean;
  readonly truncates?: boolean;
  /** Each write reaches the disk before it returns. */
  readonly syncs?: boolean;
  readonly refusesLinks?: boolean;
  /** Of a file that is created. */
  readonly permissions?: number;
}

/** An open file has no position of its own. Pipes and devices are given null for one. */
export interface GuestFile {
  /** The system's own descriptor, which a child process can be given. */
  readonly descriptor?: number;
  /** Gives the number of bytes read, which is 0 at the end. A pipe or a device that has none yet may fail with `EAGAIN`. */
  read(into: Uint8Array, position: number | null): number;
  /** Gives the number of bytes written, which may be fewer than all. */
  write(bytes: Uint8Array, position: number | null): number;
  status(): FileStatus;
  truncate(size: number): void;
  sync(): void;
  setPermissions(permissions: number): void;
  setOwner(user: number, group: number): void;
  setTimes(accessed: bigint, modified: bigint): void;
  /**
   * Locks the bytes from `start` up to `end` against other processes. Gives what unlocks them, or undefined if taken.
   */
  tryLock(start: number, end: number, isShared: boolean): (() => void) | undefined;
  close(): void;
}

/** The fields of POSIX's `struct stat`, with times in nanoseconds since 1970. */
export type FileStatus = Readonly<
  Record<
    'mode' | 'dev' | 'ino' | 'rdev' | 'nlink' | 'uid' | 'gid' | 'size' | `${'a' | 'm' | 'c' | 'birth'}timeNs`,
    bigint
  >
>;

/** The block size of a file system, and how many blocks it has: in all, free, and free to this user. */
export type Space = Readonly<Record<'bsize' | 'blocks' | 'bfree' | 'bavail', bigint>>;

/** The bits of `FileStatus.mode` that tell the kind of file. */
export const FileType = { MASK: 0o170000, DEVICE: 0o020000, DIRECTORY: 0o040000, REGULAR: 0o100000 } as const;

export function typeOf(status: FileStatus): number {
  return Number(status.mode) & FileType.MASK;
}
