/** What follows from a class file's version, given the release of the class library. */

import type { ClassFile } from '../../classfile/class-file.ts';
import { binaryName } from '../../classfile/descriptors.ts';
import { RELEASE_BIAS } from '../../classfile/parser.ts';
import { JavaError } from '../errors.ts';

/** What a class gets when it uses something that the library does not have yet, or has in another form. */
const OF_AN_OLDER_LIBRARY =
  /(^|\/)(NoClassDefFound|NoSuchMethod|NoSuchField|IncompatibleClassChange|IllegalAccess|BootstrapMethod)Error$/;

/**
 * `java` refuses a class that is newer than its JDK. Cortado runs it, since most such classes use nothing new, and so
 * must name that cause when one fails to link. Any other error is given back as it is.
 */
export function blameVersion<T>(error: T, file: ClassFile | undefined, libraryRelease: number): T | JavaError {
  if (!file || file.major <= libraryRelease + RELEASE_BIAS) return error;
  if (!(error instanceof JavaError) || !OF_AN_OLDER_LIBRARY.test(error.className)) return error;
  const ending = `and the JDK in use is ${libraryRelease}; name a newer one with --java-home or JAVA_HOME)`;
  if (error.message?.endsWith(ending)) return error;
  const note = `(${binaryName(file.name)} was compiled for Java ${file.major - RELEASE_BIAS}, ${ending}`;
  return new JavaError(error.className, error.message ? `${error.message} ${note}` : note, error.cause);
}
