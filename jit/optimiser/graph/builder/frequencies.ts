/** How often an instruction runs for each call of the compiled method, from what the micro tier has counted. */

import type { Body } from '../../../../src/runtime/code/body.ts';
import type { Counters } from '../../../policy/counters.ts';
import { Inlining } from '../../../policy/tuning.ts';
import type { Frame, Invocation } from './frame.ts';

interface Counts {
  readonly arrivals: readonly number[];
  readonly most: number;
}

export class Frequencies {
  private readonly counts = new Map<Body, Counts | undefined>();

  constructor(private readonly counters: Counters) {}

  /** This also brings the body's `executed` up to date. */
  read(body: Body): Counts | undefined {
    if (this.counts.has(body)) return this.counts.get(body);
    const arrivals = this.counters.settle(body) ?? [];
    const most = arrivals.reduce((a, b) => Math.max(a, b), 0);
    const counts = most >= Inlining.MIN_COUNT ? { arrivals, most } : undefined;
    this.counts.set(body, counts);
    return counts;
  }

  /** In what share of its runs the frame's branch has jumped. NaN if that is not known. */
  shareOfJumps({ body, index }: Frame): number {
    const arrivals = this.read(body)?.arrivals;
    return !arrivals || body.instructions[index + 1].isTarget ? Number.NaN : 1 - arrivals[index + 1] / arrivals[index];
  }

  /** For the call's current target. A callee that was never counted is taken to run each instruction once. */
  of({ frame: { body, index, invocation }, share }: Invocation): number | undefined {
    const counts = this.read(body);
    const outer = invocation ? this.of(invocation) : counts && 1;
    if (outer === undefined || !counts) return outer && outer * share;
    const { arrivals, most } = counts;
    const calls = Math.max(1, arrivals[0], invocation ? 0 : most / Inlining.TRIPS_AS_CALL);
    return (outer * share * arrivals[index]) / calls;
  }
}
