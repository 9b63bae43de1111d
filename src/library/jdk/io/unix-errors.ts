/** Failures as `sun.nio.fs` takes them: a `UnixException` with the number that this JDK's system has for the cause. */

import { Thrown } from '../../../runtime/errors.ts';
import type { Io } from './io.ts';
import { codeOf, ERROR_TEXTS } from './system-errors.ts';

const UNIX_EXCEPTION = 'sun/nio/fs/UnixException';
/** Causes that the JDK has no constant for are numbered from here, and only ever come back to be put into words. */
const FIRST_PRIVATE_NUMBER = 1000;
const CODES = Object.keys(ERROR_TEXTS);

/** The values in `sun.nio.fs.UnixConstants`, which differ between systems and processors. */
export function unixConstants({ runtime }: Io): Readonly<Record<string, number>> {
  const { file } = runtime.classes.boot('sun/nio/fs/UnixConstants');
  const constants: Record<string, number> = {};
  for (const { name, constantValue } of file?.fields ?? []) {
    const constant = constantValue === 0 ? undefined : file?.pool.get(constantValue);
    if (constant && 'bits' in constant) constants[name] = Number(constant.bits);
  }
  return constants;
}

export class UnixErrors {
  private readonly numbers: readonly number[];

  constructor(private readonly io: Io) {
    const constants = unixConstants(io);
    this.numbers = CODES.map((code, index) => constants[code] ?? FIRST_PRIVATE_NUMBER + index);
  }

  numberOf(error: unknown): number {
    return this.numbers[CODES.indexOf(codeOf(error))];
  }

  text(errno: number): string {
    return ERROR_TEXTS[CODES[this.numbers.indexOf(errno)]] ?? `Unknown error ${errno}`;
  }

  /** It has no stack trace, and never leaves the package, so no constructor need run. */
  readonly exception = (error: unknown): Thrown => {
    const errno = this.numberOf(error);
    const { classes, initialiser, objects } = this.io.runtime;
    const klass = classes.boot(UNIX_EXCEPTION);
    initialiser.initialiseSilently(klass);
    const exception = objects.hold(objects.newInstance(klass));
    this.io.marshal.fill(UNIX_EXCEPTION, exception.ref, { errno });
    return new Thrown(exception);
  };
}
