/**
 * Monitors. Only one thread runs at a time, so the engines lock an object by pushing it on the lock stack. An object
 * gets a `Monitor` here, and its INFLATED bit, only if it is still locked when another thread runs or it is waited on.
 *
 * Blocked threads get a monitor in the order in which they came. A running thread may take it ahead of the first in
 * line, which saves a switch for each release, but only until that one has had a turn and found it taken. Where the scheduler
 * ranks threads, rank comes before that order.
 */

import { type Forward, Header, type Ref, Region, Register } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { ClassTable } from '../classes/class-table.ts';
import { JavaError } from '../errors.ts';
import type { Objects } from '../objects.ts';
import type { Scheduler } from './scheduler.ts';
import { type Obstacle, type Ranking, type Task, type Thread, ThreadState } from './thread.ts';

class Monitor {
  owner: Thread | undefined;
  /** Zero while an owner that was handed the monitor has yet to run. */
  count = 0;
  readonly entering: Thread[] = [];
  readonly waiting: Thread[] = [];
  /** How many threads are in `wait`, notified or not. */
  waits = 0;
  /** The thread that was last woken to try for the monitor. */
  woken: Thread | undefined;
  /** Set when that thread lost. The next release hands the monitor over, so that no thread starves. */
  handsOver = false;

  constructor(public object: Ref) {}
}

function notOwner(): JavaError {
  return new JavaError('IllegalMonitorStateException', 'current thread is not owner');
}

interface Parts {
  readonly memory: Memory;
  readonly classes: ClassTable;
  readonly objects: Objects;
  readonly scheduler: Scheduler;
}

export class Monitors {
  private inflated = new Map<Ref, Monitor>();
  /** The one that was found last. A program mostly enters, notifies and leaves one monitor in a row. */
  private latest: Monitor | undefined;
  private readonly i32: Int32Array;

  constructor(private readonly runtime: Parts) {
    this.i32 = runtime.memory.i32;
    this.i32[Region.LOCK_STACK >> 2] = -1;
    this.i32[Register.LOCK_TOP >> 2] = Region.LOCK_STACK;
  }

  /** If this returns false, the thread is blocked, and must try again when it is woken. */
  tryEnter(object: Ref): boolean {
    this.inflateAll();
    return this.acquire(this.monitorOf(object));
  }

  /** `tryEnter`, for a task. */
  *enter(object: Ref): Task<void> {
    const held = this.runtime.objects.hold(object);
    while (!this.tryEnter(held.ref)) yield;
  }

  exit(object: Ref): void {
    const monitor = this.owned(object);
    if (--monitor.count === 0) this.release(monitor);
  }

  /** `exit`, for the instruction. If this returns false, the thread must give way, and then run the instruction again. */
  tryExit(object: Ref): boolean {
    const { scheduler } = this.runtime;
    const thread = scheduler.current;
    if (thread.hasExited) thread.hasExited = false;
    else {
      this.exit(object);
      thread.hasExited = scheduler.preempt();
    }
    return !thread.hasExited;
  }

  holds(object: Ref): boolean {
    for (let entry = this.i32[Register.LOCK_TOP >> 2]; entry > Region.LOCK_STACK; entry -= 4) {
      if (this.i32[entry >> 2] === object) return true;
    }
    return this.find(object)?.owner === this.runtime.scheduler.current;
  }

  checkOwner(object: Ref): void {
    if (!this.holds(object)) throw notOwner();
  }

  /** Says whether the wait ended by a notification, and not by its timeout or an interrupt. */
  *wait(object: Ref, timeoutMs?: number): Task<boolean> {
    const { scheduler } = this.runtime;
    const thread = scheduler.current;
    const monitor = this.owned(object);
    const { count } = monitor;
    monitor.waits++;
    monitor.waiting.push(thread);
    this.release(monitor);
    const obstacle = (): Obstacle => ({ what: `a notify on ${this.describe(monitor)}`, monitor: monitor.object });
    yield* scheduler.suspend(ThreadState.WAITING, obstacle, timeoutMs);
    const position = monitor.waiting.indexOf(thread);
    if (position >= 0) monitor.waiting.splice(position, 1);
    while (!this.acquire(monitor)) yield;
    monitor.count = count;
    monitor.waits--;
    return position < 0;
  }

  notify(object: Ref, all: boolean): void {
    this.checkOwner(object);
    const waiting = this.find(object)?.waiting;
    if (!waiting?.length) return;
    const { scheduler } = this.runtime;
    for (const thread of all ? waiting.splice(0) : [scheduler.takeFirst(waiting)]) scheduler.wake(thread);
  }

