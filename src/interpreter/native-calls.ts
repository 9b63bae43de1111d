/** The NATIVE instruction: passes a frame's arguments to a native, and puts the result on the frame's operand stack. */

import { InstructionLayout, Status } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Native } from '../runtime/natives.ts';
import { AGAIN, type Ending, type Pc } from '../runtime/protocol.ts';
import type { Task, Value } from '../runtime/threads/thread.ts';

type Callable = (...args: Value[]) => ReturnType<Native>;

/** Takes the method's id, the frame and the instruction's address. */
export type NativeCall = (id: number, fp: number, pc: Pc) => Ending;

/** How a value lies in a frame. These are numbers because comparing strings would take much of a call's time. */
enum Form {
  NONE,
  WORD,
  LONG,
  FLOAT,
  DOUBLE,
}

const FORMS: Readonly<Record<string, Form>> = {
  A: Form.WORD,
  I: Form.WORD,
  J: Form.LONG,
  F: Form.FLOAT,
  D: Form.DOUBLE,
};

/** What is worked out at a native's first call. */
interface Plan {
  readonly method: Method;
  /** The form and the frame offset of each argument. */
  readonly forms: readonly Form[];
  readonly offsets: readonly number[];
  readonly result: Form;
  readonly resultOffset: number;
}

function planFor(method: Method): Plan {
  const forms: Form[] = [];
  const offsets: number[] = [];
  for (const [slot, kind] of [...method.argumentSlots].entries()) {
    if (kind === '-') continue;
    forms.push(FORMS[kind]);
    offsets.push(4 * slot);
  }
  const result = FORMS[method.resultKind] ?? Form.NONE;
  return { method, forms, offsets, result, resultOffset: (method.body as Body).stackBase };
}

function read({ i32, view }: Memory, { forms, offsets }: Plan, fp: number, index: number): Value {
  const form = forms[index];
  const address = fp + offsets[index];
  if (form === Form.WORD) return i32[address >> 2];
  if (form === Form.LONG) return view.getBigInt64(address, true);
  return form === Form.DOUBLE ? view.getFloat64(address, true) : view.getFloat32(address, true);
}

function write({ i32, view }: Memory, form: Form, address: number, value: unknown): void {
  if (form === Form.WORD) i32[address >> 2] = value === true ? 1 : value === false ? 0 : (value as number);
  else if (form === Form.LONG)
    view.setBigInt64(address, typeof value === 'bigint' ? value : BigInt(value as number), true);
  else if (form === Form.DOUBLE) view.setFloat64(address, value as number, true);
  else if (form === Form.FLOAT) view.setFloat32(address, value as number, true);
}

/** Most natives take a few arguments, and passing those without an array halves the cost of the call. */
function call(memory: Memory, plan: Plan, fp: number): ReturnType<Native> {
  const native = plan.method.native as Callable;
  const count = plan.forms.length;
  if (count === 0) return native();
  const first = read(memory, plan, fp, 0);
  if (count === 1) return native(first);
  const second = read(memory, plan, fp, 1);
  if (count === 2) return native(first, second);
  const third = read(memory, plan, fp, 2);
  if (count === 3) return native(first, second, third);
  const args = [first, second, third];
  for (let index = 3; index < count; index++) args.push(read(memory, plan, fp, index));
  return native(...args);
}

export function nativeCalls(
  runtime: Pick<InterpreterEnv, 'memory' | 'methods' | 'scheduler' | 'executor' | 'events'>,
): NativeCall {
  const { memory, methods, scheduler, executor } = runtime;
  /** By a method's id. */
  const plans: (Plan | undefined)[] = [];

  runtime.events.on('unloading', () => plans.fill(undefined));

  function addPlan(id: number): Plan {
    while (plans.length <= id) plans.push(undefined);
    plans[id] = planFor(methods.withId(id));
    return plans[id];
  }

  return (id, fp, pc) => {
    const plan = (id < plans.length && plans[id]) || addPlan(id);
    const thread = scheduler.current;
    thread.fp = fp;
    thread.position = pc;
    // A native may have to be called again, once something that it needs has been done.
    for (;;) {
      const handles = thread.handles.length;
      let result: ReturnType<Native>;
      try {
        result = call(memory, plan, fp);
      } catch (error) {
        const status = executor.recover(thread, error, handles);
        if (status === AGAIN) continue;
        return status;
      }
      if (typeof result === 'object') {
        const status = executor.runNative(thread, result as Task<unknown>, handles, plan.method);
        if (status === AGAIN) continue;
        return status;
      }
      // Setting an array's length is a call into V8's runtime.
      while (thread.handles.length > handles) thread.handles.pop();
      write(memory, plan.result, thread.fp + plan.resultOffset, result);
      thread.position = (pc + InstructionLayout.SIZE) as Pc;
      return executor.settle(thread, Status.OK);
    }
  };
}
