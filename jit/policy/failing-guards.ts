/** The guards that a program fails again and again, to catch what they throw. */

import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { GuardKind } from '../../src/runtime/guards.ts';

/** A guard, or the runtime, when it is asked to allocate, link, initialise or unlock. */
export type Failure = GuardKind | 'runtime';

/** By an instruction's index. A method's map is replaced when it changes, so what is made from one can be cached. */
export type Failures = ReadonlyMap<number, readonly Failure[]>;

export class FailingGuards {
  /** Set while no failure may be compiled as a branch. */
  isIgnored = false;
  private readonly counts = new WeakMap<Instruction, number>();
  private readonly bodies = new WeakMap<Body, Failures>();

  constructor(
    /** How many failures make a habit. */
    private readonly enough: number,
  ) {}

  failed(body: Body, index: number, guard: Failure): void {
    const instruction = body.instructions[index];
    const count = (this.counts.get(instruction) ?? 0) + 1;
    if (count <= this.enough) this.counts.set(instruction, count);
    const failures = this.bodies.get(body);
    const kinds = failures?.get(index) ?? [];
    if (count >= this.enough && !kinds.includes(guard))
      this.bodies.set(body, new Map(failures).set(index, [...kinds, guard]));
  }

  of(body: Body): Failures | undefined {
    return this.isIgnored ? undefined : this.bodies.get(body);
  }
}
