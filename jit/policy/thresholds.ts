/** When one tier should compile: after `count` calls of a method or `bcount` trips of a loop, unless it must wait. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../src/runtime/code/instruction.ts';
import type { Tier } from '../../src/runtime/engines.ts';
import type { CustomPolicy } from './custom-policy.ts';
import type { Compiled } from './request.ts';
import { Adapting, Recompiling } from './tuning.ts';

export class Thresholds {
  /** Decides in place of `count` and `bcount`. */
  custom: CustomPolicy | undefined;
  /** What `count` and `bcount` are multiplied by for now, up to a limit: see `Feedback`. */
  pressure = 1;
  /** The count at which a method or a loop is due, where that is not the threshold. */
  private readonly dueAt = new WeakMap<Method, number>();
  private readonly loopsDueAt = new WeakMap<Instruction, number>();
  private readonly drops = new WeakMap<Body, number>();

  constructor(
    readonly count: number,
    readonly bcount: number,
    private readonly most: (typeof Adapting)[Tier],
  ) {}

  /** Zero or less if the method is due. */
  callsLeft(method: Method): number {
    return (
      (this.dueAt.get(method) ?? this.custom?.callDueAt(method) ?? this.raised(this.count, this.most.CALLS, method)) -
      method.calls
    );
  }

  tripsLeft({ method }: Body, edge: Instruction): number {
    return (
      (this.loopsDueAt.get(edge) ??
        this.custom?.loopDueAt(method, edge) ??
        this.raised(this.bcount, this.most.TRIPS, method)) - edge.trips
    );
  }

  /** A method with a hot loop is compiled at its next call, however few it has had. */
  loopedHot(method: Method): void {
    if (!this.custom || this.dueAt.has(method)) this.dueAt.set(method, 0);
  }

  /** Makes a method and all its loops due now. */
  hasten(body: Body): void {
    this.dueAt.set(body.method, 0);
    for (const edge of body.instructions) if (edge.op === Op.BACK_EDGE && edge.executed) this.loopsDueAt.set(edge, 0);
  }

  dropsOf(body: Body): number {
    return this.drops.get(body) ?? 0;
  }

  /** Counts an exit to cold code, and says whether the unit should be dropped. */
  exitedCold(unit: Compiled): boolean {
    return ++unit.coldExits >= Math.min(Recompiling.COLD_EXITS, this.count + 1) * 2 ** this.dropsOf(unit.body);
  }

  dropped({ body, entry, bytes }: Compiled): void {
    const { method } = body;
    this.drops.set(body, this.dropsOf(body) + 1);
    const wait = (threshold: number): number =>
      Math.floor(threshold * Recompiling.RETRAINING_SHARE) * Math.ceil(bytes / Recompiling.RETRAINING_BYTES);
    if (entry === 0) this.dueAt.set(method, method.calls + wait(this.count));
    this.delayLoops(body, wait(this.bcount));
  }

  /** The next drop is no fault of the code's. */
  excuse(body: Body): void {
    this.drops.set(body, this.dropsOf(body) - 1);
  }

  /** After `dropped`. Code that keeps being evicted must be ever hotter to come back. */
  evicted({ body, entry }: Compiled): void {
    const wait = (threshold: number): number =>
      2 ** this.dropsOf(body) * Math.max(1, Math.floor(threshold * Recompiling.EVICTED_SHARE));
    if (entry === 0) this.dueAt.set(body.method, body.method.calls + wait(this.count));
    this.delayLoops(body, wait(this.bcount));
  }

  private raised(threshold: number, most: number, { body }: Method): number {
    if (this.pressure === 1) return threshold;
    const size = Math.max(1, (body?.length ?? 0) / Adapting.USUAL_SIZE);
    return Math.floor(threshold * Math.min(this.pressure, most * size));
  }

  /** Concerns only the loops that have been hot, and makes none due sooner. */
  private delayLoops(body: Body, trips: number): void {
    for (const edge of body.instructions) {
      if (edge.op !== Op.BACK_EDGE) continue;
      const left = this.tripsLeft(body, edge);
      if (left < trips && (left <= 0 || this.loopsDueAt.has(edge))) this.loopsDueAt.set(edge, edge.trips + trips);
    }
  }
}
