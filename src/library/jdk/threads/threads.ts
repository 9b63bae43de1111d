/** Ties each `java.lang.Thread` to a thread of the scheduler. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { JavaError, Thrown } from '../../../runtime/errors.ts';
import { type Handle, type Task, type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { JdkClass } from '../jdk-class.ts';

/** Values of `threadStatus`, which are sets of JVMTI's thread state flags. */
const Status = { TERMINATED: 0x2, RUNNABLE: 0x5, BLOCKED: 0x401, WAITING: 0x91, TIMED_WAITING: 0xa1 } as const;
const NORMAL_PRIORITY = 5;
/** A thread may ask for a stack of any size, and gets one between these. */
const MIN_STACK_BYTES = 64 * 1024;
const MAX_STACK_BYTES = 256 * 1024 * 1024;
/** Programs make virtual threads by the ten thousand. */
const FIRST_VIRTUAL_STACK_BYTES = 2048;
const VIRTUAL_THREAD = 'java/lang/ThreadBuilders$BoundVirtualThread';

function statusOfLiving({ state, deadline }: Thread): number {
  if (state === ThreadState.RUNNABLE || state === ThreadState.HELD_UP) return Status.RUNNABLE;
  if (state === ThreadState.BLOCKED) return Status.BLOCKED;
  return Number.isFinite(deadline) ? Status.TIMED_WAITING : Status.WAITING;
}

export class Threads {
  /** The threads that are alive, by the number in `Thread.eetop`. */
  readonly alive = new Map<number, Thread>();
  /** Of the threads that are not virtual: how many have started, are alive, and were alive at once. */
  readonly counts = { started: 0, alive: 0, peak: 0 };
  private readonly type: JdkClass;
  private mainGroupCell = 0;

  constructor(private readonly jdk: Jdk) {
    this.type = jdk.class('Thread');
  }

  /** Undefined for null, and for a thread that has not started or has ended. */
  of(object: Ref): Thread | undefined {
    return object === NULL ? undefined : this.alive.get(Number(this.type.get<bigint>(object, 'eetop')));
  }

  isVirtual(object: Ref): boolean {
    return this.jdk.runtime.classes.of(object).name === VIRTUAL_THREAD;
  }

  nameOf({ object }: Thread): string {
    return this.jdk.optionalText(object.ref && this.type.get(object, 'name')) ?? 'main';
  }

  /** What the JDK expects in `threadStatus`. The field itself changes only when a thread starts and ends. */
  statusOf(object: Ref): number {
    const thread = this.of(object);
    if (thread) return statusOfLiving(thread);
    const [type, settings] = this.settingsOf(object);
    return type.get<number>(settings, 'threadStatus');
  }

  /** Makes the first thread groups, and gives the running thread its object. */
  *attachMain(): Task<void> {
    const { jdk } = this;
    const groups = jdk.class('ThreadGroup');
    const system = yield* groups.construct('()V');
    const name = jdk.runtime.objects.hold(jdk.string('main'));
    const main = yield* groups.construct('(Ljava/lang/ThreadGroup;Ljava/lang/String;)V', system, name);
    this.mainGroupCell = jdk.runtime.metadata.newCell(main.ref);
    // The JDK's start-up adds this one to its group.
    yield* this.makeObject('main');
  }

  /** Gives the running thread a new object: in the main thread's group, or for a daemon in the system's. */
  *attach(name: string): Task<void> {
    const { jdk } = this;
    const object = yield* this.makeObject(name);
    if (jdk.release.threadHasHolder) return;
    yield* jdk.class('ThreadGroup').call('add(Ljava/lang/Thread;)V', this.type.get(object, 'group'), object);
  }

  start(object: Ref): void {
    const [type, settings] = this.settingsOf(object);
    const wanted = Number(type.get<bigint>(settings, 'stackSize'));
    const stackBytes = Math.ceil(Math.min(Math.max(wanted, MIN_STACK_BYTES), MAX_STACK_BYTES) / 1024) * 1024;
    const { scheduler } = this.jdk.runtime;
    const thread = scheduler.spawn(
      this.run(),
      wanted > 0 ? stackBytes : undefined,
      this.isVirtual(object) ? FIRST_VIRTUAL_STACK_BYTES : undefined,
    );
    scheduler.setPriority(thread, type.get<number>(settings, 'priority'));
    thread.isDaemon = type.get<number>(settings, 'daemon') !== 0;
    scheduler.setObject(thread, object);
    this.markAlive(thread);
  }

