import { NULL, type Ref } from '../../../heap/layout.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import { sleep } from '../../shared/interruption.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Threads } from '../threads.ts';

/** The ordinals of `Thread.State`. */
enum JavaState {
  NEW,
  RUNNABLE,
  BLOCKED,
  WAITING,
  TIMED_WAITING,
  TERMINATED,
}

/** A thread may ask for a stack of any size, and gets one between these. */
const MIN_STACK_BYTES = 64 * 1024;
const MAX_STACK_BYTES = 256 * 1024 * 1024;

function javaState({ state, deadline }: Thread): JavaState {
  if (state === ThreadState.RUNNABLE || state === ThreadState.HELD_UP) return JavaState.RUNNABLE;
  if (state === ThreadState.BLOCKED) return JavaState.BLOCKED;
  return Number.isFinite(deadline) ? JavaState.TIMED_WAITING : JavaState.WAITING;
}

export function threadNatives(runtime: NativeEnv, threads: Threads): Natives {
  const { scheduler, monitors, traces } = runtime;
  return {
    'yield()V': () => scheduler.offerTurn(),
    'sleep(J)V': (milliseconds: bigint) => sleep(runtime, Number(milliseconds)),
    'holdsLock(Ljava/lang/Object;)Z': (object: Ref) => monitors.holds(nonNull(object)),
    'activeCount()I': () => [...scheduler.threads].filter(({ object }) => threads.of(object.ref)).length,
    'launch(IZJ)V': (self: Ref, priority: number, daemon: number, stackSize: bigint) => {
      const wanted = Math.min(Math.max(Number(stackSize), MIN_STACK_BYTES), MAX_STACK_BYTES);
      const thread = threads.start(self, stackSize > 0 ? Math.ceil(wanted / 1024) * 1024 : 0);
      scheduler.setPriority(thread, priority);
      thread.isDaemon = daemon !== 0;
    },
    'raiseFlagAndWake()V': (self: Ref) => threads.interrupt(self),
    'reschedule(I)V': (self: Ref, priority: number) => {
      const thread = threads.of(self);
      if (thread) scheduler.setPriority(thread, priority);
    },
    'stateOnceStarted()I': (self: Ref) => {
      const thread = threads.of(self);
      return thread ? javaState(thread) : JavaState.TERMINATED;
    },
    'captureBacktrace()Ljava/lang/Object;': (self: Ref) => {
      const thread = threads.of(self);
      return thread ? traces.capture(undefined, thread) : NULL;
    },
  };
}
