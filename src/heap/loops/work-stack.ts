import type { Ref } from '../layout.ts';
import { type Loops, Outcome, Work } from './protocol.ts';

const HALF_WORDS = Work.FULL_BYTES / 8;

/**
 * Runs a loop until it has emptied its stack of work. The stack in the memory is small: when it is full, its older half
 * waits here. So a trace of any depth needs no more addresses than a shallow one.
 */
export class WorkStack {
  /** The reference objects that the loop came to, whose referents it did not follow. */
  references: Ref[] = [];
  private readonly waiting: Int32Array[] = [];
  private readonly base: number;

  constructor(
    private readonly i32: Int32Array,
    private readonly top: Loops['top'],
    private readonly loop: () => number,
  ) {
    this.base = top.value;
  }

  drain(): void {
    for (;;) {
      const outcome = this.loop();
      if (outcome === Outcome.EMPTY) {
        if (this.waiting.length === 0) return;
        this.refill();
      } else if (outcome === Outcome.FULL) this.spill();
      else if (outcome !== Outcome.PAUSED) this.references.push(outcome as Ref);
    }
  }

  /** Offers each of the references, those that `keeps` causes to be found included, and forgets all but its picks. */
  retainReferences(keeps: (reference: Ref) => boolean): void {
    const kept: Ref[] = [];
    for (let reference = this.references.pop(); reference !== undefined; reference = this.references.pop()) {
      if (keeps(reference)) kept.push(reference);
    }
    this.references = kept;
  }

  private spill(): void {
    const first = this.base >> 2;
    this.waiting.push(this.i32.slice(first, first + HALF_WORDS));
    this.i32.copyWithin(first, first + HALF_WORDS, this.top.value >> 2);
    this.top.value -= 4 * HALF_WORDS;
  }

  private refill(): void {
    this.i32.set(this.waiting.pop() as Int32Array, this.base >> 2);
    this.top.value = this.base + 4 * HALF_WORDS;
  }
}
