/** Ties each `java.lang.Thread` to a thread of the scheduler. */

import { NULL, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError, Thrown } from '../../runtime/errors.ts';
import { call, type Handle, type Task, type Thread } from '../../runtime/threads/thread.ts';

export class Threads {
  /** The threads that are alive, by the number in `Thread.vmThread`. */
  private readonly alive = new Map<number, Thread>();

  constructor(private readonly runtime: NativeEnv) {}

  /** Undefined for a thread that has not started, or has ended. */
  of(object: Ref): Thread | undefined {
    return this.alive.get(this.runtime.objects.read(object + this.klass.field('vmThread').offset, 'I') as number);
  }

  nameOf({ object }: Thread): string {
    const { objects, library } = this.runtime;
    const name = object.ref && objects.getRef(object.ref, this.klass.field('name').offset);
    return name === NULL ? 'main' : library.readString(name);
  }

  /** Gives the running thread its object. */
  *attachMain(): Task<void> {
    const { initialiser, objects, scheduler } = this.runtime;
    yield* initialiser.initialise(this.klass);
    this.attach(scheduler.current, objects.newInstance(this.klass));
    yield* call(this.klass.method('becomeMain', '()V'), scheduler.current.object.ref);
  }

  /** Gives the running thread an object with a name. */
  *attachNamed(name: string): Task<void> {
    const { objects, library, scheduler } = this.runtime;
    const text = objects.hold(library.newString(name));
    const object = objects.hold(objects.newInstance(this.klass));
    // The constructor copies from the running thread, which is the new one itself.
    objects.write(object.ref + this.klass.field('priority').offset, 'I', scheduler.current.priority);
    this.attach(scheduler.current, object.ref);
    yield* call(this.klass.method('<init>', '(Ljava/lang/String;)V'), object.ref, text.ref);
  }

  /** A `stackBytes` of zero leaves the size to `-Xss`. */
  start(object: Ref, stackBytes: number): Thread {
    const thread = this.runtime.scheduler.spawn(this.run(), stackBytes || undefined);
    this.attach(thread, object);
    return thread;
  }

  interrupt(object: Ref): void {
    this.runtime.objects.write(object + this.klass.field('interrupted').offset, 'Z', true);
    const thread = this.of(object);
    if (thread) this.runtime.scheduler.interrupt(thread);
  }

  /** Reports what the running thread failed to catch, if anything, and lets those who join it go on. */
  *end(uncaught: Handle | undefined): Task<void> {
    const { scheduler, monitors, objects } = this.runtime;
    const { object, id } = scheduler.current;
    if (uncaught) yield* this.report(uncaught);
    yield* scheduler.announceEnd();
    yield* monitors.enter(object.ref);
    this.alive.delete(id);
    objects.write(object.ref + this.klass.field('ended').offset, 'Z', true);
    for (const field of ['task', 'locals']) objects.setRef(object.ref, this.klass.field(field).offset, NULL);
    monitors.notify(object.ref, true);
    monitors.exit(object.ref);
  }

  private get klass(): Klass {
    return this.runtime.classes.boot('java/lang/Thread');
  }

  private attach(thread: Thread, object: Ref): void {
    this.runtime.scheduler.setObject(thread, object);
    this.runtime.objects.write(object + this.klass.field('vmThread').offset, 'I', thread.id);
    this.alive.set(thread.id, thread);
  }

  *run(): Task<void> {
    const { classes, scheduler } = this.runtime;
    const { object } = scheduler.current;
    let uncaught: Handle | undefined;
    try {
      yield* call(classes.of(object.ref).vtable[this.klass.method('run', '()V').vtableIndex], object.ref);
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      uncaught = error.exception;
    }
    yield* this.end(uncaught);
  }

  private *report(uncaught: Handle): Task<void> {
    const { scheduler, throwables, host } = this.runtime;
    const thread = scheduler.current;
    try {
      yield* call(this.klass.method('handleUncaught', '(Ljava/lang/Throwable;)V'), thread.object.ref, uncaught.ref);
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      const where = `the UncaughtExceptionHandler in thread "${this.nameOf(thread)}"`;
      const text = `\nException: ${throwables.classOf(error).javaName} thrown from ${where}\n`;
      host.stderr.write(new TextEncoder().encode(text));
    }
  }
}
