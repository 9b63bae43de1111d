/**
 * The interpreter tells the runtime of a method or a loop when its countdown runs out. In a snapshot each has a short
 * one, so that code which runs a few times is never decoded on the host's side.
 */

import { InstructionLayout, MethodLayout } from '../../heap/layout.ts';
import { Op } from '../../runtime/code/instruction.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export const SAVED_COUNTDOWN = 64;

/** Forgets the calls and trips so far. */
export function restartCountdowns({ methods, memory }: Pick<Runtime, 'methods' | 'memory'>, countdown: number): void {
  for (const method of methods.all) {
    const { body, address } = method;
    if (!body?.address) continue;
    method.calls = 0;
    method.countdown = countdown;
    memory.i32[(address + MethodLayout.COUNTDOWN) >> 2] = countdown;
    body.instructions.forEach((edge, index) => {
      if (edge.op !== Op.BACK_EDGE || edge.token === 0) return;
      edge.trips = 0;
      edge.extra = countdown;
      memory.i16[(body.pcOf(index) + InstructionLayout.EXTRA) >> 1] = countdown;
    });
  }
}
