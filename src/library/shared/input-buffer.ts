/** What the host has handed over of standard input. A thread that waits for more holds up no other. */

import type { Input } from '../../host/host.ts';
import { Retry } from '../../runtime/errors.ts';
import type { Scheduler } from '../../runtime/threads/scheduler.ts';
import type { Task } from '../../runtime/threads/thread.ts';

/** How long the host gets to hand over bytes that are likely to be there already. */
const PATIENCE_MS = 200;
const FIRST_PATIENCE_MS = 50;
/** A piece this large comes from a program that is pouring out data, and not from a dialogue. */
const BULK_BYTES = 4096;

/** Its methods may throw `Retry`. */
export class InputBuffer {
  private buffered: Uint8Array = new Uint8Array(0);
  private request: Promise<void> | undefined;
  private hasEnded = false;
  private failure: { readonly error: unknown } | undefined;
  /** How long `available` waits for the next piece. A program that stops at the first zero would lose the rest. */
  private patienceMs = FIRST_PATIENCE_MS;
  private hasPeeked = false;

  constructor(
    private readonly input: Input,
    private readonly scheduler: Pick<Scheduler, 'await'>,
  ) {}

  /** Gives the number of bytes read, which is 0 at the end. Throws what the host's read threw. */
  read(into: Uint8Array): number {
    if (this.isStarved()) throw new Retry(this.scheduler.await(this.ask()));
    if (this.failure) throw this.failure.error;
    const count = Math.min(into.length, this.buffered.length);
    into.set(this.buffered.subarray(0, count));
    this.buffered = this.buffered.subarray(count);
    return count;
  }

  available(): number {
    if (this.isStarved() && !this.hasPeeked) throw new Retry(this.peek());
    this.hasPeeked = false;
    return this.buffered.length;
  }

  private isStarved(): boolean {
    return this.buffered.length === 0 && !this.hasEnded;
  }

  private *peek(): Task<void> {
    const { patienceMs } = this;
    this.patienceMs = 0;
    const arrival = this.ask();
    yield* this.scheduler.await(
      new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, patienceMs);
        arrival.then(() => {
          clearTimeout(timer);
          resolve();
        });
      }),
    );
    this.hasPeeked = true;
  }

  private ask(): Promise<void> {
    this.request ??= this.input.read().then(
      (bytes) => {
        this.request = undefined;
        this.hasEnded = bytes === undefined;
        this.buffered = bytes ?? this.buffered;
        this.patienceMs = this.buffered.length >= BULK_BYTES ? PATIENCE_MS : 0;
      },
      (error) => {
        this.hasEnded = true;
        this.failure = { error };
      },
    );
    return this.request;
  }
}
