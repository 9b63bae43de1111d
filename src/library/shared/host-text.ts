import { JavaError } from '../../runtime/errors.ts';

/** V8's limit on the length of a string, which is the lowest among the engines. */
const MAX_LENGTH = 2 ** 29 - 24;
/** Few enough arguments for one call, even when the native stack is nearly full. */
const CHUNK = 1024;

/** The host's string for some characters of a Java string. */
export function hostText(units: Uint8Array | Uint16Array, maxLength = MAX_LENGTH): string {
  if (units.length > maxLength) {
    throw new JavaError('OutOfMemoryError', `A string of ${units.length} characters is too long for this operation`);
  }
  let text = '';
  for (let at = 0; at < units.length; at += CHUNK) {
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      units.length > CHUNK ? units.subarray(at, at + CHUNK) : units,
    );
  }
  return text;
}
