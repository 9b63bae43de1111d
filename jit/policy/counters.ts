/**
 * What the micro tier counts in a method, with a word for each instruction. One that starts a basic block counts
 * arrivals there. A back-edge counts down, to the next poll.
 */

import type { Memory } from '../../src/heap/memory.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import type { Metadata } from '../../src/runtime/metadata.ts';

interface Counted {
  readonly address: number;
  /** By a back-edge's index, what its countdown was when its trips were last settled. */
  readonly countdowns: Map<number, number>;
}

export class Counters {
  private readonly bodies = new Map<Body, Counted>();

  constructor(
    private readonly memory: Memory,
    private readonly metadata: Metadata,
  ) {}

  /** A method keeps its counters when it is compiled again. */
  addressFor(body: Body): number {
    let counted = this.bodies.get(body);
    if (!counted) {
      counted = { address: this.metadata.allocate(4 * body.instructions.length), countdowns: new Map() };
      this.bodies.set(body, counted);
    }
    return counted.address;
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

  /** How often the micro tier has come to each instruction, if it has compiled the method. Exceptions are left out. */
  private arrivals(body: Body): number[] | undefined {
    const counted = this.bodies.get(body);
    if (!counted) return undefined;
    const { i32 } = this.memory;
    let count = 0;
    return body.instructions.map(({ isTarget, op }, index, all) => {
      const startsBlock = index === 0 || isTarget || all[index - 1].jumps || !all[index - 1].fallsThrough;
      if (startsBlock) count = op === Op.BACK_EDGE ? all[index].trips : i32[(counted.address >> 2) + index] >>> 0;
      return count;
    });
  }

  /** Brings the instructions' own `trips` and `executed` up to date, and gives the `arrivals`. */
  settle(body: Body): number[] | undefined {
    const counted = this.bodies.get(body);
    if (!counted) return undefined;
    for (const index of counted.countdowns.keys()) this.countDown(body, index);
    const arrivals = this.arrivals(body) as number[];
    body.instructions.forEach((instruction, index) => {
      instruction.executed ||= arrivals[index] > 0;
    });
    return arrivals;
  }
}
