/** Makes the exceptions that the VM throws. No constructor runs, so it works with the stack full. */

import { NULL, type Ref } from '../heap/layout.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Klass } from './classes/klass.ts';
import { JavaError, Thrown } from './errors.ts';
import type { Library } from './library.ts';
import type { Metadata } from './metadata.ts';
import type { Objects } from './objects.ts';

interface Parts {
  readonly metadata: Metadata;
  readonly classes: ClassTable;
  readonly objects: Objects;
  readonly library: Library;
  readonly initialiser: { initialiseSilently(klass: Klass): boolean };
}

export class Throwables {
  /** The cell of an `OutOfMemoryError` for when there is no room to make one. */
  private reserveCell = 0;

  constructor(private readonly runtime: Parts) {}

  /** Sets the reserve aside. The library must be able to make exceptions by now. */
  makeReserve(): void {
    this.reserveCell ||= this.runtime.metadata.newCell(this.make(new JavaError('OutOfMemoryError', 'Java heap space')));
  }

  classOf(error: JavaError | Thrown): Klass {
    const { classes } = this.runtime;
    if (error instanceof Thrown) return classes.of(error.exception.ref);
    if (error.cell) return classes.of(this.runtime.metadata.readCell(error.cell));
    return classes.boot(error.className.includes('/') ? error.className : `java/lang/${error.className}`);
  }

  /** The message that the exception was made with. */
  messageOf(throwable: Ref): string | undefined {
    const { classes, objects, library } = this.runtime;
    const message = objects.getRef(throwable, classes.boot('java/lang/Throwable').field('detailMessage').offset);
    return message === NULL ? undefined : library.readString(message);
  }

  /** The Java object for an error. */
  materialise(error: JavaError | Thrown): Ref {
    try {
      return this.make(error);
    } catch (failure) {
      const isFull = failure instanceof JavaError && failure.className === 'OutOfMemoryError';
      if (!isFull || this.reserveCell === 0) throw failure;
      return this.runtime.metadata.readCell(this.reserveCell);
    }
  }

  private make(error: JavaError | Thrown): Ref {
    if (error instanceof Thrown) return error.exception.ref;
    if (error.cell) return this.runtime.metadata.readCell(error.cell);
    const { initialiser, objects, library } = this.runtime;
    const klass = this.classOf(error);
    initialiser.initialiseSilently(klass);
    const cause = objects.hold(error.cause ? this.make(error.cause) : NULL);
    const message = objects.hold(error.message === undefined ? NULL : library.newString(error.message));
    const throwable = objects.hold(objects.newInstance(klass));
    library.fillThrowable(throwable, message, cause);
    return throwable.ref;
  }
}
