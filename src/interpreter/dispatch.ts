/**
 * Chooses between the two ways from one handler to the next. The table's loop is the faster by two to three times, but
 * it is one large function. V8 takes tens of milliseconds to optimise that, starts as soon as it runs, and makes the
 * process wait for it at exit. So a program starts on the threaded handlers, which are compiled one by one,
 * unless the module comes optimised.
 */

import type { VmOptions } from '../options/options.ts';

/** The calls and back-edges in which threaded dispatch loses about what the table's loop costs to compile. */
const STEPS_BEFORE_TABLE = 1_500_000;
/** Calls are heard of only when a countdown ends, so a method's first stands for those that no countdown reports. */
const STEPS_OF_NEW_METHOD = 500;

export class Dispatch {
  /** What a new activation of the interpreter reads: 1 for the table's loop. */
  readonly usesTable: WebAssembly.Global;
  private stepsLeft: number;

  constructor(style: VmOptions['dispatch']) {
    this.usesTable = new WebAssembly.Global({ value: 'i32', mutable: true }, Number(style === 'table'));
    this.stepsLeft = style === 'auto' ? STEPS_BEFORE_TABLE : 0;
  }

  metMethod(): void {
    this.ran(STEPS_OF_NEW_METHOD);
  }

  /** Notes that the interpreter has made this many more calls or back-edges. */
  ran(steps: number): void {
    if (this.stepsLeft <= 0) return;
    this.stepsLeft -= steps;
    if (this.stepsLeft <= 0) this.usesTable.value = 1;
  }
}
