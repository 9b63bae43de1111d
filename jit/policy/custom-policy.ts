/** A compile policy from outside. It is asked about a method or a loop when it said it should be, until it agrees. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { ThresholdPolicy } from '../../src/runtime/engines.ts';

/** Stands for a count that has been agreed to. */
const AGREED = -1;

export class CustomPolicy {
  private readonly nextAsked = new WeakMap<Method | Instruction, number>();

  constructor(private readonly policy: ThresholdPolicy) {}

  callDueAt(method: Method): number {
    return this.dueAt(method, method, method.calls);
  }

  loopDueAt(method: Method, edge: Instruction): number {
    return this.dueAt(edge, method, edge.trips, edge.target);
  }

  private dueAt(subject: Method | Instruction, method: Method, count: number, loop?: number): number {
    let due = this.nextAsked.get(subject) ?? 1;
    if (due !== AGREED && count >= due) {
      const wait = this.policy(method, count, loop);
      due = wait > 0 ? count + wait : AGREED;
      this.nextAsked.set(subject, due);
    }
    return due;
  }
}
