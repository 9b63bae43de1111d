/**
 * What the micro tier counts in a method, with a word for each instruction. A branch counts one of its two ways, a
 * switch counts at each of its targets, and a back-edge counts down to the next poll. The rest follows from those and
 * from the number of calls, since what flows into an instruction flows out of it.
 */

import type { Memory } from '../../src/heap/memory.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { callsOf, tripsOf } from '../../src/runtime/code/countdowns.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import type { Metadata } from '../../src/runtime/metadata.ts';

export interface Counted {
  readonly address: number;
  /** By a back-edge's index, what its countdown was when its trips were last settled. */
  readonly countdowns: Map<number, number>;
  /** When counting began: the method's calls at index 0, and each back-edge's trips at its own. */
  readonly before: number[];
  /** By a branch's index, whether it counts its jumps. The others count their falling through. */
  readonly countsJumps: boolean[];
}

/** Whether the instruction's word is in use for something other than a switch. */
export function hasOwnCounter({ op }: { readonly op: Op }): boolean {
  return op === Op.BRANCH || op === Op.BACK_EDGE;
}

export class Counters {
  private readonly bodies = new WeakMap<Body, Counted>();

  constructor(
    private readonly memory: Memory,
    private readonly metadata: Metadata,
  ) {}

  /** A method keeps its counters when it is compiled again. */
  of(body: Body): Pick<Counted, 'address' | 'countsJumps'> {
    const { memory } = this;
    const { instructions } = body;
    let counted = this.bodies.get(body);
    if (!counted) {
      const address = this.metadata.allocate(4 * instructions.length, body.method.owner.arena);
      counted = { address, countdowns: new Map(), before: [callsOf(memory, body.method)], countsJumps: [] };
      this.bodies.set(body, counted);
    }
    return counted;
  }

  /** For a snapshot. */
  handOut(bodies: readonly Body[]): Map<Body, Counted> {
    return new Map(bodies.flatMap((body) => (this.bodies.has(body) ? [[body, this.bodies.get(body) as Counted]] : [])));
  }

  takeOver(counted: ReadonlyMap<Body, Counted>): void {
    for (const [body, each] of counted) this.bodies.set(body, each);
  }

  /** Call it before a back-edge is first compiled. */
  startTrips(body: Body, index: number): void {
    (this.bodies.get(body) as Counted).before[index] ??= tripsOf(this.memory, body, index);
  }

  /** Adds a back-edge's trips to its instruction's, and lets `trips` more pass. The interpreter counts the one after. */
  countDown(body: Body, index: number, trips?: number): void {
    const counted = this.bodies.get(body);
    if (!counted) return;
    const { i32 } = this.memory;
    const word = (counted.address >> 2) + index;
    const left = Math.max(0, i32[word]);
    body.instructions[index].trips += (counted.countdowns.get(index) ?? 0) - left;
    i32[word] = trips ?? left;
    counted.countdowns.set(index, i32[word]);
  }

  /** How often the micro tier has come to each instruction. An exception is taken to have gone on. */
  private arrivals(body: Body, { address, before, countsJumps }: Counted): number[] {
    const { memory } = this;
    const { instructions } = body;
    const word = (index: number): number => memory.i32[(address >> 2) + index] >>> 0;
    const trips = (index: number): number => (index in before ? tripsOf(memory, body, index) - before[index] : 0);
    const arrivals = instructions.map((instruction, index) => (hasOwnCounter(instruction) ? 0 : word(index)));
    arrivals[0] = callsOf(memory, body.method) - before[0];
    instructions.forEach(({ op, target }, index) => {
      if (op === Op.BACK_EDGE) arrivals[target] += trips(index);
    });
    instructions.forEach(({ op, target, fallsThrough }, index) => {
      const count = op === Op.BACK_EDGE ? trips(index) : arrivals[index];
      let jumps = op === Op.GOTO ? count : 0;
      let next = fallsThrough ? count : 0;
      if (op === Op.BRANCH) {
        const rest = index in countsJumps ? Math.max(0, count - word(index)) : 0;
        [jumps, next] = countsJumps[index] ? [word(index), rest] : [rest, word(index)];
      }
      arrivals[index] = count;
      if (jumps > 0 && target > index) arrivals[target] += jumps;
      if (next > 0) arrivals[index + 1] += next;
    });
    return arrivals;
  }

  /** Brings the instructions' own `trips` and `executed` up to date, and gives the `arrivals`. */
  settle(body: Body): number[] | undefined {
    const counted = this.bodies.get(body);
    if (!counted) return undefined;
    for (const index of counted.countdowns.keys()) this.countDown(body, index);
    const arrivals = this.arrivals(body, counted);
    body.instructions.forEach((instruction, index) => {
      instruction.executed ||= arrivals[index] > 0;
    });
    return arrivals;
  }
}
