/** All that is known at one point of a method, over the paths that have come there. */

import { joinObjects, type Objects, resolve } from './objects.ts';
import { hull, type Merge, type Range } from './ranges.ts';
import { type Tally, worse } from './tally.ts';
import { joinValues, type Reference, type Value } from './values.ts';

export const NO_SOURCE = -1;

/** A value, and the local of which it is a copy. */
export interface Operand {
  readonly value: Range;
  readonly source: number;
}

export class State {
  /** A long has its value in the lower of its slots. */
  stack: Value[] = [];
  /** For each slot of the stack, the local that has the same value. What a test shows of one holds for both. */
  sources: number[] = [];
  /** The locals that hold what this frame has locked, in order. */
  locks: readonly number[] = [];
  /** What the `lcmp` at an index has just compared. */
  comparison: { readonly at: number; readonly operands: readonly [Operand, Operand] } | undefined;
  /** The index of the `dup` that has just run. */
  duplicatedAt: number | undefined;

  constructor(
    public locals: Value[],
    public objects: Objects,
    public tally: Tally,
  ) {}

  fork(): State {
    const copy = new State(this.locals.slice(), this.objects, this.tally);
    copy.stack = this.stack.slice();
    copy.sources = this.sources.slice();
    copy.locks = this.locks;
    return copy;
  }

  push(value: Value, slots = 1, source = NO_SOURCE): void {
    for (let slot = 0; slot < slots; slot++) {
      this.stack.push(slot === 0 ? value : undefined);
      this.sources.push(slot === 0 ? source : NO_SOURCE);
    }
  }

  /** Gives the deepest of the slots. */
  pop(slots = 1): Value {
    let value: Value;
    for (let slot = 0; slot < slots; slot++) {
      value = this.stack.pop();
      this.sources.pop();
    }
    return value;
  }

  /** The top slot has the depth 1. */
  operandAt(depth: number): Operand {
    const at = this.stack.length - depth;
    return { value: this.stack[at] as Range, source: this.sources[at] };
  }

  referenceAt(depth: number): Reference {
    return resolve(this.objects, this.stack[this.stack.length - depth] as Reference);
  }

  /** Records what a test has shown of a value on the stack. */
  refine(depth: number, value: Value): void {
    const at = this.stack.length - depth;
    this.stack[at] = value;
    if (this.sources[at] !== NO_SOURCE) this.locals[this.sources[at]] = value;
  }

  /** A store at `index`. After a `dup`, the value that stays on the stack is a copy of the local. */
  store(local: number, slots: number, index: number): void {
    this.assign(local, this.pop(slots));
    if (slots === 2) this.assign(local + 1, undefined);
    if (this.duplicatedAt === index - 1) this.sources[this.sources.length - 1] = local;
    this.duplicatedAt = undefined;
  }

  assign(local: number, value: Value): void {
    this.locals[local] = value;
    for (let at = 0; at < this.sources.length; at++) if (this.sources[at] === local) this.sources[at] = NO_SOURCE;
    if (this.locks.includes(local)) this.locks = this.locks.map((lock) => (lock === local ? NO_SOURCE : lock));
  }

  /** Makes this stand for `other` too, and says whether any value changed. `mergeOf` takes a local, or NO_SOURCE. */
  absorb(other: State, mergeOf: (local: number) => Merge = () => hull): boolean {
    let hasChanged = false;
    const joinAll = (own: Value[], others: Value[]): void => {
      for (let at = 0; at < own.length; at++) {
        if (own[at] === others[at]) continue;
        const value = joinValues(own[at], others[at], mergeOf(own === this.locals ? at : NO_SOURCE));
        hasChanged ||= value !== own[at];
        own[at] = value;
      }
    };
    joinAll(this.locals, other.locals);
    joinAll(this.stack, other.stack);
    for (let at = 0; at < this.sources.length; at++)
      if (this.sources[at] !== other.sources[at]) this.sources[at] = NO_SOURCE;
    const { objects, locks } = this;
    if (locks.some((lock, at) => lock !== other.locks[at])) this.locks = [];
    this.objects = joinObjects(objects, other.objects, mergeOf(NO_SOURCE));
    this.tally = worse(this.tally, other.tally);
    this.comparison = undefined;
    this.duplicatedAt = undefined;
    return hasChanged || objects !== this.objects || locks !== this.locks;
  }
}

/** The states that wait at instructions, by index, or have left the method, at RETURNED or THROWN. */
export type Arrivals = Map<number, State>;

/** Such a state has no locals, and its stack is the result or the exception. */
export const RETURNED = -1;
export const THROWN = -2;

/** Takes the state over. */
export function arrive(arrivals: Arrivals, index: number, state: State): void {
  const known = arrivals.get(index);
  if (known) known.absorb(state);
  else arrivals.set(index, state);
}
