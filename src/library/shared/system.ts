import type { Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';
import { copyArray } from './array-copy.ts';

export function systemNatives(runtime: NativeEnv): Natives {
  return {
    'arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V': (from: Ref, start: number, to: Ref, at: number, n: number) =>
      copyArray(runtime, from, start, to, at, n),
  };
}
