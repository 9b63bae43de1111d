/**
 * What each thread has used: processor time, heap, and time spent blocked or waiting. Only one thread runs at a time,
 * so each is charged with what the whole VM used during its turns. The books open when `ThreadMXBean` is first asked for.
 */

import type { CpuTime } from '../../../host/meters.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import type { History } from './history.ts';

export class Account {
  userMs = 0;
  totalMs = 0;
  allocatedBytes = 0;
  blockedMs = 0;
  waitedMs = 0;
  /** The pause that it is in, if that is timed. */
  pause: { readonly kind: 'blockedMs' | 'waitedMs'; sinceMs: number } | undefined;
}

interface Reading {
  readonly nowMs: number;
  readonly cpu: CpuTime | undefined;
  readonly allocatedBytes: number;
}

export class ThreadAccounts {
  timesProcessor: boolean;
  countsAllocation = true;
  timesContention = false;
  private readonly accounts = new WeakMap<Thread, Account>();
  private last: Reading;

  constructor(
    private readonly runtime: NativeEnv,
    private readonly history: History,
  ) {
    this.timesProcessor = runtime.host.meters !== undefined;
    this.last = this.read();
    runtime.events.on('threadRunning', (thread) => {
      this.last = this.read();
      const account = this.stored(thread);
      this.chargePause(account);
      account.pause = undefined;
    });
    runtime.events.on('threadStopped', (thread) => {
      this.chargeTurn(thread);
      this.beginPause(thread);
    });
  }

  /** Up to now. */
  of(thread: Thread): Account {
    if (thread === this.runtime.scheduler.current) this.chargeTurn(thread);
    const account = this.stored(thread);
    this.chargePause(account);
    return account;
  }

  /** By all threads, since the VM started. */
  allocatedBytes(): number {
    return this.history.freedBytes + this.runtime.heap.usedBytes();
  }

  resetContention(thread: Thread): void {
    Object.assign(this.stored(thread), { blockedMs: 0, waitedMs: 0, pause: undefined });
  }

  /** Starts to time the pause that a thread is in, if any. */
  beginPause(thread: Thread): void {
    const { state } = thread;
    if (!this.timesContention || state === ThreadState.RUNNABLE || state === ThreadState.HELD_UP) return;
    const kind = state === ThreadState.BLOCKED ? 'blockedMs' : 'waitedMs';
    this.stored(thread).pause = { kind, sinceMs: this.runtime.host.now() };
  }

  private stored(thread: Thread): Account {
    const account = this.accounts.get(thread) ?? new Account();
    this.accounts.set(thread, account);
    return account;
  }

  private read(): Reading {
    const { host } = this.runtime;
    const cpu = this.timesProcessor ? host.meters?.threadTime() : undefined;
    return { nowMs: host.now(), cpu, allocatedBytes: this.allocatedBytes() };
  }

  private chargeTurn(thread: Thread): void {
    const [account, before, after] = [this.stored(thread), this.last, this.read()];
    this.last = after;
    account.allocatedBytes += after.allocatedBytes - before.allocatedBytes;
    if (!before.cpu || !after.cpu) return;
    // The host's figure may include the engine's own threads, but one thread cannot have run for longer than its turn.
    const totalMs = Math.min(after.cpu.totalMs - before.cpu.totalMs, after.nowMs - before.nowMs);
    account.totalMs += totalMs;
    account.userMs += Math.min(after.cpu.userMs - before.cpu.userMs, totalMs);
  }

  private chargePause(account: Account): void {
    const { pause } = account;
    if (!pause) return;
    const nowMs = this.runtime.host.now();
    account[pause.kind] += nowMs - pause.sinceMs;
    pause.sinceMs = nowMs;
  }
}
