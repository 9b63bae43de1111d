/** Turns the stepping interpreter's calls into one for each instruction that runs. */

import { InstructionLayout } from '../heap/layout.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import type { Body } from '../runtime/code/body.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';

/** Hears of an instruction before it runs in the frame at `fp`. */
export type InstructionListener = (body: Body, index: number, fp: number) => void;

/** An instruction is dispatched twice if it must be linked first, and again whenever it has waited for a monitor. */
export function stepOnce(runtime: Runtime, listeners: readonly InstructionListener[]): StepListener {
  const { memory, scheduler, events } = runtime;
  const blockedAt = new Map<Thread, number>();
  events.on('threadStopped', (thread) => {
    if (thread.state === ThreadState.BLOCKED) blockedAt.set(thread, thread.position);
  });
  return (fp, pc) => {
    if (memory.u16[(pc + InstructionLayout.TOKEN) >> 1] === 0) return;
    if (blockedAt.size > 0) {
      const isRepeat = blockedAt.get(scheduler.current) === pc;
      blockedAt.delete(scheduler.current);
      if (isRepeat) return;
    }
    const body = runtime.interpreter.bodyAt(pc);
    for (const listener of listeners) listener(body, body.indexOf(pc), fp);
  };
}
