/** `cortado.midlet.EventThread`, which learns without polling that a MIDlet has nothing left to do. */

import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { type Task, type Thread, ThreadState } from '../../../runtime/threads/thread.ts';

/** A thread that is blocked on a monitor is not at rest, so a deadlock is still reported as one. */
function isAtRest({ state, deadline, isDaemon }: Thread): boolean {
  const isWaiting = state === ThreadState.WAITING || state === ThreadState.PARKED;
  return isDaemon || state === ThreadState.TERMINATED || (isWaiting && !Number.isFinite(deadline));
}

export function eventThreadNatives({ scheduler, events }: NativeEnv): Natives {
  let eventThread: Thread | undefined;
  const othersAreAtRest = (): boolean => [...scheduler.threads].every((it) => it === eventThread || isAtRest(it));
  events.on('threadStopped', (thread) => {
    const isResting = eventThread?.state === ThreadState.PARKED && thread !== eventThread;
    if (isResting && isAtRest(thread) && othersAreAtRest()) scheduler.wake(eventThread as Thread);
  });
  return {
    'attach()V': () => {
      eventThread = scheduler.current;
    },
    *'rest(J)Z'(milliseconds: bigint): Task<boolean> {
      if (!othersAreAtRest()) yield* scheduler.park(Number(milliseconds) || undefined);
      return othersAreAtRest();
    },
    'rouse()V': () => eventThread && scheduler.unpark(eventThread),
  };
}
