/** A host's file, with the position and the locks that a descriptor has. */

import { FileType, type GuestFile, type OpenMode, typeOf } from '../../../host/guest-files.ts';
import { Retry } from '../../../runtime/errors.ts';
import type { Scheduler } from '../../../runtime/threads/scheduler.ts';
import { ThreadState } from '../../../runtime/threads/thread.ts';
import type { Stream } from './standard-streams.ts';
import { codeOf, fail } from './system-errors.ts';

/** Keeps copies of parts of files in step with them. */
export interface Observer {
  willRead(file: OpenFile, position: number, length: number): void;
  wrote(file: OpenFile, position: number, bytes: Uint8Array): void;
}

const COPY_BYTES = 256 * 1024;
/** A thread that finds a pipe empty looks again after a pause, which doubles from the first of these to the second. */
const Pause = { FIRST_MS: 0.25, MAX_MS: 16 } as const;

export class OpenFile implements Stream {
  /** The same for every descriptor of one file. */
  readonly identity: string;
  readonly type: number;
  private offset = 0;
  /** The descriptor, and the mappings that outlive it. */
  private users = 1;
  private pauseMs: number = Pause.FIRST_MS;
  private readonly unlockers = new Map<string, () => void>();

  constructor(
    readonly host: GuestFile,
    readonly mode: OpenMode,
    private readonly observer: Observer,
    /** Not needed for a regular file, which never waits. */
    private readonly scheduler?: Pick<Scheduler, 'suspend'>,
  ) {
    const status = host.status();
    this.identity = `${status.dev}:${status.ino}`;
    this.type = typeOf(status);
  }

  get isRegular(): boolean {
    return this.type === FileType.REGULAR;
  }

  get size(): number {
    return Number(this.host.status().size);
  }

  get position(): number {
    return this.offset;
  }

  seek(position: number): number {
    if (!this.isRegular && this.type !== FileType.DEVICE) fail('ESPIPE');
    if (position < 0 || position > Number.MAX_SAFE_INTEGER) fail('EINVAL');
    this.offset = position;
    return position;
  }

  read(into: Uint8Array): number {
    const count = this.isRegular ? this.readAt(into, this.offset) : this.readNext(into);
    this.offset += count;
    return count;
  }

  readAt(into: Uint8Array, position: number): number {
    if (position > Number.MAX_SAFE_INTEGER) return 0;
    this.observer.willRead(this, position, into.length);
    return this.host.read(into, position);
  }

  write(bytes: Uint8Array): void {
    if (this.mode.appends) this.offset = this.size;
    this.writeAt(bytes, this.isRegular && !this.mode.appends ? this.offset : null);
    this.offset += bytes.length;
  }

  writeAt(bytes: Uint8Array, position: number | null): void {
    if (position !== null && position > Number.MAX_SAFE_INTEGER) fail('EFBIG');
    for (let written = 0; written < bytes.length; ) {
      written += this.host.write(bytes.subarray(written), position === null ? null : position + written);
    }
    this.observer.wrote(this, position ?? this.offset, bytes);
  }

  available(): number {
    return this.isRegular ? Math.max(0, this.size - this.offset) : 0;
  }

  /** Copies up to `limit` bytes from `position` on, and says how many. */
  copyTo(target: Stream, position: number, limit: number): number {
    const buffer = new Uint8Array(Math.min(limit, COPY_BYTES));
    let copied = 0;
    while (copied < limit) {
      const count = this.readAt(buffer.subarray(0, limit - copied), position + copied);
      if (count === 0) break;
      target.write(buffer.subarray(0, count));
      copied += count;
    }
    return copied;
  }

  tryLock(start: number, end: number, isShared: boolean): boolean {
    const unlock = this.host.tryLock(start, end, isShared);
    if (unlock) this.unlockers.set(`${start}-${end}`, unlock);
    return unlock !== undefined;
  }

  unlock(start: number, end: number): void {
    this.unlockers.get(`${start}-${end}`)?.();
    this.unlockers.delete(`${start}-${end}`);
  }

  retain(): void {
    this.users++;
  }

  release(): void {
    if (--this.users === 0) this.host.close();
  }

  close(): void {
    for (const unlock of this.unlockers.values()) unlock();
    this.release();
  }

  private readNext(into: Uint8Array): number {
    const { scheduler, pauseMs } = this;
    try {
      const count = this.host.read(into, null);
      this.pauseMs = Pause.FIRST_MS;
      return count;
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' || !scheduler) throw error;
      this.pauseMs = Math.min(2 * pauseMs, Pause.MAX_MS);
      throw new Retry(scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'a pipe or a device' }), pauseMs));
    }
  }
}
