import type { JavaObject } from './types.ts';

/** An exception that a Java call threw. The message is its `toString`, and `stack` starts with its Java trace. */
export class JavaException extends Error {
  override readonly name = 'JavaException';
  /** Such as `java.lang.ArithmeticException`. */
  readonly className: string;

  constructor(
    message: string,
    /** As `printStackTrace` writes it, with causes. */
    readonly javaStack: string,
    readonly exception: JavaObject,
  ) {
    super(message);
    this.className = exception.className;
    const heading = this.stack?.indexOf(message) ?? -1;
    const hostFrames = heading < 0 ? `\n${this.stack}` : this.stack?.slice(heading + message.length);
    this.stack = `${this.name}: ${javaStack}${hostFrames}`;
  }
}

/** The VM ended before a call did, or had ended already. */
export class VmEndedError extends Error {
  override readonly name = 'VmEndedError';

  constructor(
    /** Undefined if the VM was disposed. */
    readonly exitCode: number | undefined,
  ) {
    super(exitCode === undefined ? 'The VM has been disposed.' : `The VM has ended, with exit code ${exitCode}.`);
  }
}
