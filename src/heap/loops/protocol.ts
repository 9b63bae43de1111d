/** What the WAT of this folder and its callers agree on. The WAT takes the numbers by name, as in `{Work.ENTRY_BYTES}`. */

import type { Ref } from '../layout.ts';

const KIB = 1024;

export const Work = {
  ENTRY_BYTES: 8,
  /** A larger object is scanned in pieces of this size, which limits what one step can push. */
  PIECE_BYTES: 512,
  /** The work stack is full above this size. It has room for one step more. */
  FULL_BYTES: 64 * KIB,
  STACK_BYTES: 68 * KIB,
  /** Dirty cards are read until they have pushed this much, so that their objects are fetched together. */
  BATCH_BYTES: 1 * KIB,
  /** A long loop returns this often, because V8 gives a function its best code only on entry. */
  STEPS_PER_CALL: 2048,
  CARDS_PER_CALL: 128,
  BYTES_PER_CALL: 64 * KIB,
} as const;

/** Why a loop over the work stack returned. */
export const Outcome = { EMPTY: 0, PAUSED: 1, FULL: 2 } as const;

/** A young collection may write this far past the last object that it copies. */
export const COPY_OVERRUN_BYTES = 24;

interface Variable {
  value: number;
}

/** The module's exports. Each is described where the WAT defines it. */
export interface Loops {
  readonly top: Variable;

  readonly oldTop: Variable;
  readonly survivorTop: Variable;
  readonly survivorEnd: Variable;
  readonly hurriedBytes: Variable;
  pushSlot(slot: number): void;
  copySome(): number;
  noteStarts(from: number, to: number): number;
  visitCards(card: number, start: number, end: number): number;

  readonly clearsSoft: Variable;
  readonly keptSoft: Variable;
  clearMarks(start: number, end: number): void;
  isMarked(object: number): number;
  reachRoot(object: Ref): void;
  markSome(): number;

  readonly slideTo: Variable;
  nextDead(from: number, end: number): number;
  planMoves(start: number, end: number, destination: number): number;
  newAddress(object: Ref): Ref;
  slideSome(from: number, to: number, firstMoved: number): number;
}
