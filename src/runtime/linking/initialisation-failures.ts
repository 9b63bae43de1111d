/** Remembers why classes failed to initialise, since each later use names that cause. */

import type { ClassTable } from '../classes/class-table.ts';
import type { Klass } from '../classes/klass.ts';
import { JavaError, Thrown } from '../errors.ts';
import type { Library } from '../library.ts';
import type { Metadata } from '../metadata.ts';
import type { Objects } from '../objects.ts';
import type { Scheduler } from '../threads/scheduler.ts';
import type { Throwables } from '../throwables.ts';

interface Failure {
  readonly message: string;
  /** The cell of the exception, if it was ever made. */
  readonly cell: number | undefined;
}

/** The fields of `Throwable` that hold a trace in the VM's form. A library need not have both. */
const TRACE_FIELDS = ['backtrace', 'depth'];

export interface FailureParts {
  readonly metadata: Metadata;
  readonly classes: ClassTable;
  readonly objects: Objects;
  readonly throwables: Throwables;
  readonly scheduler: Scheduler;
  readonly library: Library;
}

export class InitialisationFailures {
  private readonly failures = new Map<Klass, Failure>();

  constructor(private readonly runtime: FailureParts) {}

  /**
   * Says whether the failure is for good. HotSpot initialises the core of its library at start-up and Cortado at first
   * use, so a class of the library that met a full stack or heap gets another try.
   */
  record(klass: Klass, error: unknown): boolean {
    if (!(error instanceof JavaError || error instanceof Thrown)) return true;
    const { metadata, classes, throwables, scheduler, library } = this.runtime;
    const type = throwables.classOf(error);
    const isShortage = type.isSubtypeOf(classes.boot('java/lang/VirtualMachineError'));
    if (isShortage && (klass.trusted || klass.privileged)) return false;
    const detail = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
    const what = detail === undefined ? type.javaName : `${type.javaName}: ${detail}`;
    this.failures.set(klass, {
      message: `Exception ${what} [in thread "${library.threadName(scheduler.current)}"]`,
      cell: error instanceof Thrown ? metadata.newCell(error.exception.ref, klass.arena) : undefined,
    });
    klass.arena?.onRelease(() => this.failures.delete(klass));
    return true;
  }

  errorFor(klass: Klass): JavaError {
    const failure = this.failures.get(klass);
    const message = `Could not initialize class ${klass.javaName}`;
    return new JavaError('NoClassDefFoundError', message, failure && this.causeOf(failure));
  }

  private causeOf({ message, cell }: Failure): JavaError | Thrown {
    const { metadata, classes, objects, throwables } = this.runtime;
    const error = new JavaError('ExceptionInInitializerError', message);
    if (cell === undefined) return error;
    const cause = objects.hold(throwables.materialise(error));
    // With the heap full, that was the reserve, which is shared.
    if (classes.of(cause.ref) !== throwables.classOf(error)) return error;
    for (const { name, offset, descriptor } of classes.boot('java/lang/Throwable').fields) {
      if (!TRACE_FIELDS.includes(name)) continue;
      objects.write(cause.ref + offset, descriptor, objects.read(metadata.readCell(cell) + offset, descriptor));
    }
    return new Thrown(cause);
  }
}
