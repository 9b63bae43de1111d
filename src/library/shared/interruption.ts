/** The waits that `Thread.interrupt` ends. Every library keeps the flag in `Thread.interrupted`. */

import { NULL, type Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Task } from '../../runtime/threads/thread.ts';

type Parts = Pick<NativeEnv, 'memory' | 'classes' | 'monitors' | 'scheduler'>;

/** Every wait looks at the flag twice, and to find a field by name is slow. */
const flagOffsets = new WeakMap<Parts['classes'], number>();

/** Clears the running thread's flag and throws, if it was set. */
export function checkInterrupt({ memory, classes, scheduler }: Parts, message?: string): void {
  const thread = scheduler.current.object.ref;
  if (thread === NULL) return;
  const offset = flagOffsets.get(classes) ?? classes.boot('java/lang/Thread').field('interrupted').offset;
  flagOffsets.set(classes, offset);
  const flag = thread + offset;
  if (memory.u8[flag] === 0) return;
  memory.u8[flag] = 0;
  throw new JavaError('InterruptedException', message);
}

function checkTimeout(milliseconds: number): void {
  if (milliseconds < 0) throw new JavaError('IllegalArgumentException', 'timeout value is negative');
}

/** `Object.wait`. Zero waits for ever. */
export function* waitOn(runtime: Parts, object: Ref, milliseconds: number): Task<void> {
  checkTimeout(milliseconds);
  runtime.monitors.checkOwner(object);
  checkInterrupt(runtime);
  // A thread that is both notified and interrupted returns normally, so that the notification is not lost.
  if (!(yield* runtime.monitors.wait(object, milliseconds || undefined))) checkInterrupt(runtime);
}

/** `Thread.sleep`. */
export function* sleep(runtime: Parts, milliseconds: number): Task<void> {
  checkTimeout(milliseconds);
  checkInterrupt(runtime, 'sleep interrupted');
  yield* milliseconds === 0 ? runtime.scheduler.giveWay() : runtime.scheduler.sleep(milliseconds);
  checkInterrupt(runtime, 'sleep interrupted');
}
