/** What a poll in compiled code does once its fuel has run out. */

import { Register, Status } from '../src/heap/layout.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import type { Unit } from './unit.ts';

/** Fuel is adjusted so that polls come about this often, whatever a trip costs. */
const POLL_MS = 0.5;
const MIN_FUEL = 8;
const MAX_FUEL = 1 << 13;
const SEEDED_FUEL = 100;
/** Under stress, polls come after a number of trips that cycles up to this. */
const STRESS_CYCLE = 5;
/** The age at which a unit is first left and entered again. Each later time is at twice its age. */
export const FIRST_REENTRY_MS = 2;

export class Poller {
  private fuel = MIN_FUEL;
  private lastPoll = 0;
  private polls = 0;

  constructor(private readonly runtime: Pick<Runtime, 'memory' | 'options' | 'host' | 'scheduler'>) {}

  /** New code may hold a loop whose trips are long. */
  reset(): void {
    const { memory, options } = this.runtime;
    this.fuel = MIN_FUEL;
    memory.i32[Register.FUEL >> 2] = options.stress.switch || options.stress.deopt ? 1 : MIN_FUEL;
  }

  poll(unit: Unit): Status {
    const { memory, options, host, scheduler } = this.runtime;
    const { stress, scheduleSeed, jit } = options;
    this.polls++;
    if (stress.switch || stress.deopt) {
      memory.i32[Register.FUEL >> 2] = this.polls % STRESS_CYCLE;
      return scheduler.poll() || this.polls % 2 === 0 ? Status.UNWINDING : Status.INTERPRET;
    }
    const now = host.now();
    const isLate = now - this.lastPoll > POLL_MS;
    this.lastPoll = now;
    this.fuel = isLate ? Math.max(MIN_FUEL, this.fuel / 4) : Math.min(MAX_FUEL, this.fuel * 2);
    memory.i32[Register.FUEL >> 2] = scheduleSeed === undefined ? this.fuel : SEEDED_FUEL;
    if (scheduler.poll()) return Status.UNWINDING;
    // A seeded run must not depend on the clock, so there a unit's age is its count of polls.
    const age = scheduleSeed === undefined ? now - unit.bornAt : ++unit.polls;
    if (age < unit.leavesAt || !jit.osr) return Status.OK;
    unit.leavesAt = 2 * age;
    return Status.INTERPRET;
  }
}
