/**
 * Null-check elimination within extended basic blocks, as in KJITC. A local variable that has been checked needs no
 * check again until it is assigned. That knowledge follows each forward jump. Where jumps meet, it is what they share,
 * and at the head of a loop, whose back-edge has not been seen yet, it is lost.
 */

import type { Body } from '../../src/runtime/code/body.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import { NO_VARIABLE, type Operand } from './operand.ts';

/** The facts are one bit for each of a frame's first slots. */
const TRACKED_BYTES = 4 * 31;

function bitOf(offset: number): number {
  return offset === NO_VARIABLE || offset >= TRACKED_BYTES ? 0 : 1 << (offset >> 2);
}

export class NullChecks {
  /** The variables that are not null here. */
  known: number;
  private everywhere: number | undefined;

  constructor(private readonly body: Body) {
    this.known = body.method.isStatic ? 0 : bitOf(0);
  }

  /** What holds at any instruction: `this` is not null, unless the method overwrites it. */
  get invariant(): number {
    const { method, instructions } = this.body;
    this.everywhere ??=
      method.isStatic || instructions.some(({ op, operand }) => op === Op.STORE && operand === 0) ? 0 : bitOf(0);
    return this.everywhere;
  }

  isNonNull({ isNonNull, variable }: Operand): boolean {
    return isNonNull || (this.known & bitOf(variable)) !== 0;
  }

  /** The variables that are not null where this operand is not. */
  knownWith({ variable }: Operand): number {
    return this.known | bitOf(variable);
  }

  passed(operand: Operand): void {
    operand.isNonNull = true;
    this.known = this.knownWith(operand);
  }

  assign(offset: number, value: Operand): void {
    this.known = this.isNonNull(value) ? this.known | bitOf(offset) : this.known & ~bitOf(offset);
  }
}
