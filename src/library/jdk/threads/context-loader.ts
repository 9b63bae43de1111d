/**
 * A thread's context class loader. The main thread's is the system class loader, which does not exist until the module
 * system starts. So it has a stand-in, which new threads inherit and no other code sees.
 */

import { NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Jdk } from '../jdk.ts';
import type { ModuleSystem } from '../loading/module-system.ts';
import { framesOf } from '../stacks/frames.ts';

/** The stand-in is the one direct instance of the abstract class. */
export function setContextLoaderStandIn(jdk: Jdk): void {
  const standIn = jdk.class('ClassLoader').allocate();
  jdk.class('Thread').set(jdk.runtime.scheduler.current.object, 'contextClassLoader', standIn);
}

export function contextLoaderNatives(jdk: Jdk, moduleSystem: ModuleSystem): Natives {
  const [threads, loaders] = [jdk.class('Thread'), jdk.class('ClassLoader')];
  return {
    'getContextClassLoader()Ljava/lang/ClassLoader;'(self: Ref) {
      const loader = threads.get(self, 'contextClassLoader');
      if (loader === NULL || jdk.runtime.classes.of(loader) !== loaders.klass) return loader;
      const caller = framesOf(jdk.runtime, 2)[1]?.method;
      if (caller?.owner === threads.klass && caller.name === '<init>') return loader;
      moduleSystem.require();
      const system = loaders.get(NULL, 'scl');
      // It is null while a system class loader of the user's own is being made.
      if (system !== NULL) threads.set(self, 'contextClassLoader', system);
      return system;
    },
  };
}
