/** A pipe within the VM. It serves `java.nio.channels.Pipe`, and wakes selectors. */

import type { ByteStream } from '../../../../host/outside.ts';
import type { Waiting } from './endpoint.ts';
import { failure } from './failures.ts';
import { StreamEndpoint } from './stream-endpoint.ts';

/** As on Linux. */
const CAPACITY = 64 * 1024;

/** Both ends in one, so that closing either one ends the other's work. */
class PipeBuffer implements ByteStream {
  onChange = (): void => {};
  private bytes = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private isBroken = false;

  get isReadable(): boolean {
    return this.available() > 0 || this.isBroken;
  }

  get isWritable(): boolean {
    return this.available() < CAPACITY || this.isBroken;
  }

  available(): number {
    return this.end - this.start;
  }

  read(into: Uint8Array): number | undefined {
    if (!this.isReadable) return undefined;
    const count = Math.min(into.length, this.available());
    into.set(this.bytes.subarray(this.start, this.start + count));
    this.start += count;
    this.onChange();
    return count;
  }

  write([buffer, ...others]: readonly Uint8Array[]): number {
    if (this.isBroken) throw failure('EPIPE');
    const part = buffer.subarray(0, CAPACITY - this.available());
    if (part.length === 0) return 0;
    if (this.end + part.length > this.bytes.length) this.makeRoom(part.length);
    this.bytes.set(part, this.end);
    this.end += part.length;
    this.onChange();
    return part.length + (others.length > 0 ? this.write(others) : 0);
  }

  close(): void {
    this.isBroken = true;
    this.onChange();
  }

  private makeRoom(count: number): void {
    const held = this.bytes.subarray(this.start, this.end);
    const wanted = 2 * (held.length + count);
    if (wanted > this.bytes.length) this.bytes = new Uint8Array(wanted);
    this.bytes.set(held);
    [this.start, this.end] = [0, held.length];
  }
}

class PipeEnd extends StreamEndpoint {
  constructor(
    runtime: Waiting,
    private readonly buffer: PipeBuffer,
  ) {
    super(runtime);
  }

  protected stream(): ByteStream {
    return this.buffer;
  }

  protected release(): void {
    this.buffer.close();
  }
}

/** The reading end and the writing end. */
export function makePipe(runtime: Waiting): StreamEndpoint[] {
  const buffer = new PipeBuffer();
  const ends = [new PipeEnd(runtime, buffer), new PipeEnd(runtime, buffer)];
  buffer.onChange = () => {
    for (const end of ends) end.changed();
  };
  return ends;
}

/** Linux's `eventfd`, as the JDK uses it: one descriptor that reads what it has written. */
export function makeAlarm(runtime: Waiting): StreamEndpoint {
  const buffer = new PipeBuffer();
  const alarm = new PipeEnd(runtime, buffer);
  buffer.onChange = alarm.changed;
  return alarm;
}
