/** The file descriptors of one VM. They are its own numbers, so a program cannot reach the host's. */

import type { GuestFiles, OpenMode } from '../../../host/guest-files.ts';
import { Retry } from '../../../runtime/errors.ts';
import type { Scheduler } from '../../../runtime/threads/scheduler.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Mappings } from './mappings.ts';
import { OpenFile } from './open-file.ts';
import type { Stream } from './standard-streams.ts';
import { fail, succeeds } from './system-errors.ts';

/** What the JDK's channels take in place of a count of bytes. */
export const ChannelStatus = { END: -1, UNAVAILABLE: -2 } as const;

/** A socket, a pipe or a selector. A transfer gives a count or a `ChannelStatus`, and may throw `Retry`. */
export interface Channel extends Stream {
  readonly isClosed: boolean;
  scatter(buffers: readonly Uint8Array[]): number;
  gather(buffers: readonly Uint8Array[]): number;
  /** Wakes whatever waits for it. It may be called again. */
  close(): void;
}

/** What a blocking read of a channel throws, to wait for input. */
export class ReadLater extends Retry {
  constructor(
    task: Task<unknown>,
    readonly channel: Channel,
  ) {
    super(task);
  }
}

export class Descriptors {
  private readonly table: (Stream | undefined)[];
  private readonly firstFile: number;

  constructor(
    standardStreams: readonly Stream[],
    private readonly files: GuestFiles,
    private readonly mappings: Mappings,
    private readonly scheduler: Pick<Scheduler, 'suspend'>,
  ) {
    this.table = [...standardStreams];
    this.firstFile = standardStreams.length;
  }

  open(path: string, mode: OpenMode): number {
    return this.add(new OpenFile(this.files.open(path, mode), mode, this.mappings, this.scheduler));
  }

  add(stream: OpenFile | Channel): number {
    const free = this.table.indexOf(undefined, this.firstFile);
    const descriptor = free < 0 ? this.table.length : free;
    this.table[descriptor] = stream;
    return descriptor;
  }

  stream(descriptor: number): Stream {
    return this.table[descriptor] ?? fail('EBADF');
  }

  /** Undefined for a descriptor of another kind, or none. */
  channel(descriptor: number): Channel | undefined {
    const stream = this.table[descriptor];
    return stream && 'scatter' in stream ? (stream as Channel) : undefined;
  }

  file(descriptor: number): OpenFile {
    const stream = this.stream(descriptor);
    return stream instanceof OpenFile ? stream : fail('ESPIPE');
  }

  close(descriptor: number): void {
    const stream = this.stream(descriptor);
    this.channel(descriptor)?.close();
    this.table[descriptor] = undefined;
    if (stream instanceof OpenFile) stream.close();
  }

  closeAll(): void {
    for (let descriptor = this.firstFile; descriptor < this.table.length; descriptor++) {
      if (this.table[descriptor]) succeeds(() => this.close(descriptor));
    }
  }
}
