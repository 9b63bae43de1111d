/** `ThreadMXBean`. As on HotSpot, it does not see virtual threads. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { Locks } from '../../../inspect/locks.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task, Thread } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import type { Threads } from '../threads/threads.ts';
import { arrayOf, longsOf, setElement } from './arrays.ts';
import type { Account, ThreadAccounts } from './thread-accounts.ts';
import { THREAD_INFO, ThreadInfos } from './thread-info.ts';

const THREADS = '[Ljava/lang/Thread;';
const NANOSECONDS_PER_MS = 1e6;
/** What the API gives for a thread that is not alive. */
const NO_THREAD = -1n;

export function platformThreads(threads: Threads): Thread[] {
  return [...threads.alive.values()].filter(({ object }) => !threads.isVirtual(object.ref));
}

/** The identifier 0 is the running thread's. */
function threadsWithIds(jdk: Jdk, threads: Threads, ids: Iterable<bigint>): (Thread | undefined)[] {
  const type = jdk.class('Thread');
  const byId = new Map(platformThreads(threads).map((thread) => [type.get<bigint>(thread.object, 'tid'), thread]));
  return Array.from(ids, (id) => (id === 0n ? jdk.runtime.scheduler.current : byId.get(id)));
}

function accountNatives(jdk: Jdk, threads: Threads, accounts: ThreadAccounts): Natives {
  /** The natives for one thread, and for an array of them. */
  const figure = (name: string, read: (account: Account) => number): Natives => {
    const ofAll = (ids: Iterable<bigint>): bigint[] =>
      threadsWithIds(jdk, threads, ids).map((thread) =>
        thread ? BigInt(Math.floor(read(accounts.of(thread)))) : NO_THREAD,
      );
    return {
      [`${name}0(J)J`]: (id: bigint) => ofAll([id])[0],
      [`${name}1([J[J)V`]: (ids: Ref, results: Ref) => longsOf(jdk, results).set(ofAll(longsOf(jdk, ids))),
    };
  };
  return {
    ...figure('getThreadTotalCpuTime', ({ totalMs }) => totalMs * NANOSECONDS_PER_MS),
    ...figure('getThreadUserCpuTime', ({ userMs }) => userMs * NANOSECONDS_PER_MS),
    ...figure('getThreadAllocatedMemory', ({ allocatedBytes }) => allocatedBytes),
    'getTotalThreadAllocatedMemory()J': () => BigInt(accounts.allocatedBytes()),
    'setThreadCpuTimeEnabled0(Z)V'(isOn: number) {
      accounts.timesProcessor = isOn !== 0;
    },
    'setThreadAllocatedMemoryEnabled0(Z)V'(isOn: number) {
      accounts.countsAllocation = isOn !== 0;
    },
    'setThreadContentionMonitoringEnabled0(Z)V'(isOn: number) {
      accounts.timesContention = isOn !== 0;
      for (const thread of platformThreads(threads)) accounts.beginPause(thread);
    },
    // The JDK only ever asks this for all threads.
    'resetContentionTimes0(J)V'() {
      for (const thread of platformThreads(threads)) accounts.resetContention(thread);
    },
  };
}

export function threadBeanNatives(jdk: Jdk, loaders: Loaders, threads: Threads, accounts: ThreadAccounts): Natives {
  const infos = new ThreadInfos(jdk, loaders, threads, accounts);
  const objectsOf = (chosen: Thread[]): Ref =>
    arrayOf(
      jdk,
      'Thread',
      chosen.map(({ object }) => object),
    ).ref;
  const deadlocked = (countsSynchronizers: boolean): Ref => {
    const found = new Locks(jdk.runtime).deadlocks(platformThreads(threads), countsSynchronizers).flat();
    return found.length > 0 ? objectsOf(found) : NULL;
  };
  /** Null stands for all threads. */
  const chooser = (array: Ref): (() => (Thread | undefined)[]) => {
    const ids = array === NULL ? undefined : [...longsOf(jdk, array)];
    return () => (ids ? threadsWithIds(jdk, threads, ids) : platformThreads(threads));
  };
  return {
    ...accountNatives(jdk, threads, accounts),
    [`getThreads()${THREADS}`]: () => objectsOf(platformThreads(threads)),
    [`findMonitorDeadlockedThreads0()${THREADS}`]: () => deadlocked(false),
    [`findDeadlockedThreads0()${THREADS}`]: () => deadlocked(true),
    'resetPeakThreadCount0()V'() {
      threads.counts.peak = threads.counts.alive;
    },
    *[`getThreadInfo1([JI[L${THREAD_INFO};)V`](ids: Ref, depth: number, array: Ref): Task<void> {
      const results = jdk.runtime.objects.hold(array);
      const maxDepth = depth < 0 ? Number.POSITIVE_INFINITY : depth;
      const made = yield* infos.make(chooser(ids), { maxDepth, hasMonitors: false, hasSynchronizers: false });
      for (const [index, info] of made.entries()) setElement(jdk, results, index, info);
    },
    *[`dumpThreads0([JZZI)[L${THREAD_INFO};`](
      ids: Ref,
      monitors: number,
      synchronizers: number,
      maxDepth: number,
    ): Task<Ref> {
      const detail = { maxDepth, hasMonitors: monitors !== 0, hasSynchronizers: synchronizers !== 0 };
      return arrayOf(jdk, THREAD_INFO, yield* infos.make(chooser(ids), detail)).ref;
    },
  };
}
