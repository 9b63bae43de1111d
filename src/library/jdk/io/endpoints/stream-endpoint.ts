/** A descriptor for a connection or a pipe, which blocks or does not as the program has chosen. */

import type { ByteStream } from '../../../../host/outside.ts';
import { Retry } from '../../../../runtime/errors.ts';
import type { Thread } from '../../../../runtime/threads/thread.ts';
import { ChannelStatus, ReadLater } from '../descriptors.ts';
import { ioException } from '../system-errors.ts';
import { Endpoint, Ready } from './endpoint.ts';
import { failure, textOf } from './failures.ts';

function without(buffers: readonly Uint8Array[], count: number): Uint8Array[] {
  let skipped = 0;
  return buffers
    .map((buffer) => {
      const start = Math.max(0, count - skipped);
      skipped += buffer.length;
      return buffer.subarray(start);
    })
    .filter(({ length }) => length > 0);
}

export abstract class StreamEndpoint extends Endpoint {
  protected hasShutInput = false;
  protected hasShutOutput = false;
  /** A native that has waited is called again from its start, so this holds how far each thread's write has come. */
  private readonly progress = new WeakMap<Thread, number>();

  /** Its `onChange` is this endpoint's `changed`. */
  protected abstract stream(): ByteStream;

  protected readiness(): number {
    const { isReadable, isWritable } = this.stream();
    return (isReadable || this.hasShutInput ? Ready.IN : 0) | (isWritable || this.hasShutOutput ? Ready.OUT : 0);
  }

  protected readFailure(error: unknown): unknown {
    return ioException(textOf(error));
  }

  override read(into: Uint8Array): number {
    return Math.max(0, this.scatter([into]));
  }

  override write(bytes: Uint8Array): void {
    this.gather([bytes]);
  }

  override available(): number {
    return this.isClosed ? 0 : this.stream().available();
  }

  override scatter(buffers: readonly Uint8Array[]): number {
    let total = 0;
    for (const buffer of without(buffers, 0)) {
      // The end, or an error, is for the next read to find.
      if (total > 0 && this.available() === 0) break;
      const count = this.receive(buffer);
      if (count === 0) return ChannelStatus.END;
      if (count === undefined) {
        if (this.isBlocking) throw new ReadLater(this.waitFor(Ready.IN), this);
        return ChannelStatus.UNAVAILABLE;
      }
      total += count;
      if (count < buffer.length) break;
    }
    return total;
  }

  override gather(buffers: readonly Uint8Array[]): number {
    const thread = this.runtime.scheduler.current;
    let written = this.progress.get(thread) ?? 0;
    this.progress.delete(thread);
    for (let rest = without(buffers, written); rest.length > 0; rest = without(buffers, written)) {
      const count = this.send(rest);
      if (!this.isBlocking) return count || ChannelStatus.UNAVAILABLE;
      written += count;
      if (count > 0) continue;
      this.progress.set(thread, written);
      throw new Retry(this.waitFor(Ready.OUT));
    }
    return written;
  }

  private receive(into: Uint8Array): number | undefined {
    if (this.isClosed) return 0;
    try {
      return this.stream().read(into) ?? (this.hasShutInput ? 0 : undefined);
    } catch (error) {
      throw this.readFailure(error);
    }
  }

  private send(buffers: readonly Uint8Array[]): number {
    try {
      if (this.isClosed || this.hasShutOutput) throw failure('EPIPE');
      return this.stream().write(buffers);
    } catch (error) {
      throw ioException(textOf(error));
    }
  }
}
