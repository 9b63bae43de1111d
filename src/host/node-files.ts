/** Node's file system, with failures turned into messages that a user can act on. */
import type { FileSystem, OpenFile } from './host.ts';
import { InputError } from './input-error.ts';
import { builtin } from './node-builtins.ts';

const fs = builtin('node:fs');

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a directory',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or directory',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of the path is not a directory',
  EROFS: 'the file system is read-only',
};

function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
}

function kind(path: string): 'file' | 'directory' | undefined {
  try {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    return status && (status.isDirectory() ? 'directory' : 'file');
  } catch {
    // A name that is too long, or that leads through a file or a locked directory, names nothing.
    return undefined;
  }
}

function stamp(path: string): string | undefined {
  try {
    const { size, dev, ino, mtimeMs, ctimeMs } = fs.statSync(path);
    return `${size} ${dev} ${ino} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}

function readAt(descriptor: number, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length; ) {
    const count = fs.readSync(descriptor, bytes, filled, length - filled, position + filled);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}

function open(path: string): OpenFile {
  const descriptor = fs.openSync(path, 'r');
  const close = (): void => fs.closeSync(descriptor);
  try {
    const status = fs.fstatSync(descriptor);
    if (status.isFIFO()) {
      // A pipe, as in `@<(command)`, has no size and cannot seek.
      const bytes = fs.readFileSync(descriptor);
      return { size: bytes.length, read: (position, length) => bytes.subarray(position, position + length), close };
    }
    const read = (position: number, length: number): Uint8Array =>
      attempt('read', path, () => readAt(descriptor, position, length));
    return { size: status.size, read, close };
  } catch (error) {
    close();
    throw error;
  }
}

export const nodeFiles: FileSystem = {
  kind,
  stamp,
  list: (directory) => attempt('list', directory, () => fs.readdirSync(directory)),
  open: (path) => attempt('read', path, () => open(path)),
  realPath: (path) => attempt('read', path, () => fs.realpathSync.native(path)),
};

/** A device, a pipe or one of the process's own streams, which must be written to and never replaced. */
export function isStream(path: string): boolean {
  if (/^\/dev\/(stdout$|stderr$|fd\/)/.test(path)) return true;
  return kind(path) === 'file' && !fs.statSync(path).isFile();
}

/** Writes `data` beside the file that `path` leads to, and hands both names to `finish`. */
function withDraft(path: string, data: string | Uint8Array, finish: (draft: string, target: string) => void): void {
  const { dirname, join } = builtin('node:path');
  if (kind(path) === 'directory' || path.endsWith('/')) {
    throw new InputError(`Cannot write ${path}: it names a directory. Add a file name.`);
  }
  const target = kind(path) ? fs.realpathSync(path) : path;
  const directory = dirname(target);
  if (kind(directory) !== 'directory') {
    throw new InputError(`Cannot write ${path}: there is no directory ${directory}. Create it first.`);
  }
  // This also fails for a name that the file system cannot hold.
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const draft = join(directory, `.cortado-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    fs.writeFileSync(draft, data, { flag: 'wx', mode: existing?.mode });
    finish(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Replaces the file in one step, so a reader or a crash never meets half of it. Throws `InputError`. */
export function writeFileWhole(path: string, data: string | Uint8Array): void {
  attempt('write', path, () => (isStream(path) ? fs.appendFileSync(path, data) : withDraft(path, data, fs.renameSync)));
}

/** Throws the `InputError` that `writeFileWhole` would, before a long run, and leaves the file as it is. */
export function checkWritable(path: string): void {
  attempt('write', path, () =>
    isStream(path) ? fs.accessSync(path, fs.constants.W_OK) : withDraft(path, '', () => {}),
  );
}
