/** What a poll in compiled code does once its fuel has run out. */

import { Register, Status } from '../../src/heap/layout.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { type AfterPoll, CARRY_ON } from '../../src/runtime/protocol.ts';
import type { Binaryen } from '../code/binaryen.ts';
import type { Unit } from '../code/unit.ts';
import { Polling } from '../policy/tuning.ts';

export class Poller {
  private fuel: number = Polling.MIN_FUEL;
  private lastPoll = 0;
  private polls = 0;
  private readonly isStressed: boolean;

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'memory' | 'options' | 'host' | 'scheduler'>,
    private readonly binaryen: Binaryen | undefined,
  ) {
    this.isStressed = runtime.options.stress.switch || runtime.options.stress.deopt;
  }

  /** New code may hold a loop whose trips are long. */
  reset(): void {
    this.fuel = Polling.MIN_FUEL;
    this.runtime.memory.i32[Register.FUEL >> 2] = this.isStressed ? 1 : Polling.MIN_FUEL;
  }

  /** At the start of a method. Says whether the thread must unwind. */
  atEntry(unit: Unit | undefined): boolean {
    this.refuel(unit);
    return this.runtime.scheduler.poll();
  }

  /** How many calls or trips a countdown of the micro tier may take. Its end is that tier's poll. */
  get countdown(): number {
    return this.isStressed ? this.fuel : this.fuel * Polling.MICRO_FACTOR;
  }

  /** At the head of a loop, where the frame can leave by itself. */
  inLoop(unit: Unit): AfterPoll {
    const { options, scheduler } = this.runtime;
    this.refuel(unit);
    if (scheduler.poll()) return Status.UNWINDING;
    if (this.isStressed) return this.polls % 2 === 0 ? Status.UNWINDING : Status.INTERPRET;
    if (!options.jit.osr) return CARRY_ON;
    // A seeded run must not depend on the clock, so there a unit's age is its count of polls.
    const age = options.scheduleSeed === undefined ? this.lastPoll - unit.bornAt : ++unit.polls;
    if (age < unit.leavesAt) return CARRY_ON;
    unit.leavesAt = Polling.REENTRY_BACKOFF * age;
    return Status.INTERPRET;
  }

  /** In a loop that cannot end until another thread has run. */
  inSpinWait(): AfterPoll {
    return this.runtime.scheduler.pollWhileSpinning() ? Status.UNWINDING : CARRY_ON;
  }

  /** `unit` is the optimised code that the poll was in. */
  refuel(unit?: Unit): void {
    const { memory, options, host } = this.runtime;
    const now = host.now();
    const elapsed = now - this.lastPoll;
    this.lastPoll = now;
    this.polls++;
    if (unit) this.binaryen?.sample(unit, Math.min(elapsed, Polling.INTERVAL_MS));
    if (this.isStressed) this.fuel = this.polls % Polling.STRESS_CYCLE;
    else if (options.scheduleSeed !== undefined) this.fuel = Polling.SEEDED_FUEL;
    else
      this.fuel =
        elapsed > Polling.INTERVAL_MS
          ? Math.max(Polling.MIN_FUEL, this.fuel >> Polling.SHRINK_SHIFT)
          : Math.min(Polling.MAX_FUEL, this.fuel * Polling.GROWTH);
    memory.i32[Register.FUEL >> 2] = this.fuel;
  }
}
