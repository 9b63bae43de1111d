/** Closing a shared arena, whose memory another thread may have checked and be about to use. */

import type { Natives } from '../../../runtime/natives.ts';
import { walkStack } from '../../../runtime/threads/frame-cursor.ts';
import type { Task, Thread } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';

export const SCOPED_ACCESS = 'jdk/internal/misc/ScopedMemoryAccess';

export function scopedMemoryNatives({ runtime }: Jdk): Natives {
  const { scheduler } = runtime;
  const isAccessing = (thread: Thread): boolean => {
    let found = false;
    walkStack(runtime, thread, ({ method: { owner, name } }) => {
      found = owner.name === SCOPED_ACCESS && !name.startsWith('closeScope');
      return !found;
    });
    return found;
  };
  // The arena is already marked as closed, so each thread need only be seen outside an access once.
  function* close(): Task<boolean> {
    for (const thread of [...scheduler.threads]) {
      while (thread !== scheduler.current && scheduler.threads.has(thread) && isAccessing(thread)) {
        yield* scheduler.giveWay();
      }
    }
    return true;
  }
  const session = 'Ljdk/internal/foreign/MemorySessionImpl;';
  return {
    [`closeScope0(L${SCOPED_ACCESS}$Scope;L${SCOPED_ACCESS}$Scope$ScopedAccessError;)Z`]: close,
    [`closeScope0(${session})Z`]: close,
    [`closeScope0(${session}L${SCOPED_ACCESS}$ScopedAccessError;)V`]: close,
  };
}
