/** What JDK 25 writes a thread dump from, for `HotSpotDiagnosticMXBean.dumpThreads`. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { visibleFrames } from '../../../inspect/frames.ts';
import { Locks } from '../../../inspect/locks.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { type Task, ThreadState } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import type { Threads } from '../threads/threads.ts';
import { arrayOf } from './arrays.ts';
import { newTrace } from './thread-info.ts';

export const SNAPSHOT = 'jdk/internal/vm/ThreadSnapshot';
const LOCK = `${SNAPSHOT}$ThreadLock`;
/** In the order of the JDK's `BlockerLockType`. */
const BLOCKERS = [ThreadState.PARKED, ThreadState.BLOCKED, ThreadState.WAITING];

export function snapshotNatives(jdk: Jdk, loaders: Loaders, threads: Threads): Natives {
  const { objects } = jdk.runtime;
  const [type, lockType] = [jdk.class(SNAPSHOT), jdk.class(LOCK)];
  return {
    *[`create(Ljava/lang/Thread;)L${SNAPSHOT};`](given: Ref): Task<Ref> {
      const object = objects.hold(given);
      for (const needed of [lockType, jdk.class('StackTraceElement')]) yield* needed.initialise();
      // This turns the thread's own compiled frames into interpreter frames, whose locks can be read.
      yield;
      const thread = threads.of(object.ref);
      if (!thread) return NULL;
      const snapshot = type.allocate();
      const locks = new Locks(jdk.runtime);
      type.set(snapshot, 'name', jdk.class('Thread').get(object, 'name'));
      type.set(snapshot, 'threadStatus', threads.statusOf(object.ref));
      type.set(snapshot, 'blockerObject', locks.waitOf(thread).lock);
      type.set(snapshot, 'blockerTypeOrdinal', BLOCKERS.indexOf(thread.state));
      const monitors = locks.monitorsOf(thread).map((held) => ({ ...held, object: objects.hold(held.object) }));
      const entries = monitors.map((monitor) => {
        const entry = lockType.allocate();
        lockType.set(entry, 'depth', monitor.depth);
        lockType.set(entry, 'obj', monitor.object);
        return entry;
      });
      type.set(snapshot, 'locks', arrayOf(jdk, LOCK, entries));
      type.set(snapshot, 'stackTrace', newTrace(jdk, loaders, visibleFrames(jdk.runtime, thread)));
      return snapshot.ref;
    },
  };
}
