import type { Ref } from '../../heap/layout.ts';
import type { Natives } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export function stringNatives({ objects, library }: Runtime): Natives {
  return { 'intern()Ljava/lang/String;': (self: Ref) => objects.intern(library.readString(self), self) };
}