  /** Runs a task, and gives what it threw, if anything. */
  *attempt(task: Task<unknown>): Task<Handle | undefined> {
    const { objects, throwables } = this.jdk.runtime;
    try {
      yield* task;
      return undefined;
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      return objects.hold(throwables.materialise(error));
    }
  }

  /** Reports what the running thread failed to catch, if anything, and lets those who join it go on. */
  *end(uncaught: Handle | undefined): Task<void> {
    const { scheduler, monitors } = this.jdk.runtime;
    const { object, id } = scheduler.current;
    if (uncaught) yield* this.report(uncaught);
    yield* scheduler.announceEnd();
    yield* this.attempt(this.type.call('exit()V', object));
    yield* monitors.enter(object.ref);
    this.alive.delete(id);
    if (!this.isVirtual(object.ref)) this.counts.alive--;
    this.setStatus(object.ref, 0, Status.TERMINATED);
    monitors.notify(object.ref, true);
    monitors.exit(object.ref);
  }

  /** The object that has a thread's priority, status and so on, and its class. */
  private settingsOf(object: Ref): [JdkClass, Ref] {
    const { jdk, type } = this;
    return jdk.release.threadHasHolder ? [jdk.class('Thread$FieldHolder'), type.get(object, 'holder')] : [type, object];
  }

  private *makeObject(name: string): Task<Handle> {
    const { jdk, type } = this;
    const { scheduler, objects, metadata } = jdk.runtime;
    yield* type.initialise();
    const object = type.allocate();
    const text = objects.hold(jdk.string(name));
    // The constructor copies from the running thread, which is the new one itself.
    scheduler.setObject(scheduler.current, object.ref);
    if (!jdk.release.threadHasHolder) type.set(object, 'priority', NORMAL_PRIORITY);
    const { isDaemon, priority } = scheduler.current;
    const main = metadata.readCell(this.mainGroupCell);
    const group = isDaemon ? jdk.class('ThreadGroup').get(main, 'parent') : main;
    yield* type.call('<init>(Ljava/lang/ThreadGroup;Ljava/lang/String;)V', object, group, text);
    const [holder, settings] = this.settingsOf(object.ref);
    holder.set(settings, 'daemon', isDaemon);
    holder.set(settings, 'priority', priority);
    this.markAlive(scheduler.current);
    return object;
  }

  private markAlive(thread: Thread): void {
    this.alive.set(thread.id, thread);
    this.setStatus(thread.object.ref, thread.id, Status.RUNNABLE);
    if (this.isVirtual(thread.object.ref)) return;
    this.counts.started++;
    this.counts.peak = Math.max(this.counts.peak, ++this.counts.alive);
  }

  private setStatus(object: Ref, id: number, status: number): void {
    const [type, settings] = this.settingsOf(object);
    type.set(settings, 'threadStatus', status);
    this.type.set(object, 'eetop', BigInt(id));
  }

  *run(): Task<void> {
    const { jdk, type } = this;
    const { object } = jdk.runtime.scheduler.current;
    const wasStopped = !jdk.release.threadHasHolder && type.get<number>(object, 'stillborn') !== 0;
    yield* this.end(wasStopped ? undefined : yield* this.attempt(jdk.callVirtual(object, 'run()V')));
  }

  private *report(uncaught: Handle): Task<void> {
    const { scheduler, classes, host } = this.jdk.runtime;
    const thread = scheduler.current;
    const dispatch = this.type.call('dispatchUncaughtException(Ljava/lang/Throwable;)V', thread.object, uncaught);
    const failure = yield* this.attempt(dispatch);
    if (!failure) return;
    const where = `the UncaughtExceptionHandler in thread "${this.nameOf(thread)}"`;
    host.stderr.write(
      new TextEncoder().encode(`\nException: ${classes.of(failure.ref).javaName} thrown from ${where}\n`),
    );
  }
}
