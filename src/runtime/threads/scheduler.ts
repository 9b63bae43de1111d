/** Green threads, taken in turn. A higher priority gives longer turns, unless there is a `ranking`. */

import { type Ref, Register } from '../../heap/layout.ts';
import type { NativeAllocator } from '../../heap/native-allocator.ts';
import type { Host } from '../../host/host.ts';
import type { VmOptions } from '../../options/options.ts';
import type { Interpreter } from '../engines.ts';
import { Halt, JavaError } from '../errors.ts';
import type { Events } from '../events.ts';
import { type DeadlockParts, describeDeadlock } from './deadlock.ts';
import type { Executor } from './executor.ts';
import { HostLoop } from './host-loop.ts';
import { hostClock, type SliceClock, seededClock } from './slice-clock.ts';
import type { Stacks } from './stacks.ts';
import { type Obstacle, type Ranking, type Task, Thread, ThreadState } from './thread.ts';

const NORMAL_PRIORITY = 5;
const NEVER = Number.POSITIVE_INFINITY;
const EXIT_DEADLOCK = 1;
/** How long a signal may go unheard. Each look for one unwinds the compiled frames, so looks are rare. */
const LISTEN_MS = 100;
/** What a thread owes for a turn that it used to the end. Few enough that the switches cost little beside that turn. */
const FAVOURS = 32;
/** Past this many threads, stacks start small, so that many more fit. */
const MANY_THREADS = 256;
const SMALL_STACK_BYTES = 4096;
/** Native memory that new threads leave alone, so that a program which has too many can still print and recover. */
const SPARED_BYTES = 8 * 1024 * 1024;

interface Parts extends DeadlockParts {
  readonly options: VmOptions;
  readonly host: Host;
  readonly events: Events;
  readonly nativeMemory: NativeAllocator;
  readonly stacks: Stacks;
  readonly executor: Executor;
  readonly interpreter: Interpreter;
  readonly monitors: DeadlockParts['monitors'] & { inflateAll(): void; releaseAll(): void };
  readonly initialiser: { threadSwitched(): void };
}

export class Scheduler {
  /** The threads that have not ended. */
  readonly threads = new Set<Thread>();
  readonly hostLoop: HostLoop;
  current!: Thread;
  /** Whether the current thread should give way, once it has unwound. */
  shouldSwitch = false;
  /** Whether the host may still start a thread, so that it is no deadlock if all of them wait. */
  expectsCalls = false;
  /** Whether a debugger may wake a thread, or wants to see the deadlock. */
  isDebugged = false;
  /** A thread that gives way only when it blocks. */
  uninterrupted: Thread | undefined;
  /** With one, no thread runs while a thread of higher rank is ready. */
  ranking: Ranking | undefined;
  /** Hears of each poll, at which the running thread's stack can be read. */
  onPoll: (() => void) | undefined;
  switches = 0;
  private readonly clock: SliceClock;
  private readonly ready: Thread[] = [];
  private readonly timed = new Set<Thread>();
  private nextDeadline = NEVER;
  private sliceEnd = 0;
  /** When the host next gets a turn to deliver signals. It is on the slice clock, so a seeded run still repeats. */
  private nextListen = NEVER;
  /** How many threads wait for the host. */
  private hostWaits = 0;
  /** The thread that waits for all the others to end. */
  private closer: Thread | undefined;
  private nextId = 1;
  private stopped: { readonly reason: unknown } | undefined;

  constructor(private readonly runtime: Parts) {
    const { scheduleSeed } = runtime.options;
    this.clock = scheduleSeed === undefined ? hostClock(runtime.host) : seededClock(scheduleSeed);
    // Daemon threads alone do not keep the host alive.
    this.hostLoop = new HostLoop(runtime.host, () => !this.expectsCalls || this.othersAreAlive());
  }

  /** Starts a thread. `task` must catch every Java exception. */
  spawn(task: Task<unknown>, maxStackBytes = this.runtime.options.stackBytes, firstStackBytes?: number): Thread {
    if (this.runtime.nativeMemory.freeBytes < SPARED_BYTES) {
      const cause = `there are ${this.threads.size} threads, and the memory outside the heap has no room for another stack`;
      throw new JavaError('OutOfMemoryError', `unable to create native thread: ${cause}`);
    }
    const thread = new Thread(this.nextId++, maxStackBytes);
    const isCrowded = this.threads.size >= MANY_THREADS && maxStackBytes > SMALL_STACK_BYTES;
    this.runtime.stacks.create(thread, firstStackBytes ?? (isCrowded ? SMALL_STACK_BYTES : undefined));
    this.runtime.executor.push(thread, task, 0);
    this.threads.add(thread);
    this.runtime.events.emit('threadStarted', thread);
    this.ready.push(thread);
    this.hostLoop.workArrived();
    return thread;
  }

  setObject(thread: Thread, object: Ref): void {
    thread.object.ref = object;
    if (thread === this.current) this.runtime.memory.i32[Register.CURRENT_THREAD >> 2] = object;
  }

