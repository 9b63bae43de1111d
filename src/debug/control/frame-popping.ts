/** Takes frames off a suspended thread: to make their call again, or to return from it early. */

import { Frame, NULL, Register } from '../../heap/layout.ts';
import { Locks } from '../../inspect/locks.ts';
import { isInterpreted, linkAt, type Pc } from '../../runtime/protocol.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Thread, Value } from '../../runtime/threads/thread.ts';
import { isAssignable } from '../types.ts';
import { demand, ErrorCode } from '../wire/errors.ts';
import { addressOfLocal, argumentTypes, type JavaFrame, writeSlot } from './frames.ts';
import { firstPlace } from './places.ts';

/** Undefined if a task of the runtime made the call. */
function callerOf({ memory: { i32 }, interpreter }: Runtime, { body, fp }: JavaFrame): JavaFrame | undefined {
  const link = linkAt(i32, fp + body.header);
  if (!isInterpreted(link)) return undefined;
  const caller = interpreter.bodyAt(link);
  return { body: caller, index: caller.indexOf(link), fp: fp - i32[(fp + body.header + Frame.CALLER_DISTANCE) >> 2] };
}

/** Throws unless the thread is in bytecode, with no task of the runtime above `frame`. */
export function checkRemovable(thread: Thread, frame: JavaFrame, top: JavaFrame): void {
  const { position, activations } = thread;
  const isInBytecode = isInterpreted(position) && top.body.code && top.index >= firstPlace(top.body);
  demand(isInBytecode && activations[activations.length - 1].base <= frame.fp, ErrorCode.OPAQUE_FRAME);
}

/** Releases what the top `count` frames have locked. */
function unlock(runtime: Runtime, thread: Thread, count: number): void {
  const { scheduler, monitors } = runtime;
  const held = new Locks(runtime).monitorsOf(thread).filter(({ depth }) => depth >= 0 && depth < count);
  // Only its owner can leave a monitor. No lock is left on the running thread's stack of them by now.
  const { current } = scheduler;
  scheduler.current = thread;
  for (const { object } of held) monitors.exit(object);
  scheduler.current = current;
}

/** A frame's arguments are the top of its caller's operand stack. So unless it has stored other types there, they still are. */
function hasArguments({ objects, classes }: Runtime, frame: JavaFrame): boolean {
  const { method } = frame.body;
  return [...argumentTypes(method)].every(([slot, type]) => {
    const address = addressOfLocal(frame, slot, type);
    const object = address !== undefined && type.length > 1 ? objects.getRef(NULL, address) : NULL;
    return address !== undefined && (object === NULL || isAssignable(classes.of(object), type, method.owner.loader));
  });
}

/** Leaves the thread in front of the call that made the frame at `depth`. */
export function popFrames(runtime: Runtime, thread: Thread, frames: readonly JavaFrame[], depth: number): void {
  const frame = frames[depth];
  demand(depth + 1 < frames.length, ErrorCode.NO_MORE_FRAMES);
  checkRemovable(thread, frame, frames[0]);
  const caller = callerOf(runtime, frame);
  demand(caller && hasArguments(runtime, frame), ErrorCode.OPAQUE_FRAME);
  // A method handle's call has the method's address on top of the arguments, where the frame's header has been since.
  const { linked } = caller.body.instructions[caller.index];
  if (linked?.form === 'call' && linked.dispatch === 'address') {
    const { method } = frame.body;
    const latest = method.owner.declaredMethod(method.name, method.descriptor) ?? method;
    writeSlot(runtime, frame.fp + frame.body.header, 'I', latest.address);
  }
  unlock(runtime, thread, depth + 1);
  thread.fp = caller.fp;
  thread.position = caller.body.pcOf(caller.index);
}

/** Ends the top frame of the thread whose turn is beginning. */
export function returnEarly(runtime: Runtime, thread: Thread, frame: JavaFrame, type: string, value: Value): void {
  const caller = callerOf(runtime, frame);
  unlock(runtime, thread, 1);
  writeSlot(runtime, caller ? frame.fp : Register.RESULT, type, value);
  thread.fp = caller?.fp ?? thread.fp;
  thread.position = (caller?.body.pcOf(caller.index + 1) as Pc | undefined) ?? Frame.TASK_LINK;
}
