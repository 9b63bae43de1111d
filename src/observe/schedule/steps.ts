/**
 * What a schedule counts. A step is a bytecode, the locking of a synchronized method, or the body of a native or an
 * intrinsic. So all that other threads can see happens in a step, and a turn may end just before any step.
 */

import type { StepListener } from '../../interpreter/interpreter.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Body } from '../../runtime/code/body.ts';
import { Op } from '../../runtime/code/instruction.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { type Thread, ThreadState } from '../../runtime/threads/thread.ts';
import { hasMovedOn, OpenFrames } from '../open-frames.ts';

function isStep({ instructions, intrinsic }: Body, index: number): boolean {
  const { isAdded, op, template } = instructions[index];
  return !isAdded || op === Op.NATIVE || template === 'monitorenter' || template === intrinsic?.template;
}

/**
 * Asks `mayTake` before each step. If it refuses, the thread gives way there. An instruction that has to wait, for a
 * monitor or a class, comes again, and is still one step.
 */
export function watchSteps(runtime: Runtime, mayTake: (method: Method) => boolean): StepListener {
  const { scheduler } = runtime;
  const frames = new OpenFrames<never>();
  return (fp, pc) => {
    const body = runtime.interpreter.bodyAt(pc);
    const index = body.indexOf(pc);
    const frame = frames.at(scheduler.current, fp, body, index);
    if (isStep(body, index) && hasMovedOn(frame, index) && !mayTake(body.method)) {
      scheduler.shouldSwitch = true;
      return true;
    }
    frame.index = index;
    return false;
  };
}

/** A name is that of the oldest thread that has it and is alive. */
export function findThread({ scheduler, library }: Runtime, key: string | number): Thread | undefined {
  for (const thread of scheduler.threads) {
    const matches = typeof key === 'number' ? thread.id === key : library.threadName(thread) === key;
    if (matches && thread.state !== ThreadState.TERMINATED) return thread;
  }
  return undefined;
}
