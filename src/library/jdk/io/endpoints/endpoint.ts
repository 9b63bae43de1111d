/** What a socket, a pipe and a selector have in common: a thread can wait until one is ready. */

import type { NativeEnv } from '../../../../runtime/environments.ts';
import type { Task } from '../../../../runtime/threads/thread.ts';
import type { Channel } from '../descriptors.ts';
import { fail } from '../system-errors.ts';

/** The bits of `poll` and of `epoll`. */
export const Ready = { IN: 1, OUT: 4, ERROR: 8, HUNG_UP: 16, INVALID: 32 } as const;
/** These are reported whether or not they were asked for. */
const ALWAYS_WANTED = Ready.ERROR | Ready.HUNG_UP;
export const FOR_EVER = Number.POSITIVE_INFINITY;
const MAX_TIMER_MS = 2 ** 31 - 1;

export type Waiting = Pick<NativeEnv, 'scheduler' | 'host'>;

export abstract class Endpoint implements Channel {
  isBlocking = true;
  isClosed = false;
  readonly watchers = new Set<() => void>();

  constructor(protected readonly runtime: Waiting) {
    // Connections must be accepted, and input noticed, even while every thread computes.
    runtime.scheduler.hostLoop.isShared = true;
  }

  protected abstract readiness(): number;

  /** Gives back what it has of the host's. It is called once. */
  protected abstract release(): void;

  /** Those bits of `Ready` that hold now. */
  ready(wanted: number): number {
    return (this.isClosed ? Ready.IN | Ready.OUT | Ready.HUNG_UP : this.readiness()) & (wanted | ALWAYS_WANTED);
  }

  /** Says that it may have become ready. */
  readonly changed = (): void => {
    for (const watcher of this.watchers) watcher();
  };

  /** Blocks the current thread alone until one of the bits holds, and gives them. Gives 0 if the time runs out. */
  *waitFor(wanted: number, timeoutMs = FOR_EVER): Task<number> {
    const { scheduler, host } = this.runtime;
    const deadline = host.now() + timeoutMs;
    if (timeoutMs === 0 && !this.ready(wanted)) yield* scheduler.await(this.hearFromHost());
    for (let left = timeoutMs; left > 0 && !this.ready(wanted); left = deadline - host.now()) {
      // Other threads may be busy, and the answer may be there already.
      scheduler.hostLoop.demandTurn();
      yield* scheduler.await(this.nextChange(left));
    }
    return this.ready(wanted);
  }

  read(_into: Uint8Array): number {
    return fail('EINVAL');
  }

  write(_bytes: Uint8Array): void {
    fail('EINVAL');
  }

  scatter(_buffers: readonly Uint8Array[]): number {
    return fail('EINVAL');
  }

  gather(_buffers: readonly Uint8Array[]): number {
    return fail('EINVAL');
  }

  available(): number {
    return 0;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.release();
    this.changed();
  }

  /** The first turn of the event loop may end without its having asked the system for news. */
  private async hearFromHost(): Promise<void> {
    const { host, scheduler } = this.runtime;
    for (let turn = 0; turn < 2; turn++) {
      scheduler.hostLoop.demandTurn();
      await host.nextTurn?.();
    }
  }

  private nextChange(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.watchers.delete(wake);
        resolve();
        // A promise does nothing until the running thread pauses.
        this.runtime.scheduler.hostLoop.demandTurn();
      };
      const timer = timeoutMs === FOR_EVER ? undefined : setTimeout(wake, Math.min(Math.ceil(timeoutMs), MAX_TIMER_MS));
      timer?.unref?.();
      this.watchers.add(wake);
    });
  }
}
