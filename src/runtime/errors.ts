/** What runtime code throws, as JavaScript exceptions, to affect the Java program. */

import type { Handle, Task } from './threads/thread.ts';

/** A Java exception to throw. The object is made only when Java code is about to see it. */
export class JavaError {
  /** `className` is an internal name, and a name with no package is in `java/lang`. */
  constructor(
    readonly className: string,
    readonly message?: string,
    readonly cause?: JavaError | Thrown,
    /** The root cell of an exception that exists already, and is thrown in place of a new one. */
    readonly cell?: number,
  ) {}
}

/** A Java exception that exists already. It is valid until the native or task that received it ends. */
export class Thrown {
  constructor(readonly exception: Handle) {}
}

/**
 * Says that Java code must run first, such as a class initialiser or a class loader. The interrupted operation starts
 * again once `task` is done, so it must have changed nothing that it cannot repeat.
 */
export class Retry {
  constructor(readonly task: Task<unknown>) {}
}

/** Ends the VM. */
export class Halt {
  constructor(readonly exitCode: number) {}
}

/** Runs, inside a task, an operation that may throw {@link Retry}. */
export function* retrying<T>(operation: () => T): Task<T> {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof Retry)) throw error;
      yield* error.task;
    }
  }
}