  /** Empties the lock stack, which belongs to the current thread. */
  inflateAll(): void {
    const { i32 } = this;
    for (; i32[Register.LOCK_TOP >> 2] > Region.LOCK_STACK; i32[Register.LOCK_TOP >> 2] -= 4) {
      const monitor = this.monitorOf(i32[i32[Register.LOCK_TOP >> 2] >> 2] as Ref);
      monitor.owner = this.runtime.scheduler.current;
      monitor.count++;
    }
  }

  /** Frees whatever the current thread, which has ended, left locked. */
  releaseAll(): void {
    this.inflateAll();
    for (const monitor of this.inflated.values()) {
      if (monitor.owner === this.runtime.scheduler.current) this.release(monitor);
    }
  }

  /** The current thread will not try for the monitor that it was woken for, so the next in line gets its chance. */
  stepAside(): void {
    const thread = this.runtime.scheduler.current;
    thread.wanted = undefined;
    for (const monitor of this.inflated.values()) {
      if (monitor.woken !== thread) continue;
      monitor.woken = undefined;
      if (monitor.count === 0) this.release(monitor);
    }
  }

  heldBy(thread: Thread): string[] {
    this.inflateAll();
    return [...this.inflated.values()].filter(({ owner }) => owner === thread).map((monitor) => this.describe(monitor));
  }

  /** The owner of each object that is locked. The keys are stale after an allocation. */
  owners(): Map<Ref, Thread> {
    this.inflateAll();
    return new Map([...this.inflated].flatMap(([object, { owner }]) => (owner ? [[object, owner]] : [])));
  }

  updateRoots(forward: Forward): void {
    if (this.inflated.size === 0) return;
    const monitors = [...this.inflated.values()];
    for (const monitor of monitors) monitor.object = forward(monitor.object);
    this.inflated = new Map(monitors.map((monitor) => [monitor.object, monitor]));
  }

  private describe({ object }: Monitor): string {
    const { classes, objects } = this.runtime;
    return `the monitor of ${classes.of(object).javaName}@${objects.identityHash(object).toString(16)}`;
  }

  private find(object: Ref): Monitor | undefined {
    if (this.latest?.object !== object) this.latest = this.inflated.get(object);
    return this.latest;
  }

  private monitorOf(object: Ref): Monitor {
    let monitor = this.find(object);
    if (!monitor) {
      monitor = new Monitor(object);
      this.inflated.set(object, monitor);
      this.i32[(object + Header.STATE) >> 2] |= Header.INFLATED;
    }
    return monitor;
  }

  private owned(object: Ref): Monitor {
    this.inflateAll();
    this.checkOwner(object);
    return this.monitorOf(object);
  }

  private acquire(monitor: Monitor): boolean {
    const { scheduler } = this.runtime;
    const thread = scheduler.current;
    const wasWoken = monitor.woken === thread;
    if (wasWoken) monitor.woken = undefined;
    if (!monitor.owner || monitor.owner === thread) {
      monitor.owner = thread;
      monitor.count++;
      thread.wanted = undefined;
      return true;
    }
    monitor.handsOver ||= wasWoken;
    if (wasWoken) monitor.entering.unshift(thread);
    else monitor.entering.push(thread);
    if (thread.wanted !== monitor) thread.blockedCount++;
    thread.wanted = monitor;
    scheduler.block(ThreadState.BLOCKED, () => ({
      what: this.describe(monitor),
      owner: monitor.owner,
      monitor: monitor.object,
    }));
    return false;
  }

  /**
   * Lets the scheduler choose among all who want the monitor, since one that was woken alone might never get to run. The
   * first of them is handed it, unless the current thread outranks that one and so may take it again.
   */
  private wakeAll(monitor: Monitor, ranking: Ranking): void {
    const { scheduler } = this.runtime;
    const first = ranking.first([...monitor.entering, scheduler.current]);
    if (first !== scheduler.current) {
      monitor.owner = first;
      monitor.woken = first;
    }
    for (const thread of monitor.entering.splice(0)) scheduler.wake(thread);
  }

  private release(monitor: Monitor): void {
    monitor.owner = undefined;
    monitor.count = 0;
    const { ranking } = this.runtime.scheduler;
    if (ranking && monitor.entering.length > 0) this.wakeAll(monitor, ranking);
    // A thread that is already on its way wakes the next one in its turn.
    const next = monitor.woken || monitor.entering.length === 0 ? undefined : monitor.entering.shift();
    if (next) {
      monitor.woken = next;
      if (monitor.handsOver) monitor.owner = next;
      monitor.handsOver = false;
      this.runtime.scheduler.wake(next);
    } else if (monitor.waits === 0 && !monitor.woken) {
      this.inflated.delete(monitor.object);
      this.latest = undefined;
      this.i32[(monitor.object + Header.STATE) >> 2] &= ~Header.INFLATED;
    }
  }
}
