/**
 * Calls `finalize` (JLS 12.6). Neither engine knows of it. In the one class of a hierarchy that brings a finaliser, the
 * call of the superclass's constructor is linked to a native that also registers the object, so other classes pay
 * nothing, and an object whose construction fails before that point is never finalised.
 */

import { Access } from '../classfile/class-file.ts';
import type { Ref } from '../heap/layout.ts';
import type { WeakRoots } from '../heap/weak-roots.ts';
import type { ClassTable } from './classes/class-table.ts';
import { bringsFinaliser, finaliserOf } from './classes/finalisers.ts';
import type { Klass } from './classes/klass.ts';
import { Method } from './classes/method.ts';
import type { MethodTable } from './classes/method-table.ts';
import { JavaError, Thrown } from './errors.ts';
import type { Events } from './events.ts';
import type { Library } from './library.ts';
import type { Native } from './natives.ts';
import type { Objects } from './objects.ts';
import type { Scheduler } from './threads/scheduler.ts';
import { call, type Task, type Thread, ThreadState, type Value } from './threads/thread.ts';

const PRIORITY = 8;
/** How many turns `runAll` gives a finaliser that is under way, which may itself be waiting for the caller. */
const TURNS_TO_FINISH = 100;

function* ignoringExceptions(task: Task<unknown>): Task<boolean> {
  try {
    yield* task;
    return true;
  } catch (error) {
    if (error instanceof JavaError || error instanceof Thrown) return false;
    throw error;
  }
}

interface Parts {
  readonly events: Events;
  readonly weakRoots: WeakRoots;
  readonly classes: ClassTable;
  readonly methods: MethodTable;
  readonly objects: Objects;
  readonly scheduler: Scheduler;
  readonly library: Library;
}

export class Finalisation {
  private isEnabled = false;
  /** It starts when the first object is doomed. */
  private thread: Thread | undefined;
  private isIdle = false;
  /** Subclasses share these, since a constructor may outlive any number of them. */
  private readonly standIns = new WeakMap<Method, Method>();

  constructor(private readonly runtime: Parts) {}

  /** For a library whose objects are finalised. */
  enable(): void {
    this.isEnabled = true;
    this.runtime.events.on('collected', () => this.summon());
  }

  /** What a call of the constructor `target` from the class `from` is to be linked to. */
  linkConstructor(from: Klass, target: Method): Method {
    if (!this.isEnabled || target.owner !== from.superclass || !bringsFinaliser(from)) return target;
    const known = this.standIns.get(target);
    if (known) return known;
    const { name, descriptor, access, owner } = target;
    const standIn = new Method(owner, {
      access: access | Access.NATIVE,
      name,
      descriptor,
      attributes: [],
      code: undefined,
    });
    standIn.native = this.nativeOf(standIn);
    this.runtime.methods.standIns.add(standIn);
    this.standIns.set(target, standIn);
    return standIn;
  }

  /** Undefined unless `linkConstructor` made the method. */
  nativeOf({ owner, name, descriptor, access }: Method): Native | undefined {
    if (name !== '<init>' || !(access & Access.NATIVE)) return undefined;
    const target = owner.method(name, descriptor);
    return (self: Ref, ...args: Value[]) => this.construct(target, self, args);
  }

  /** Has an object finalised once it is unreachable, if its class has a finaliser. */
  register(object: Ref): void {
    const { classes, weakRoots } = this.runtime;
    if (this.isEnabled && finaliserOf(classes.of(object))) weakRoots.finalisable.add(object, 0);
  }

  /** `Runtime.runFinalization`. A thread of its own does the work, since the caller may hold locks. */
  *runAll(): Task<void> {
    const { scheduler, weakRoots } = this.runtime;
    const caller = scheduler.current;
    if (weakRoots.doomed.length > 0) {
      const helper = this.start(this.assist(caller));
      while (helper && helper.state !== ThreadState.TERMINATED) {
        yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'finalisers', owner: helper }));
      }
    }
    for (let turn = 0; turn < TURNS_TO_FINISH && this.isBusy; turn++) yield* scheduler.giveWay();
  }

  private get isBusy(): boolean {
    return this.thread?.state === ThreadState.RUNNABLE && this.thread !== this.runtime.scheduler.current;
  }

  private *construct(target: Method, self: Ref, args: Value[]): Task<void> {
    const object = this.runtime.objects.hold(self);
    yield* call(target, self, ...args);
    this.register(object.ref);
    // A thread that makes such objects faster than they are finalised would fill the heap with them.
    if (this.isBusy) yield* this.runtime.scheduler.giveWay();
  }

  private summon(): void {
    const { scheduler, weakRoots } = this.runtime;
    // A VM that is starting, or is about to be saved, must not get another thread.
    if (weakRoots.doomed.length === 0 || scheduler.uninterrupted) return;
    this.thread ??= this.start(this.serve());
    if (this.thread && this.isIdle) scheduler.wake(this.thread);
  }

  /** Undefined if there is no room for a thread. */
  private start(task: Task<void>): Thread | undefined {
    try {
      const thread = this.runtime.scheduler.spawn(task);
      thread.isDaemon = true;
      thread.priority = PRIORITY;
      return thread;
    } catch (error) {
      if (error instanceof JavaError) return undefined;
      throw error;
    }
  }

  private *serve(): Task<void> {
    const { scheduler, library } = this.runtime;
    const isAttached = yield* ignoringExceptions(library.attachThread('Finalizer'));
    while (isAttached) {
      yield* this.drain();
      this.isIdle = true;
      yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'the collector' }));
      this.isIdle = false;
    }
    // The heap is full, so the next collection tries again.
    this.thread = undefined;
  }

  private *assist(caller: Thread): Task<void> {
    const { scheduler, library } = this.runtime;
    if (yield* ignoringExceptions(library.attachThread('Secondary finalizer'))) {
      yield* this.drain();
      yield* library.endMain(undefined);
    }
    scheduler.wake(caller);
  }

  private *drain(): Task<void> {
    const { classes, scheduler, weakRoots } = this.runtime;
    const { handles } = scheduler.current;
    const { length } = handles;
    for (let object = weakRoots.doomed.pop(); object; object = weakRoots.doomed.pop()) {
      yield* ignoringExceptions(call(finaliserOf(classes.of(object)) as Method, object));
      handles.length = length;
    }
  }
}
