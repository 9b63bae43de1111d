/** A Java exception, as TypeScript throws it. */

import type { Ref } from '../heap/layout.ts';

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
  constructor(readonly exception: { ref: Ref }) {}
}
