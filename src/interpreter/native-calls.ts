import { Register, Status } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Native } from '../runtime/natives.ts';
import { AGAIN, type Attempt } from '../runtime/protocol.ts';
import type { Safepoint } from '../runtime/services.ts';
import type { Task, Value } from '../runtime/threads/thread.ts';

type Callable = (...args: Value[]) => ReturnType<Native>;

function argumentsAt(fp: number, slots: string, { i32, view }: Memory): Value[] {
  const args: Value[] = [];
  for (let slot = 0; slot < slots.length; slot++) {
    const kind = slots[slot];
    const address = fp + 4 * slot;
    if (kind === 'A' || kind === 'I') args.push(i32[address >> 2]);
    else if (kind === 'J') args.push(view.getBigInt64(address, true));
    else if (kind === 'D') args.push(view.getFloat64(address, true));
    else if (kind === 'F') args.push(view.getFloat32(address, true));
  }
  return args;
}

/** The NATIVE instruction, whose operand is the method's id. */
export function nativeCalls(runtime: Pick<InterpreterEnv, 'memory' | 'methods' | 'scheduler' | 'executor'>): Safepoint {
  const { memory, methods, scheduler, executor } = runtime;
  const { i32 } = memory;
  /** By a method's id, how many arguments it has if all are ints or references, and otherwise -1. */
  const wordCounts: (number | undefined)[] = [];

  /** Most natives take a few words, and passing those without an array halves the cost of the call. */
  function call(method: Method, fp: number): ReturnType<Native> {
    const native = method.native as Callable;
    const first = fp >> 2;
    while (wordCounts.length <= method.id) wordCounts.push(undefined);
    wordCounts[method.id] ??= /^[AI]*$/.test(method.argumentSlots) ? method.argumentSlots.length : -1;
    switch (wordCounts[method.id]) {
      case 0:
        return native();
      case 1:
        return native(i32[first]);
      case 2:
        return native(i32[first], i32[first + 1]);
      case 3:
        return native(i32[first], i32[first + 1], i32[first + 2]);
      default:
        return native(...argumentsAt(fp, method.argumentSlots, memory));
    }
  }

  function attempt(method: Method, fp: number): Attempt {
    const thread = scheduler.current;
    const handles = thread.handles.length;
    let result: ReturnType<Native>;
    try {
      result = call(method, fp);
    } catch (error) {
      return executor.recover(thread, error, handles);
    }
    if (typeof result === 'object') return executor.runNative(thread, result as Task<unknown>, handles, method);
    // Setting an array's length is a call into V8's runtime.
    while (thread.handles.length > handles) thread.handles.pop();
    executor.finishNative(thread, method, result);
    return executor.settle(thread, Status.OK);
  }

  return (id, _, fp, pc) => {
    const thread = scheduler.current;
    thread.fp = fp;
    thread.position = pc;
    let status: Attempt = AGAIN;
    while (status === AGAIN) status = attempt(methods.all[id], fp);
    i32[Register.STATUS >> 2] = status;
    return 0;
  };
}
