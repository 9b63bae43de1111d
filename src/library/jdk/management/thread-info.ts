/** Makes `ThreadInfo` objects. All threads are read before any Java code runs, so that a dump shows one moment. */

import { ArrayLayout, NULL, type Ref } from '../../../heap/layout.ts';
import { visibleFrames } from '../../../inspect/frames.ts';
import { Locks } from '../../../inspect/locks.ts';
import type { TraceFrame } from '../../../runtime/stack-traces.ts';
import type { Handle, Task, Thread } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import { fillElement } from '../stacks/elements.ts';
import type { Threads } from '../threads/threads.ts';
import { arrayOf } from './arrays.ts';
import type { ThreadAccounts } from './thread-accounts.ts';

export const THREAD_INFO = 'java/lang/management/ThreadInfo';
const THREAD = 'Ljava/lang/Thread;';
const OBJECT = 'Ljava/lang/Object;';
const CONSTRUCTOR = `(${THREAD}I${OBJECT}${THREAD}JJJJ[Ljava/lang/StackTraceElement;[${OBJECT}[I[${OBJECT})V`;
const NOT_TIMED = -1;

export interface Detail {
  readonly maxDepth: number;
  readonly hasMonitors: boolean;
  readonly hasSynchronizers: boolean;
}

interface Sight {
  readonly object: Handle;
  readonly status: number;
  readonly lock: Handle;
  readonly owner: Handle;
  /** How often and how long it was blocked, and the same for waiting. */
  readonly contention: readonly number[];
  readonly frames: readonly TraceFrame[];
  readonly monitors: readonly { readonly object: Handle; readonly depth: number }[];
  readonly synchronizers: readonly Handle[];
}

/** The `StackTraceElement` class must be initialised. */
export function newTrace(jdk: Jdk, loaders: Loaders, frames: readonly TraceFrame[]): Handle {
  const elements = frames.map((frame) => {
    const element = jdk.class('StackTraceElement').allocate();
    fillElement(jdk, loaders, element, frame);
    return element;
  });
  return arrayOf(jdk, 'StackTraceElement', elements);
}

export class ThreadInfos {
  constructor(
    private readonly jdk: Jdk,
    private readonly loaders: Loaders,
    private readonly threads: Threads,
    private readonly accounts: ThreadAccounts,
  ) {}

  /** Undefined for each that is undefined. `choose` is asked at the moment that the infos show. */
  *make(choose: () => (Thread | undefined)[], detail: Detail): Task<(Handle | undefined)[]> {
    yield* this.jdk.class('StackTraceElement').initialise();
    // This turns the thread's own compiled frames into interpreter frames, whose locks can be read.
    if (detail.hasMonitors) yield;
    const infos: (Handle | undefined)[] = [];
    for (const sight of this.look(choose(), detail)) infos.push(sight && (yield* this.construct(sight)));
    return infos;
  }

  private look(chosen: (Thread | undefined)[], detail: Detail): (Sight | undefined)[] {
    const { jdk, threads, accounts } = this;
    const hold = (ref: Ref): Handle => jdk.runtime.objects.hold(ref);
    const locks = new Locks(jdk.runtime);
    const synchronizers = detail.hasSynchronizers ? locks.synchronizers() : undefined;
    return chosen.map((thread) => {
      if (!thread) return undefined;
      const { lock, owner } = locks.waitOf(thread);
      const times = accounts.timesContention ? accounts.of(thread) : { blockedMs: NOT_TIMED, waitedMs: NOT_TIMED };
      const monitors = detail.hasMonitors ? locks.monitorsOf(thread) : [];
      return {
        object: hold(thread.object.ref),
        status: threads.statusOf(thread.object.ref),
        lock: hold(lock),
        owner: hold(owner?.object.ref ?? NULL),
        contention: [thread.blockedCount, times.blockedMs, thread.waitedCount, times.waitedMs],
        frames: visibleFrames(jdk.runtime, thread, detail.maxDepth),
        monitors: monitors
          .filter(({ depth }) => depth < detail.maxDepth)
          .map(({ object, depth }) => ({ object: hold(object), depth })),
        synchronizers: synchronizers?.get(thread)?.map(hold) ?? [],
      };
    });
  }

  private construct({ object, status, lock, owner, contention, frames, monitors, synchronizers }: Sight): Task<Handle> {
    const { jdk } = this;
    const { objects, memory } = jdk.runtime;
    const depths = objects.hold(objects.newPrimitiveArray('I', monitors.length));
    memory.i32.set(
      monitors.map(({ depth }) => depth),
      (depths.ref + ArrayLayout.ELEMENTS) >> 2,
    );
    const locked = monitors.map((monitor) => monitor.object);
    return jdk
      .class(THREAD_INFO)
      .construct(
        CONSTRUCTOR,
        ...[object, status, lock, owner, ...contention.map((value) => BigInt(Math.floor(value)))],
        ...[newTrace(jdk, this.loaders, frames), arrayOf(jdk, 'Object', locked), depths],
        arrayOf(jdk, 'Object', synchronizers),
      );
  }
}
