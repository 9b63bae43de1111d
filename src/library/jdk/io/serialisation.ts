import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { nothingToPrepare } from './native-tables.ts';

export function objectStreamClassNatives({ runtime }: Io): Natives {
  return {
    'initNative()V': nothingToPrepare,
    *'hasStaticInitializer(Ljava/lang/Class;)Z'(mirror: Ref) {
      const klass = runtime.objects.classOfMirror(mirror);
      // HotSpot's way of looking for the method initialises the class.
      yield* runtime.initialiser.initialise(klass);
      return klass.declaredMethod('<clinit>', '()V') !== undefined;
    },
  };
}
