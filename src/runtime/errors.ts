/** What runtime code throws, as JavaScript exceptions, to affect the Java program. */

import type { Task } from './threads/thread.ts';

export { JavaError, Thrown } from './java-error.ts';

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
