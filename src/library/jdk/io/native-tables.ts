/** Changes that apply to every native of a class. */

import type { Native, Natives } from '../../../runtime/natives.ts';
import { describe, ioException } from './system-errors.ts';

/** For the natives with which the JDK looks up JNI ids, of which Cortado needs none. */
export const nothingToPrepare = (): void => {};

/** Makes the natives, none of which may be a generator, throw what `translate` makes of a host's failure. */
export function failingWith(translate: (error: unknown) => unknown, natives: Natives): Natives {
  const guarded =
    (native: Native): Native =>
    (...args) => {
      try {
        return native(...args);
      } catch (error) {
        throw translate(error);
      }
    };
  return Object.fromEntries(Object.entries(natives).map(([signature, native]) => [signature, guarded(native)]));
}

export function failingWithIoException(natives: Natives): Natives {
  return failingWith((error) => ioException(describe(error)), natives);
}
