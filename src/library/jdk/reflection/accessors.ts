/**
 * From release 21, reflection works by method handles once `java.lang.invoke` has started, which HotSpot sees to before
 * `main`. That takes long, so here natives serve until they cannot, or until a program reflects often enough to gain.
 */

import { isCallerSensitive } from '../../../runtime/classes/marks.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import { FIELD, methodOf } from './members.ts';

export const ACCESSOR_FACTORY = 'jdk/internal/reflect/MethodHandleAccessorFactory';

/** About as many calls by a native as take the time of starting `java.lang.invoke`. */
const MAX_NATIVE_CALLS = 10_000;

export function accessorNatives(jdk: Jdk): Natives {
  const startInvoke = (): Task<void> => jdk.class('java/lang/invoke/MethodHandleNatives').initialise();
  let calls = 0;
  function* startIfNeeded(member: Handle): Task<void> {
    if (++calls > MAX_NATIVE_CALLS || isCallerSensitive(methodOf(jdk, member.ref))) yield* startInvoke();
  }
  const newFieldAccessor = `newFieldAccessor(L${FIELD};Z)Ljdk/internal/reflect/FieldAccessorImpl;`;
  return {
    ...jdk.prefaced(ACCESSOR_FACTORY, newFieldAccessor, startInvoke),
    ...jdk.prefaced(ACCESSOR_FACTORY, 'useNativeAccessor(Ljava/lang/reflect/Executable;)Z', startIfNeeded),
  };
}
