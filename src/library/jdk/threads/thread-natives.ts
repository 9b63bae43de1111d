/** Starting, stopping and waking threads. A virtual thread is backed by an ordinary one. */

import type { Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { Interventions } from '../../../runtime/threads/interventions.ts';
import type { Thread } from '../../../runtime/threads/thread.ts';
import { sleep, waitOn } from '../../shared/interruption.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import type { ModuleSystem } from '../loading/module-system.ts';
import { contextLoaderNatives } from './context-loader.ts';
import type { Threads } from './threads.ts';

/** Above the identifier that any release gives the main thread. */
const FIRST_THREAD_ID = 4n;
const NANOSECONDS_PER_MS = 1e6;

const nothing = (): void => {};

const isInterrupted = (jdk: Jdk, object: Ref): boolean => jdk.class('Thread').get<number>(object, 'interrupted') !== 0;

function lifeNatives(jdk: Jdk, threads: Threads): Natives {
  const { runtime, release } = jdk;
  const { scheduler, monitors, objects, metadata } = runtime;
  return {
    'start0()V': (self: Ref) => threads.start(self),
    // Early updates of 17 do not read `eetop` themselves.
    ...(release.threadHasHolder ? {} : { 'isAlive()Z': (self: Ref) => threads.of(self) !== undefined }),
    [release.signatures.threadState]: (self: Ref) =>
      jdk.class('jdk/internal/misc/VM').call('toThreadState(I)Ljava/lang/Thread$State;', threads.statusOf(self)),
    [release.signatures.yield]: () => scheduler.offerTurn(),
    // What a thread spins for can happen only once another has run.
    'onSpinWait()V': () => scheduler.offerTurn(),
    [release.signatures.sleep]: (time: bigint) => sleep(runtime, Number(time) / release.sleepUnitsPerMs),
    'holdsLock(Ljava/lang/Object;)Z': (object: Ref) => monitors.holds(nonNull(object)),
    'interrupt0()V'(self: Ref) {
      const thread = threads.of(self);
      // The thread may have run, and cleared its flag, since the caller set it.
      if (thread && isInterrupted(jdk, self)) scheduler.interrupt(thread);
    },
    'setPriority0(I)V'(self: Ref, priority: number) {
      const thread = threads.of(self);
      if (thread) scheduler.setPriority(thread, priority);
    },
    'getThreads()[Ljava/lang/Thread;'() {
      const platform = [...threads.alive.values()].filter(({ object }) => !threads.isVirtual(object.ref));
      return objects.newReferenceArray(jdk.class('Thread').klass, platform, ({ object }) => object.ref);
    },
    'getNextThreadIdOffset()J'() {
      const counter = metadata.allocate(8);
      objects.write(counter, 'J', FIRST_THREAD_ID);
      return BigInt(counter);
    },
    'clearInterruptEvent()V': nothing,
    'setNativeName(Ljava/lang/String;)V': nothing,
  };
}

/** Of the supported releases, only 17 declares these. */
function interventionNatives(jdk: Jdk, threads: Threads): Natives {
  let made: Interventions | undefined;
  const interventions = (): Interventions => {
    made ??= new Interventions(jdk.runtime);
    return made;
  };
  const ifAlive = <T>(self: Ref, act: (thread: Thread) => T): T | undefined => {
    const thread = threads.of(self);
    return thread && act(thread);
  };
  return {
    'stop0(Ljava/lang/Object;)V'(self: Ref, exception: Ref) {
      // A thread that has yet to run looks at this.
      jdk.class('Thread').set(self, 'stillborn', true);
      ifAlive(self, (thread) => interventions().stop(thread, nonNull(exception)));
    },
    'suspend0()V': (self: Ref) => ifAlive(self, (thread) => interventions().suspend(thread)),
    'resume0()V': (self: Ref) => ifAlive(self, (thread) => made?.resume(thread)),
  };
}

function scopedValueNatives(jdk: Jdk): Natives {
  const { scheduler } = jdk.runtime;
  const type = jdk.class('Thread');
  return {
    'scopedValueCache()[Ljava/lang/Object;': () => type.get(scheduler.current.object, 'scopedValueCache'),
    'setScopedValueCache([Ljava/lang/Object;)V': (cache: Ref) =>
      type.set(scheduler.current.object, 'scopedValueCache', cache),
    'ensureMaterializedForStackWalk(Ljava/lang/Object;)V': nothing,
  };
}

function parkingNatives(jdk: Jdk, threads: Threads): Natives {
  const { scheduler, host } = jdk.runtime;
  const timeoutMs = (isAbsolute: number, time: bigint): number => {
    if (isAbsolute) return Number(time) - host.wallClock();
    return time === 0n ? Number.POSITIVE_INFINITY : Number(time) / NANOSECONDS_PER_MS;
  };
  return {
    'park(ZJ)V'(_: Ref, isAbsolute: number, time: bigint) {
      const thread = scheduler.current;
      const timeout = timeoutMs(isAbsolute, time);
      if (timeout > 0 && !thread.hasPermit && !isInterrupted(jdk, thread.object.ref)) return scheduler.park(timeout);
      thread.hasPermit = false;
      return undefined;
    },
    'unpark(Ljava/lang/Object;)V'(_: Ref, object: Ref) {
      const thread = threads.of(object);
      return thread && scheduler.unpark(thread) ? scheduler.giveWay() : undefined;
    },
  };
}

export function threadNatives(threads: Threads, moduleSystem: ModuleSystem): JdkNatives {
  return {
    'java/lang/Thread': (jdk) => ({
      ...lifeNatives(jdk, threads),
      ...interventionNatives(jdk, threads),
      ...scopedValueNatives(jdk),
      ...contextLoaderNatives(jdk, moduleSystem),
    }),
    'java/lang/Object': ({ runtime, release }) => ({
      [release.signatures.wait]: (self: Ref, milliseconds: bigint) => waitOn(runtime, self, Number(milliseconds)),
    }),
    'jdk/internal/misc/Unsafe': (jdk) => parkingNatives(jdk, threads),
    'jdk/internal/vm/ContinuationSupport': () => ({ 'isSupported0()Z': () => false }),
  };
}
