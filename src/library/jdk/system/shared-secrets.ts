/**
 * The JDK's packages reach into one another through `SharedSecrets`, which the first phase of start-up uses. Left
 * alone, that would initialise reflection and lookups for every program.
 */

import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';

export const SHARED_SECRETS = 'jdk/internal/access/SharedSecrets';

export function sharedSecretsNatives(jdk: Jdk): Natives {
  return {
    // Release 17 makes a lookup here, for no other use than to initialise classes.
    ...(jdk.class(SHARED_SECRETS).has('lookup') && { '<clinit>()V'() {} }),
    'ensureClassInitialized(Ljava/lang/Class;)V': (mirror: Ref) =>
      jdk.runtime.initialiser.initialise(jdk.classOf(mirror)),
    // HotSpot initialises the class that would have supplied this, which has no state.
    *'getJavaLangReflectAccess()Ljdk/internal/access/JavaLangReflectAccess;'(): Task<Ref> {
      return (yield* jdk.class('java/lang/reflect/ReflectAccess').construct('()V')).ref;
    },
  };
}
