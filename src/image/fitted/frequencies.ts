/**
 * Estimates how often each instruction of a method ran. A profile has its calls, the trips of its loops and the code that
 * was reached, and perhaps the counts of its branches. The rest follows from the flow, in one pass forwards.
 */

import { type Run, splitIntoRuns } from '../../interpreter/generator/runs.ts';
import type { MethodProfile } from '../../profile/format.ts';
import type { Body } from '../../runtime/code/body.ts';
import { forEachSuccessor, Op } from '../../runtime/code/instruction.ts';

interface Loop {
  readonly head: number;
  readonly end: number;
  readonly trips: number;
}

class Estimate {
  /** How often each instruction ran, and how often it came straight after the one before. */
  readonly counts: number[];
  readonly flows: number[];
  private readonly loops: Loop[] = [];

  constructor(
    private readonly body: Body,
    private readonly profile: MethodProfile,
  ) {
    const { instructions } = body;
    this.counts = instructions.map(() => 0);
    this.flows = instructions.map(() => 0);
    this.counts[0] = Math.max(1, profile.calls);
    for (const [index, { op, target }] of instructions.entries()) {
      const loop = op === Op.BACK_EDGE && profile.loops.find(({ at }) => at === body.sourceOffset(index));
      if (!loop) continue;
      this.loops.push({ head: target, end: index, trips: loop.trips });
      this.counts[target] += loop.trips;
    }
    for (const index of instructions.keys()) this.passOn(index);
  }

  private passOn(index: number): void {
    const { counts, flows } = this;
    const instruction = this.body.instructions[index];
    const successors = new Set<number>();
    forEachSuccessor(instruction, index, (next) => {
      if (next > index && this.wasReached(next)) successors.add(next);
    });
    for (const next of successors) {
      const taken = instruction.op === Op.BRANCH && successors.size === 2 ? this.chanceOfJump(index) : undefined;
      const chance = taken === undefined ? 1 / successors.size : next === index + 1 ? 1 - taken : taken;
      counts[next] += counts[index] * chance;
      if (next === index + 1 && instruction.fallsThrough) flows[next] = counts[index] * chance;
    }
  }

  private wasReached(index: number): boolean {
    const offset = this.body.sourceOffset(index);
    const { isAdded } = this.body.instructions[index];
    return isAdded || this.profile.reached.some(([first, last]) => first <= offset && offset <= last);
  }

  private chanceOfJump(index: number): number {
    const { body, counts } = this;
    const counted = this.profile.branches?.find(({ at }) => at === body.sourceOffset(index));
    // Neither way counts as never taken, since both were reached.
    if (counted) return (counted.taken + 1) / (counted.taken + counted.notTaken + 2);
    const { target } = body.instructions[index];
    const loop = this.loops.findLast(({ head, end }) => head <= index && index < end && target > end);
    if (!loop) return 1 / 2;
    const trips = this.loops.reduce((sum, other) => sum + (other.head === loop.head ? other.trips : 0), 0);
    // A loop is left about as often as it is entered.
    return Math.min(1 / 2, (counts[loop.head] - trips + 1) / (counts[index] + 1));
  }
}

/** `names` has the template of each instruction, where that is known. */
export function runsOf(body: Body, names: readonly (string | undefined)[], profile: MethodProfile): Run[] {
  const { counts, flows } = new Estimate(body, profile);
  // A call starts after the first instruction, unless the runtime is to hear of it.
  return splitIntoRuns({ names: names.with(0, undefined), counts, flows });
}
