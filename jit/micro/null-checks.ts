/**
 * Null-check elimination within extended basic blocks, as in KJITC. A local variable that has been checked needs no
 * check again until it is assigned. That knowledge follows each forward jump. Where jumps meet, it is what they share,
 * and at the head of a loop, whose back-edge has not been seen yet, it is lost.
 */

import { bitOf, type Operand } from './operand.ts';

export class NullChecks {
  constructor(
    /** The variables that are not null here. */
    public known: number,
    /** Those that are not null anywhere: `this`, unless the method overwrites it. */
    readonly invariant: number,
  ) {}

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
