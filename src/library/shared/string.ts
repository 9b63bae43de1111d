import type { Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';

export function stringNatives({ interned }: Pick<NativeEnv, 'interned'>): Natives {
  return { 'intern()Ljava/lang/String;': (self: Ref) => interned.intern(self) };
}
