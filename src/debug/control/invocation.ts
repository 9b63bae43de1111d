/** Has a suspended thread call a method for the debugger, on top of its own frames. */

import { Frame, NULL, type Ref } from '../../heap/layout.ts';
import { JavaError, Thrown } from '../../runtime/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Handle, Task, Thread, Value } from '../../runtime/threads/thread.ts';
import { demand, ErrorCode } from '../wire/errors.ts';
import type { Suspensions } from './suspensions.ts';

export interface Invocation {
  readonly thread: Thread;
  /** Whether the other threads stay suspended. */
  readonly isAlone: boolean;
  /** What the work needs kept alive. */
  readonly handles: readonly Handle[];
  readonly work: Task<Value>;
  /** Gets the result, or else the exception. Says whether the debugger is still there, and so wants the thread back. */
  finished(result: Value, exception: Ref): boolean;
}

export function invoke(
  { executor, throwables }: Pick<Runtime, 'executor' | 'throwables'>,
  suspensions: Suspensions,
  { thread, isAlone, handles, work, finished }: Invocation,
): void {
  const control = suspensions.of(thread);
  demand(!control.isInvoking, ErrorCode.ALREADY_INVOKING);
  demand(control.count > 0 && control.isAtEvent && suspensions.isAtRest(thread), ErrorCode.INVALID_THREAD);
  const { pendingThrow, pendingAction } = control;
  Object.assign(control, { isInvoking: true, pendingThrow: 0, pendingAction: undefined });

  function* run(): Task<void> {
    let result: Value;
    let exception = NULL;
    try {
      result = yield* work;
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      exception = throwables.materialise(error);
    }
    Object.assign(control, { isInvoking: false, isAtEvent: true, pendingThrow, pendingAction });
    suspensions.endTurn();
    if (!finished(result, exception)) return;
    if (isAlone) suspensions.suspend(thread);
    else suspensions.suspendAll();
  }

  const { activations, position } = thread;
  const below = activations[activations.length - 1];
  executor.push(thread, run(), thread.handles.length);
  // A thread that stopped inside a task may have frames under that.
  if (position === Frame.TASK_LINK) activations[activations.length - 1].base = below.base;
  thread.handles.push(...handles);
  if (isAlone) suspensions.resume(thread);
  else suspensions.resumeAll();
}
