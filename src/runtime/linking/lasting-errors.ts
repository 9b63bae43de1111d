/** A resolution that fails with a `LinkageError` fails in the same way ever after (JVMS 5.4.3). */

import { NULL, type Ref } from '../../heap/layout.ts';
import type { ClassTable } from '../classes/class-table.ts';
import type { Klass } from '../classes/klass.ts';
import { JavaError, Thrown } from '../errors.ts';
import type { Metadata } from '../metadata.ts';
import type { Objects } from '../objects.ts';
import type { Throwables } from '../throwables.ts';

export interface LastingParts {
  readonly metadata: Metadata;
  readonly classes: ClassTable;
  readonly objects: Objects;
  readonly throwables: Throwables;
}

/** What later attempts throw, if `error` is a `LinkageError`: as in HotSpot, a new one with its message and cause. */
export function lastingError(runtime: LastingParts, from: Klass, error: unknown): JavaError | undefined {
  if (!(error instanceof JavaError || error instanceof Thrown)) return undefined;
  const { classes, metadata, objects, throwables } = runtime;
  const klass = throwables.classOf(error);
  if (!klass.isSubtypeOf(classes.boot('java/lang/LinkageError'))) return undefined;
  const itself = (ref: Ref): JavaError =>
    new JavaError('Throwable', undefined, undefined, metadata.newCell(ref, from.arena));
  if (error instanceof JavaError) {
    const { className, message, cause } = error;
    return cause instanceof Thrown ? new JavaError(className, message, itself(cause.exception.ref)) : error;
  }
  const { ref } = error.exception;
  // Only its own constructors can make an instance of the program's class.
  if (klass.loader !== classes.bootLoader) return itself(ref);
  const cause = objects.getRef(ref, classes.boot('java/lang/Throwable').field('cause').offset);
  return new JavaError(
    klass.name,
    throwables.messageOf(ref),
    cause === NULL || cause === ref ? undefined : itself(cause),
  );
}
