/** Learns which methods recurse until the engine's stack is full, and which calls in them deserve code to return into. */

import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import { Recursion } from './tuning.ts';

function hasShortTail({ body: { instructions }, index }: SiteFrame): boolean {
  let next = index + 1;
  for (let left = Recursion.SHORT_TAIL; left > 0; left--) {
    const { op, target } = instructions[next];
    if (op !== Op.GOTO && op >= Op.BRANCH) return op === Op.RETURN;
    next = op === Op.GOTO ? target : next + 1;
  }
  return false;
}

export class DeepRecursion {
  private readonly overflows = new WeakMap<Instruction, number>();
  private readonly deep = new WeakSet<Body>();

  /** Under stress, every frame that unwinds counts as a deep recursion. */
  constructor(private readonly isStressed: boolean) {}

  isDeep(body: Body): boolean {
    return this.deep.has(body);
  }

  /** Notes that `frames` were at a call when the stack was full. Says whether its method now counts as deep. */
  overflowed({ body, index }: SiteFrame, frames: number): boolean {
    if (!this.isStressed) {
      if (frames < Recursion.DEEP_FRAMES) return false;
      const call = body.instructions[index];
      const times = (this.overflows.get(call) ?? 0) + 1;
      this.overflows.set(call, times);
      if (times < Recursion.OVERFLOWS) return false;
    }
    this.deep.add(body);
    return true;
  }

  /** Whether what follows a call is long enough to be worth entering compiled code for. */
  wantsReturn(call: SiteFrame): boolean {
    return this.isStressed || !hasShortTail(call);
  }
}
