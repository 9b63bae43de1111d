/**
 * File locks between Cortado processes of one user. Node cannot take the system's own locks, so each lock is an empty
 * file in the temporary directory, whose name says what is locked and by which process. On Linux, the system's locks
 * are respected too, though their holders cannot see these.
 */
import type { FileStatus } from './guest-files.ts';
import { builtin } from './node-builtins.ts';

const fs = builtin('node:fs');

interface Range {
  readonly start: number;
  readonly end: number;
  readonly isShared: boolean;
}

const NAME_VERSION = 'v1';

function conflict(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end && !(a.isShared && b.isShared);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    // A process of another user has taken over the number, if it is in use at all.
    return false;
  }
}

function lockDirectory(): string {
  const user = process.getuid?.() ?? 0;
  const directory = `${builtin('node:os').tmpdir()}/cortado-locks-${user}`;
  fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
  if (fs.lstatSync(directory).uid === user) return directory;
  throw Object.assign(new Error(`${directory} belongs to another user`), { code: 'ENOLCK' });
}

function systemLocks({ dev, ino }: FileStatus): Range[] {
  if (!fs.existsSync('/proc/locks')) return [];
  const [major, minor] = [(dev >> 8n) & 0xfffn, (dev & 0xffn) | ((dev >> 12n) & 0xfff00n)];
  const file = `${major.toString(16).padStart(2, '0')}:${minor.toString(16).padStart(2, '0')}:${ino}`;
  const line = new RegExp(`^\\d+: (?:POSIX|OFDLCK) +\\w+ +(\\w+) +\\S+ ${file} (\\d+) (\\w+)$`, 'gm');
  return [...fs.readFileSync('/proc/locks', 'latin1').matchAll(line)].map(([, kind, first, last]) => ({
    start: Number(first),
    end: last === 'EOF' ? Number.POSITIVE_INFINITY : Number(last) + 1,
    isShared: kind === 'READ',
  }));
}

/** Announces the lock before it looks for others, so of two rivals at most one succeeds. */
export function tryLock(file: FileStatus, range: Range): (() => void) | undefined {
  const directory = lockDirectory();
  const prefix = `${NAME_VERSION}_${file.dev}_${file.ino}_`;
  const remove = (name: string): void => fs.rmSync(`${directory}/${name}`, { force: true });
  const unique = Math.random().toString(36).slice(2);
  const own = prefix + [process.pid, range.start, range.end, range.isShared, unique].join('_');
  fs.writeFileSync(`${directory}/${own}`, '');
  const others = systemLocks(file);
  for (const name of fs.readdirSync(directory)) {
    if (name === own || !name.startsWith(prefix)) continue;
    const [pid, start, end, isShared] = name.slice(prefix.length).split('_');
    if (isAlive(Number(pid))) others.push({ start: Number(start), end: Number(end), isShared: isShared === 'true' });
    else remove(name);
  }
  if (!others.some((other) => conflict(other, range))) return () => remove(own);
  remove(own);
  return undefined;
}
