import { Register, Status } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import { callNative, type Native } from '../runtime/natives.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Safepoint } from '../runtime/services.ts';
import type { Task } from '../runtime/threads/thread.ts';

/** The NATIVE instruction, whose operand is the method's id. */
export function nativeCalls(runtime: Pick<Runtime, 'memory' | 'methods' | 'scheduler' | 'executor'>): Safepoint {
  const { memory, methods, scheduler, executor } = runtime;

  /** Undefined if the native must be called again. */
  function attempt(method: Method, fp: number): Status | undefined {
    const thread = scheduler.current;
    const handles = thread.handles.length;
    let result: ReturnType<Native>;
    try {
      result = callNative(method.native as Native, method.argumentSlots, memory, fp);
    } catch (error) {
      const status = executor.recover(thread, error, handles);
      return status === Status.OK ? undefined : status;
    }
    if (typeof result === 'object') return executor.runNative(thread, result as Task<unknown>, handles, method);
    if (thread.handles.length !== handles) thread.handles.length = handles;
    executor.finishNative(thread, method, result);
    return executor.settle(thread, Status.OK);
  }

  return (id, _, fp, pc) => {
    const thread = scheduler.current;
    thread.fp = fp;
    thread.position = pc;
    let status: Status | undefined;
    while (status === undefined) status = attempt(methods.all[id], fp);
    memory.i32[Register.STATUS >> 2] = status;
    return 0;
  };
}
