/**
 * How far a thread has got with the instructions that it has met at a trap and not yet run. An instruction is dispatched
 * again after a stop, after it is linked and after it has waited for a monitor, and must not be reported twice.
 */

import type { Pc } from '../../runtime/protocol.ts';

export enum Stage {
  NEW,
  /** Its location's events have been reported: entry, step and breakpoint. */
  ARRIVED,
  /** So have those for what it is about to do: to use a field, or to return. */
  CLEARED,
}

interface Mark {
  /** The frame's distance from the bottom of the stack. */
  readonly height: number;
  readonly pc: Pc;
  readonly stage: Stage;
}

export class Progress {
  /** Where the thread goes next, if that is known not to be by a call. */
  continuesAt = 0;
  /** One frame's instruction may wait for those of the frames above it, which link it. */
  private marks: Mark[] = [];

  stageAt(height: number, pc: Pc): Stage {
    return this.marks.find((mark) => mark.height === height && mark.pc === pc)?.stage ?? Stage.NEW;
  }

  /** Forgets the frames above too. */
  set(height: number, pc: Pc, stage: Stage): void {
    if (this.marks.length > 0) this.keep((mark) => mark.height < height);
    if (stage !== Stage.NEW) this.marks.push({ height, pc, stage });
  }

  /** An exception is thrown at `pc`, so that instruction will not be tried again. */
  abandon(pc: Pc): void {
    if (this.marks.at(-1)?.pc === pc) this.marks.pop();
  }

  keep(picks: (mark: Mark) => boolean): void {
    this.marks = this.marks.filter(picks);
  }
}