  setPriority(thread: Thread, priority: number): void {
    thread.priority = priority;
    this.preempt();
  }

  /** Has the current thread unwind and give way if one that is ready outranks it, and says whether it must. */
  preempt(): boolean {
    const { ranking, current } = this;
    if (!ranking || !current || current === this.uninterrupted) return false;
    if (ranking.first([current, ...this.ready]) === current) return false;
    this.shouldSwitch = true;
    this.runtime.executor.demandUnwind();
    return true;
  }

  /** Takes the thread whose turn it is out of a queue that is not empty. */
  takeFirst(queue: Thread[]): Thread {
    return this.ranking ? queue.splice(queue.indexOf(this.ranking.first(queue)), 1)[0] : (queue.shift() as Thread);
  }

  /** Runs threads until one throws `Halt`, and gives its exit code. */
  async run(): Promise<number> {
    try {
      for (;;) {
        if (this.stopped) throw this.stopped.reason;
        const pause = this.pause();
        if (pause) {
          await pause;
          this.runtime.events.emit('resumed');
        } else this.runNext();
      }
    } catch (error) {
      if (error instanceof Halt) return error.exitCode;
      throw error;
    }
  }

  /** For a host that cannot wait for `run`. Between turns, it runs threads while one is ready and `goesOn` says so. */
  hurry(goesOn: () => boolean): void {
    try {
      while (!this.stopped && this.ready.length > 0 && goesOn()) this.runNext();
    } catch (error) {
      this.stop(error);
    }
  }

  /** Makes `run` throw `reason`. If a native calls it, its thread goes no further. */
  stop(reason: unknown): void {
    this.stopped ??= { reason };
    this.shouldSwitch = true;
    this.runtime.executor.demandUnwind();
    this.hostLoop.demandTurn();
  }

  /** From now on the host gets a turn now and then, however busy the threads are. */
  listenToHost(): void {
    this.nextListen = this.clock.now() + LISTEN_MS;
  }

  /** Called by both engines now and then. True if the current thread should unwind and give way. */
  poll(): boolean {
    const { current } = this;
    this.onPoll?.();
    if (current === this.uninterrupted) return false;
    const nextEvent = Math.min(this.nextDeadline, this.nextListen);
    if (this.ready.length > 0 || nextEvent < NEVER || this.hostLoop.needsTurns) {
      const now = this.clock.tick();
      const hasHadTurn = now >= this.sliceEnd && this.ready.length > 0;
      if (hasHadTurn) current.favours = FAVOURS;
      this.shouldSwitch = hasHadTurn || now >= nextEvent || this.hostLoop.isDue;
    }
    if (this.runtime.options.stress.switch || current.intercept || this.preempt()) this.shouldSwitch = true;
    return this.shouldSwitch;
  }

  /** `poll`, for a thread that has no use for the rest of its turn. */
  pollWhileSpinning(): boolean {
    if (this.current === this.uninterrupted) return false;
    this.shouldSwitch = this.ready.length > 0 || this.poll();
    return this.shouldSwitch;
  }

  /** Takes the current thread off the processor once it has unwound, until `wake` or the timeout. */
  block(state: ThreadState, obstacle: () => Obstacle, timeoutMs = NEVER): void {
    const thread = this.current;
    thread.state = state;
    thread.obstacle = obstacle;
    if (state !== ThreadState.BLOCKED && state !== ThreadState.HELD_UP) thread.waitedCount++;
    thread.deadline = timeoutMs === NEVER ? NEVER : this.clock.now() + timeoutMs;
    if (timeoutMs === NEVER) return;
    thread.hostDeadline = this.runtime.host.now() + timeoutMs;
    this.timed.add(thread);
    this.nextDeadline = Math.min(this.nextDeadline, thread.deadline);
  }

  /** `block`, for a task. */
  *suspend(state: ThreadState, obstacle: () => Obstacle, timeoutMs = NEVER): Task<void> {
    this.block(state, obstacle, timeoutMs);
    yield;
  }

  wake(thread: Thread): void {
    if (thread.state === ThreadState.RUNNABLE || thread.state === ThreadState.TERMINATED) return;
    thread.state = ThreadState.RUNNABLE;
    this.timed.delete(thread);
    if (this.timed.size === 0) this.nextDeadline = NEVER;
    this.ready.push(thread);
    this.runtime.events.emit('threadWoken', thread);
    this.hostLoop.workArrived();
    this.preempt();
  }

  /** Ends a sleep, a wait or a park early. The flag that says why is the library's. */
  interrupt(thread: Thread): void {
    const { state } = thread;
    if (state === ThreadState.WAITING || state === ThreadState.SLEEPING || state === ThreadState.PARKED) {
      this.wake(thread);
    }
  }

  *sleep(milliseconds: number): Task<void> {
    yield* this.suspend(ThreadState.SLEEPING, () => ({ what: 'a timer' }), milliseconds);
  }

