import { NULL, type Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';
import { copyArray } from './array-copy.ts';

export function systemNatives(runtime: NativeEnv): Natives {
  const { host, objects } = runtime;
  return {
    'currentTimeMillis()J': () => BigInt(Math.floor(host.wallClock())),
    'nanoTime()J': () => BigInt(Math.round(host.now() * 1e6)),
    'identityHashCode(Ljava/lang/Object;)I': (object: Ref) => (object === NULL ? 0 : objects.identityHash(object)),
    'arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V': (from: Ref, start: number, to: Ref, at: number, n: number) =>
      copyArray(runtime, from, start, to, at, n),
  };
}
