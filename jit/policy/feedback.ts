/**
 * Raises the thresholds while compiling takes much of the run. They suit a small program, whose few hot methods cannot
 * be compiled too soon. A large one has thousands that pass them, and most of those would never repay their compilation.
 */

import type { VmOptions } from '../../src/options/options.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import type { Policy } from './policy.ts';
import { Adapting } from './tuning.ts';

/** A seeded run must not depend on the clock. */
export function isAdaptive({ jit, mode, scheduleSeed }: VmOptions): boolean {
  return jit.adaptive && mode === 'mixed' && scheduleSeed === undefined;
}

export class Feedback {
  private readonly startMs: number;
  private spentMs = 0;
  /** When a class was last initialised, and for how long before that the program had been settled. */
  private lastClassMs: number;
  private settledMs = 0;

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'host' | 'events' | 'classes'>,
    private readonly policy: Policy,
  ) {
    this.startMs = runtime.host.now();
    this.lastClassMs = this.startMs;
    runtime.events.on('compiled', ({ durationMs }) => {
      this.spentMs += durationMs;
    });
    runtime.events.on('initialised', () => {
      const now = runtime.host.now();
      this.settledMs = this.settledBy(now);
      this.lastClassMs = now;
    });
  }

  adjust(): void {
    const { host, classes } = this.runtime;
    if (classes.defined - classes.bootLoader.classes.size < Adapting.LARGE_CLASSES) return;
    const now = host.now();
    const runMs = now - this.startMs;
    const laterMs = Math.max(runMs - Adapting.SHORT_RUN_MS, this.settledBy(now));
    const allowedMs = Adapting.SHARE * runMs + Adapting.LATER_SHARE * laterMs;
    const pressure = Math.max(1, ((this.spentMs + Adapting.HIDDEN_MS) / allowedMs) ** Adapting.STEEPNESS);
    this.policy.micro.pressure = pressure;
    this.policy.opt.pressure = pressure;
  }

  private settledBy(now: number): number {
    return this.settledMs + Math.max(0, now - this.lastClassMs - Adapting.SETTLED_MS);
  }
}