  *park(timeoutMs = NEVER): Task<void> {
    const thread = this.current;
    if (!thread.hasPermit) yield* this.suspend(ThreadState.PARKED, () => ({ what: 'an unpark' }), timeoutMs);
    thread.hasPermit = false;
  }

  /**
   * Says whether the current thread should give way now. One that never blocks should: it may be about to spin until
   * the other answers, or to take back the lock that it has just released, and hold it again when its turn ends.
   */
  unpark(thread: Thread): boolean {
    thread.hasPermit = true;
    if (thread.state !== ThreadState.PARKED) return false;
    this.wake(thread);
    if (this.current.favours === 0 || this.current === this.uninterrupted) return false;
    this.current.favours--;
    return true;
  }

  /** `giveWay`, for a native that is called often. It makes no task if the thread would go straight on. */
  offerTurn(): Task<void> | undefined {
    return this.ready.length > 0 || this.poll() ? this.giveWay() : undefined;
  }

  *giveWay(): Task<void> {
    if (!this.poll() && this.ready.length === 0) return;
    this.shouldSwitch = true;
    yield;
  }

  /** Blocks the current thread alone until the host's promise settles. A rejection is thrown. */
  *await<T>(promise: Promise<T>): Task<T> {
    const thread = this.current;
    let outcome: (() => T) | undefined;
    const settle = (result: () => T): void => {
      outcome = result;
      this.hostWaits--;
      this.wake(thread);
    };
    this.hostWaits++;
    this.hostLoop.lendTurnsTo(promise);
    promise.then(
      (value) => settle(() => value),
      (error) =>
        settle(() => {
          throw error;
        }),
    );
    while (!outcome) yield* this.suspend(ThreadState.HELD_UP, () => ({ what: 'the host' }));
    return outcome();
  }

  /** For a class library, as the current thread ends. */
  *announceEnd(): Task<void> {
    this.runtime.events.emit('threadEnding', this.current);
    if (this.shouldSwitch) yield;
  }

  /** Blocks the current thread until every other one is a daemon. */
  *outliveOthers(): Task<void> {
    this.closer = this.current;
    while (this.othersAreAlive())
      yield* this.suspend(ThreadState.HELD_UP, () => ({ what: 'the other threads to end' }));
    this.closer = undefined;
  }

  private othersAreAlive(): boolean {
    for (const thread of this.threads) if (!thread.isDaemon && thread !== this.closer) return true;
    return false;
  }

  /** What must be waited for before a thread runs, if anything. */
  private pause(): Promise<void> | undefined {
    const { host } = this.runtime;
    if (this.clock.now() >= this.nextDeadline || this.ready.length === 0) {
      const delay = this.wakeTimedOut();
      if (delay > 0) return this.idle(delay);
    }
    if (this.ready.length === 0) {
      if (this.hostWaits > 0 || this.expectsCalls || this.isDebugged) return this.idle(NEVER);
      host.stderr.write(new TextEncoder().encode(describeDeadlock(this.runtime)));
      throw new Halt(EXIT_DEADLOCK);
    }
    const listens = this.clock.now() >= this.nextListen;
    if (listens) this.listenToHost();
    return listens || this.hostLoop.isDue ? this.hostLoop.lendTurn() : undefined;
  }

  private idle(milliseconds: number): Promise<void> {
    const rest = this.hostLoop.idle(milliseconds);
    // Only now, so that a listener which wakes a thread ends the rest.
    this.runtime.events.emit('idling', milliseconds);
    return rest;
  }

  /** Returns how long to idle first, if the next thread to wake has not really waited its time, and 0 otherwise. */
  private wakeTimedOut(): number {
    for (const thread of [...this.timed].sort((a, b) => a.deadline - b.deadline)) {
      this.nextDeadline = thread.deadline;
      if (thread.deadline > this.clock.now() && this.ready.length > 0) return 0;
      const left = thread.hostDeadline - this.runtime.host.now();
      if (left > 0) return left;
      this.clock.skipTo(thread.deadline);
      this.wake(thread);
    }
    return 0;
  }

  private runNext(): void {
    const { executor, monitors, initialiser, interpreter, stacks, events } = this.runtime;
    const thread = this.takeFirst(this.ready);
    if (thread !== this.current) {
      monitors.inflateAll();
      this.current = thread;
      this.setObject(thread, thread.object.ref);
      initialiser.threadSwitched();
      interpreter.threadSwitched();
      this.switches++;
    }
    this.shouldSwitch = false;
    this.sliceEnd = this.clock.now() + (this.clock.nextSlice() * thread.priority) / NORMAL_PRIORITY;
    events.emit('threadRunning', thread);
    thread.intercept?.();
    if (thread.state === ThreadState.RUNNABLE) executor.run(thread);
    events.emit('threadStopped', thread);
    if (thread.state === ThreadState.RUNNABLE) this.ready.push(thread);
    else if (thread.state === ThreadState.TERMINATED) {
      monitors.releaseAll();
      this.threads.delete(thread);
      stacks.destroy(thread);
      if (this.closer && !this.othersAreAlive()) this.wake(this.closer);
    }
  }
}
