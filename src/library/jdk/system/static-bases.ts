/**
 * `Unsafe` finds a static field by a base and an offset. Here the offset is the field's address, so the base is null. On
 * HotSpot it is the class's mirror, and so keeps the class loaded.
 */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { keepLoaded } from '../../../runtime/classes/arena.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Jdk } from '../jdk.ts';
import { framesOf } from '../stacks/frames.ts';

const GO_BETWEENS = ['jdk/internal/misc/Unsafe', 'java/lang/invoke/MethodHandleNatives'];
/** From this release on, a `VarHandle` holds the class of its static field. */
const FIRST_HOLDING_RELEASE = 21;

/** Whether the code that asks is known to keep the class by other means. */
function holdsClass({ runtime, home }: Jdk): boolean {
  const [frame] = framesOf(runtime, 1, ({ owner }) => !GO_BETWEENS.includes(owner.name));
  if (!frame?.method.owner.trusted) return false;
  const { name, packageName } = frame.method.owner;
  if (name === 'java/lang/invoke/VarHandles') return home.release >= FIRST_HOLDING_RELEASE;
  return name === 'java/lang/invoke/DirectMethodHandle' || packageName === 'jdk/internal/reflect';
}

export function staticBaseOf(jdk: Jdk, owner: Klass): Ref {
  if (owner.arena && !holdsClass(jdk)) keepLoaded(owner, undefined);
  return NULL;
}
