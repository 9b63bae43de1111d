import type { Ref } from '../../heap/layout.ts';
import type { Natives } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export function stringNatives({ interned }: Pick<Runtime, 'interned'>): Natives {
  return { 'intern()Ljava/lang/String;': (self: Ref) => interned.intern(self) };
}
