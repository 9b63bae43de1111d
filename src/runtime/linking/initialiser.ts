/** Links classes (JVMS 5.4) and initialises them (JVMS 5.5). */

import { Access, ClassFileError } from '../../classfile/class-file.ts';
import { ClassLayout } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { VmOptions } from '../../options/options.ts';
import { type ClassHierarchy, verifyClass } from '../../verifier/verifier.ts';
import { ClassState, type Klass } from '../classes/klass.ts';
import type { MethodTable } from '../classes/method-table.ts';
import { blameVersion } from '../classes/versions.ts';
import { JavaError, Retry, retrying, Thrown } from '../errors.ts';
import type { Events } from '../events.ts';
import { call, type Task, type Thread, ThreadState } from '../threads/thread.ts';
import { type FailureParts, InitialisationFailures } from './initialisation-failures.ts';
import { constrainOverriding } from './loader-constraints.ts';
import { lookUpField, lookUpMethod } from './lookup.ts';

interface Progress {
  readonly thread: Thread;
  readonly waiting: Thread[];
}

function hasDefaultMethod(klass: Klass): boolean {
  return klass.methods.some((method) => !(method.access & (Access.ABSTRACT | Access.STATIC)));
}

/** The classes whose initialisation comes before that of `klass`, in order. */
export function prerequisites(klass: Klass): Klass[] {
  if (klass.isInterface) return [];
  const interfaces = new Set<Klass>();
  const visit = (superinterface: Klass): void => {
    if (interfaces.has(superinterface)) return;
    superinterface.interfaces.forEach(visit);
    interfaces.add(superinterface);
  };
  klass.interfaces.forEach(visit);
  return [...(klass.superclass ? [klass.superclass] : []), ...[...interfaces].filter(hasDefaultMethod)];
}

interface Parts extends FailureParts {
  readonly options: VmOptions;
  readonly events: Events;
  readonly memory: Memory;
  readonly methods: MethodTable;
}

export class Initialiser {
  private readonly inProgress = new Map<Klass, Progress>();
  private readonly linkErrors = new Map<Klass, JavaError>();
  private readonly failures: InitialisationFailures;

  constructor(private readonly runtime: Parts) {
    this.failures = new InitialisationFailures(runtime);
  }

  /** Verifies a class and its supertypes, and makes them ready to have instances. May throw `Retry`. */
  link(klass: Klass): void {
    if (klass.state !== ClassState.LOADED) return;
    if (klass.superclass) this.link(klass.superclass);
    for (const superinterface of klass.interfaces) this.link(superinterface);
    this.verify(klass);
    this.prepare(klass);
  }

  /** What is left of linking once a class is verified (JVMS 5.4.2). */
  prepare(klass: Klass): void {
    constrainOverriding(klass);
    this.runtime.methods.fillVtable(klass);
    klass.state = ClassState.LINKED;
    this.runtime.events.emit('linked', klass);
  }

  /** Whether the running thread may use the class: it is initialised, or this thread is initialising it. */
  isUsable(klass: Klass): boolean {
    return (
      klass.state === ClassState.INITIALISED || this.inProgress.get(klass)?.thread === this.runtime.scheduler.current
    );
  }

  /** Returns if the class is usable, and otherwise throws a `Retry` that initialises it. */
  require(klass: Klass): void {
    if (!this.isUsable(klass) && !this.initialiseSilently(klass)) throw new Retry(this.initialise(klass));
  }

  /** Links a class, and initialises it if that runs no Java code. Says whether it is initialised. */
  initialiseSilently(klass: Klass): boolean {
    this.link(klass);
    if (klass.state !== ClassState.LINKED) return klass.state === ClassState.INITIALISED;
    if (klass.initialiser || !prerequisites(klass).every((other) => this.initialiseSilently(other))) return false;
    this.setConstants(klass);
    this.finish(klass, ClassState.INITIALISED);
    return true;
  }

