import type { Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Natives } from '../../runtime/natives.ts';
import { waitOn } from './interruption.ts';

export function objectNatives(runtime: NativeEnv): Natives {
  const { classes, objects, monitors, finalisation } = runtime;
  return {
    'getClass()Ljava/lang/Class;': (self: Ref) => objects.mirror(classes.of(self)),
    'clone()Ljava/lang/Object;': (self: Ref) => {
      const klass = classes.of(self);
      if (!klass.isSubtypeOf(classes.boot('java/lang/Cloneable'))) {
        throw new JavaError('CloneNotSupportedException', klass.javaName);
      }
      const copy = objects.clone(self);
      finalisation.register(copy);
      return copy;
    },
    'notify()V': (self: Ref) => monitors.notify(self, false),
    'notifyAll()V': (self: Ref) => monitors.notify(self, true),
    'wait(J)V': (self: Ref, milliseconds: bigint) => waitOn(runtime, self, Number(milliseconds)),
  };
}
