/** Scheduling strictly by priority, with or without inheritance on monitors. */

import type { Ranking, Thread } from './thread.ts';

/** `threads` are all that have not ended. */
export function strictRanking(threads: Iterable<Thread>, inherits: boolean): Ranking {
  /** What owners have inherited. It is worked out afresh each time, so no release can leave a priority behind. */
  function inheritance(): Map<Thread, number> {
    const inherited = new Map<Thread, number>();
    if (!inherits) return inherited;
    for (const { wanted, priority } of threads) {
      // The owner may itself wait for a monitor. In a deadlock, the chain ends where it has been before.
      for (let owner = wanted?.owner; owner; owner = owner.wanted?.owner) {
        if ((inherited.get(owner) ?? owner.priority) >= priority) break;
        inherited.set(owner, priority);
      }
    }
    return inherited;
  }

  return {
    first(queue) {
      const inherited = inheritance();
      const priorityOf = (thread: Thread): number => inherited.get(thread) ?? thread.priority;
      return queue.reduce((best, thread) => (priorityOf(thread) > priorityOf(best) ? thread : best));
    },
  };
}