  *initialise(klass: Klass): Task<void> {
    const { scheduler } = this.runtime;
    if (this.isUsable(klass)) return;
    yield* retrying(() => this.link(klass));
    for (let progress = this.inProgress.get(klass); progress; progress = this.inProgress.get(klass)) {
      if (progress.thread === scheduler.current) return;
      progress.waiting.push(scheduler.current);
      const owner = progress.thread;
      yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: `the initialisation of ${klass.javaName}`, owner }));
    }
    if (klass.state === ClassState.INITIALISED) return;
    if (klass.state === ClassState.FAILED) throw this.failures.errorFor(klass);
    klass.state = ClassState.INITIALISING;
    this.inProgress.set(klass, { thread: scheduler.current, waiting: [] });
    this.setReady(klass, true);
    this.runtime.events.emit('initialising', klass);
    try {
      this.setConstants(klass);
      for (const other of prerequisites(klass)) yield* this.initialise(other);
      const { initialiser } = klass;
      if (initialiser) yield* call(initialiser);
    } catch (error) {
      this.finish(klass, this.failures.record(klass, error) ? ClassState.FAILED : ClassState.LINKED);
      throw this.asError(error);
    }
    this.finish(klass, ClassState.INITIALISED);
  }

  /** Counts a class as initialised, since its static fields have been copied from a VM in which it was. */
  adopt(klass: Klass): void {
    this.link(klass);
    this.finish(klass, ClassState.INITIALISED);
  }

  /** Has the next use of a class run its initialiser again. Only for a VM that is about to be saved. */
  takeBack(klass: Klass): void {
    klass.state = ClassState.LINKED;
    this.setReady(klass, false);
  }

  /** A class that is being initialised is ready only for the thread that does it. */
  threadSwitched(): void {
    for (const [klass, { thread }] of this.inProgress) this.setReady(klass, thread === this.runtime.scheduler.current);
  }

  private asError(error: unknown): unknown {
    if (!(error instanceof Thrown)) return error;
    const { classes } = this.runtime;
    const isError = classes.of(error.exception.ref).isSubtypeOf(classes.boot('java/lang/Error'));
    return isError ? error : new JavaError('ExceptionInInitializerError', undefined, error);
  }

  private finish(klass: Klass, state: ClassState): void {
    klass.state = state;
    this.setReady(klass, state === ClassState.INITIALISED);
    for (const thread of this.inProgress.get(klass)?.waiting ?? []) this.runtime.scheduler.wake(thread);
    this.inProgress.delete(klass);
    this.runtime.events.emit('initialised', klass);
  }

  private setReady(klass: Klass, ready: boolean): void {
    this.runtime.memory.i32[(klass.address + ClassLayout.READY) >> 2] = Number(ready);
  }

  private setConstants({ file, fields }: Klass): void {
    const { objects } = this.runtime;
    file?.fields.forEach(({ constantValue, access }, index) => {
      if (constantValue === 0 || !(access & Access.STATIC)) return;
      const constant = file.pool.get(constantValue);
      const { offset, descriptor } = fields[index];
      if (constant.tag === 'String') objects.write(offset, 'A', objects.intern(constant.value));
      else if ('bits' in constant) {
        if (typeof constant.bits === 'bigint') objects.write(offset, 'J', constant.bits);
        else objects.write(offset, descriptor === 'F' ? 'I' : descriptor, constant.bits);
      }
    });
  }

  /** May throw `Retry`. */
  verify(klass: Klass): void {
    const { verify } = this.runtime.options;
    if (!klass.file || klass.privileged || verify === 'none' || (klass.trusted && verify !== 'all')) return;
    const known = this.linkErrors.get(klass);
    if (known) throw known;
    try {
      verifyClass(klass.file, this.hierarchyOf(klass));
    } catch (error) {
      if (!(error instanceof ClassFileError)) throw blameVersion(error, klass.file, this.runtime.library.release);
      const refusal = new JavaError(error.javaClass, error.message);
      this.linkErrors.set(klass, refusal);
      klass.arena?.onRelease(() => this.linkErrors.delete(klass));
      throw refusal;
    }
  }

  /** The classes as the verifier of `klass` sees them. */
  hierarchyOf(klass: Klass): ClassHierarchy {
    const load = (name: string): Klass => (name === klass.name ? klass : this.runtime.classes.load(klass.loader, name));
    return {
      load,
      isProtectedElsewhere(className: string, name: string, descriptor: string, isMethod: boolean): boolean {
        const member = (isMethod ? lookUpMethod : lookUpField)(load(className), name, descriptor);
        return member !== undefined && (member.access & Access.PROTECTED) !== 0 && !member.owner.inSamePackage(klass);
      },
    };
  }
}
