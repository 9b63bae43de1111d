/** Times how long threads that have work to do go without the processor. */

import type { Runtime } from '../runtime/runtime.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';

/** Gives what reads the longest wait of a thread of the top priority. Daemons do not count, as the JDK's own rank high. */
export function watchWaits({ events, host }: Runtime): () => number {
  const waitingSince = new Map<Thread, number>();
  /** When the running thread's last wait began, and how many monitors it had been blocked on by then. */
  const resumed = { since: 0, blockedCount: 0 };
  const longestByPriority: number[] = [];
  const note = ({ isDaemon, priority }: Thread, since: number): void => {
    if (!isDaemon) longestByPriority[priority] = Math.max(longestByPriority[priority] ?? 0, host.now() - since);
  };

  events.on('threadStarted', (thread) => waitingSince.set(thread, host.now()));
  events.on('threadWoken', (thread) => {
    // A timer may be noticed late, as it is after a collection.
    const due = Number.isFinite(thread.deadline) ? thread.hostDeadline : Number.POSITIVE_INFINITY;
    if (!waitingSince.has(thread)) waitingSince.set(thread, Math.min(host.now(), due));
  });
  events.on('threadRunning', (thread) => {
    resumed.since = waitingSince.get(thread) ?? host.now();
    resumed.blockedCount = thread.blockedCount;
    waitingSince.delete(thread);
    note(thread, resumed.since);
  });
  events.on('threadStopped', (thread) => {
    if (thread.state !== ThreadState.RUNNABLE && thread.state !== ThreadState.BLOCKED) return;
    // A thread that was woken only to find its monitor taken again is still in the same wait.
    const isStillOut = thread.state === ThreadState.BLOCKED && resumed.blockedCount === thread.blockedCount;
    waitingSince.set(thread, isStillOut ? resumed.since : host.now());
  });
  return () => {
    for (const [thread, since] of waitingSince) note(thread, since);
    return longestByPriority.at(-1) ?? 0;
  };
}
