/** The natives that ask who called them. */

import { NULL } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { isGoBetween } from '../../../runtime/classes/marks.ts';
import { walkStack } from '../../../runtime/threads/frame-cursor.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import { framesOf } from './frames.ts';

function callers({ runtime }: Jdk): Klass[] {
  return framesOf(runtime, Number.POSITIVE_INFINITY, (method) => !isGoBetween(method)).map(
    ({ method }) => method.owner,
  );
}

/** The class that called the top `depth` frames, of which the first is the running native's. */
export function callerOf({ runtime }: Jdk, depth: number): Klass | undefined {
  let passed = 0;
  let caller: Klass | undefined;
  walkStack(runtime, runtime.scheduler.current, ({ method }) => {
    if (runtime.methods.standIns.has(method) || passed++ < depth || isGoBetween(method)) return true;
    caller = method.owner;
    return false;
  });
  return caller;
}

export function callerNatives(loaders: Loaders): JdkNatives {
  return {
    'jdk/internal/reflect/Reflection': (jdk) => ({
      // The first frame is this native, and the second is the method that wants to know.
      'getCallerClass()Ljava/lang/Class;': () => jdk.mirror(callerOf(jdk, 2)),
    }),
    'java/lang/SecurityManager': (jdk) => ({
      'getClassContext()[Ljava/lang/Class;': () => jdk.classArray(callers(jdk).slice(1)),
    }),
    'jdk/internal/misc/VM': (jdk) => ({
      'latestUserDefinedLoader0()Ljava/lang/ClassLoader;'() {
        const isUsers = ({ loader, privileged, hidden }: Klass): boolean =>
          loader !== jdk.runtime.classes.bootLoader && loader !== loaders.builtIn.platform && (hidden || !privileged);
        const [frame] = framesOf(jdk.runtime, 1, (method) => !isGoBetween(method) && isUsers(method.owner));
        return frame ? loaders.objectOf(frame.method.owner.loader) : NULL;
      },
    }),
  };
}
