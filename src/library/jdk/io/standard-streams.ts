/** Standard input, output and error. A thread that waits for input holds up no other. */

import type { Input, Output } from '../../../host/host.ts';
import { Retry } from '../../../runtime/errors.ts';
import type { Scheduler } from '../../../runtime/threads/scheduler.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { fail } from './system-errors.ts';

/** What a descriptor leads to. Its methods may throw `Retry`. */
export interface Stream {
  /** Gives the number of bytes read, which is 0 at the end. */
  read(into: Uint8Array): number;
  write(bytes: Uint8Array): void;
  available(): number;
}

/** How long the host gets to open its input and hand over what is waiting there already. */
const FIRST_PEEK_MS = 50;

export class StandardInput implements Stream {
  private buffered: Uint8Array = new Uint8Array(0);
  private request: Promise<void> | undefined;
  /** How the input ended, once it has. */
  private end: 'complete' | 'failed' | undefined;
  private hasAsked = false;
  private hasPeeked = false;

  constructor(
    private readonly input: Input,
    private readonly scheduler: Scheduler,
  ) {}

  read(into: Uint8Array): number {
    if (this.isStarved()) throw new Retry(this.scheduler.await(this.ask()));
    if (this.end === 'failed') fail('EIO');
    const count = Math.min(into.length, this.buffered.length);
    into.set(this.buffered.subarray(0, count));
    this.buffered = this.buffered.subarray(count);
    return count;
  }

  write(): void {
    fail('EBADF');
  }

  available(): number {
    if (this.isStarved() && !this.hasPeeked) throw new Retry(this.peek());
    this.hasPeeked = false;
    return this.buffered.length;
  }

  private isStarved(): boolean {
    return this.buffered.length === 0 && this.end === undefined;
  }

  private *peek(): Task<void> {
    const patience = this.hasAsked ? 0 : FIRST_PEEK_MS;
    yield* this.scheduler.await(Promise.race([this.ask(), new Promise((resolve) => setTimeout(resolve, patience))]));
    this.hasPeeked = true;
  }

  private ask(): Promise<void> {
    this.hasAsked = true;
    this.request ??= this.input.read().then(
      (bytes) => {
        this.request = undefined;
        if (bytes) this.buffered = bytes;
        else this.end = 'complete';
      },
      () => {
        this.end = 'failed';
      },
    );
    return this.request;
  }
}

export function standardOutput(output: Output): Stream {
  return {
    read: () => fail('EBADF'),
    write(bytes) {
      try {
        output.write(bytes);
      } catch (error) {
        if (error instanceof Error && 'code' in error) throw error;
        fail('EPIPE');
      }
    },
    available: () => 0,
  };
}
