/**
 * Suspending threads. Threads take turns, so one that is suspended is simply held when its turn comes. The running thread
 * unwinds first, which leaves it with interpreter frames alone.
 */

import { NULL, type Ref, Register } from '../../heap/layout.ts';
import type { Pc } from '../../runtime/protocol.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Task, type Thread, ThreadState } from '../../runtime/threads/thread.ts';

/** What the debugger knows of a thread. */
export class Control {
  /** How many resumptions it needs. */
  count = 0;
  /** Whether it is blocked for the debugger's sake, and not by what it does itself. */
  isHeld = false;
  /** Whether an event of its own suspended it, so that it may be asked to call a method. */
  isAtEvent = false;
  isInvoking = false;
  /** Whether it is a thread of the debugger's own, which is never seen or suspended. */
  isHelper = false;
  hasStarted = false;
  /** Changes whenever its frames may have. */
  generation = 0;
  /** The root cell of the exception that it goes on by throwing, or 0. */
  pendingThrow = 0;
  /** Set from when it takes that exception up again until the search for a handler starts. */
  isRethrowing = false;
  /** What it does first when it goes on. This runs again on each turn until it clears itself. */
  pendingAction: (() => void) | undefined;
}

type Parts = 'events' | 'scheduler' | 'executor' | 'monitors' | 'metadata' | 'memory' | 'interpreter';

export class Suspensions {
  /** How often all threads are suspended. A new thread starts with this count. */
  countOfAll = 0;
  /** Called as a thread that is not suspended begins its turn. It may suspend it. */
  onTurn: (thread: Thread, control: Control) => void = () => {};
  private readonly controls = new WeakMap<Thread, Control>();
  /** Whether all threads wait, because the debugger is behind with their events. */
  private isStalled = false;

  constructor(private readonly runtime: Pick<Runtime, Parts>) {
    const { events, scheduler } = runtime;
    events.on('threadStarted', (thread) => {
      this.of(thread).count = this.countOfAll;
    });
    events.on('threadRunning', (thread) => this.beginTurn(thread));
    events.on('unwound', () => this.holdIfDue(scheduler.current));
    events.on('unwinding', () => {
      this.of(scheduler.current).isRethrowing = false;
    });
    // `Thread.stop` may have reached a thread that was held.
    events.on('threadStopped', (thread) => this.of(thread).isHeld && this.putThrowAside(thread));
  }

  of(thread: Thread): Control {
    let control = this.controls.get(thread);
    if (!control) {
      control = new Control();
      this.controls.set(thread, control);
    }
    return control;
  }

  seenThreads(): Thread[] {
    return [...this.runtime.scheduler.threads].filter((thread) => this.isSeen(thread));
  }

  isSeen(thread: Thread): boolean {
    return thread.object.ref !== NULL && !this.of(thread).isHelper;
  }

  mustStop(thread: Thread): boolean {
    return (this.isStalled || this.of(thread).count > 0) && this.isSeen(thread);
  }

  /** Whether it waits for nothing but the debugger, so that it can be given something else to do. */
  isAtRest(thread: Thread): boolean {
    return this.of(thread).isHeld || thread.state === ThreadState.RUNNABLE;
  }

  suspend(thread: Thread): void {
    this.of(thread).count++;
    this.endTurn();
  }

  resume(thread: Thread): void {
    const control = this.of(thread);
    if (control.count === 0) return;
    if (--control.count === 0) control.generation++;
    this.releaseIfDue(thread);
  }

  suspendAll(): void {
    this.countOfAll++;
    for (const thread of this.runtime.scheduler.threads) this.suspend(thread);
  }

  resumeAll(): void {
    this.countOfAll = Math.max(0, this.countOfAll - 1);
    for (const thread of this.runtime.scheduler.threads) this.resume(thread);
  }

  stall(isStalled: boolean): void {
    if (isStalled === this.isStalled) return;
    this.isStalled = isStalled;
    if (isStalled) this.endTurn();
    else for (const thread of this.runtime.scheduler.threads) this.releaseIfDue(thread);
  }

  /** The debugger has gone. */
  releaseAll(): void {
    this.countOfAll = 0;
    this.isStalled = false;
    for (const thread of this.runtime.scheduler.threads) {
      this.of(thread).count = 0;
      this.releaseIfDue(thread);
    }
  }

  /** Has the running thread, if there is one, give way as soon as it can. */
  endTurn(): void {
    this.runtime.scheduler.shouldSwitch = true;
    this.runtime.executor.demandUnwind();
  }

  /** Runs a task that needs a thread, as anything that allocates does. It must catch every Java exception. */
  spawnHelper(task: Task<void>): void {
    const thread = this.runtime.scheduler.spawn(task);
    thread.isDaemon = true;
    this.of(thread).isHelper = true;
  }

  private releaseIfDue(thread: Thread): void {
    if (this.of(thread).isHeld && !this.mustStop(thread)) this.runtime.scheduler.wake(thread);
  }

  private beginTurn(thread: Thread): void {
    const { memory, metadata } = this.runtime;
    const control = this.of(thread);
    control.isHeld = false;
    if (!this.mustStop(thread)) {
      control.isAtEvent = false;
      this.onTurn(thread, control);
    }
    if (!this.mustStop(thread)) control.pendingAction?.();
    if (this.holdIfDue(thread) || control.pendingThrow === 0) return;
    memory.i32[Register.EXCEPTION >> 2] = metadata.readCell(control.pendingThrow);
    thread.isThrowing = true;
    control.isRethrowing = true;
    this.cancelThrow(control);
  }

  cancelThrow(control: Control): void {
    if (control.pendingThrow !== 0) this.runtime.metadata.freeCell(control.pendingThrow);
    control.pendingThrow = 0;
  }

  private holdIfDue(thread: Thread): boolean {
    if (thread.state !== ThreadState.RUNNABLE || !this.mustStop(thread)) return false;
    this.putThrowAside(thread);
    this.runtime.monitors.stepAside();
    this.runtime.scheduler.block(ThreadState.HELD_UP, () => ({ what: 'the debugger' }));
    this.of(thread).isHeld = true;
    return true;
  }

  /** All threads share the register for an exception. The operand stack of a frame that throws holds rubbish. */
  private putThrowAside(thread: Thread): void {
    if (!thread.isThrowing) return;
    const { memory, metadata, interpreter } = this.runtime;
    const { i32 } = memory;
    const control = this.of(thread);
    const { stackBase, frameBytes } = interpreter.bodyAt(thread.position as Pc);
    const end = Math.min(thread.fp + frameBytes, thread.stack + thread.stackBytes);
    i32.fill(0, (thread.fp + stackBase) >> 2, end >> 2);
    this.cancelThrow(control);
    control.pendingThrow = metadata.newCell(this.takeException());
    thread.isThrowing = false;
  }

  private takeException(): Ref {
    const { i32 } = this.runtime.memory;
    const exception = i32[Register.EXCEPTION >> 2] as Ref;
    i32[Register.EXCEPTION >> 2] = NULL;
    return exception;
  }
}
