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
  private units = 0;

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'host' | 'events' | 'classes'>,
    private readonly policy: Policy,
  ) {
    this.startMs = runtime.host.now();
    runtime.events.on('compiled', ({ durationMs }) => {
      this.spentMs += durationMs;
      this.units++;
    });
  }

  adjust(): void {
    const { host, classes } = this.runtime;
    const ownClasses = classes.defined - classes.bootLoader.classes.size;
    if (this.units < Adapting.LARGE_UNITS && ownClasses < Adapting.LARGE_CLASSES) return;
    const runMs = host.now() - this.startMs;
    const allowedMs = Adapting.SHARE * runMs + Adapting.LATER_SHARE * Math.max(0, runMs - Adapting.SHORT_RUN_MS);
    const pressure = Math.max(1, ((this.spentMs + Adapting.HIDDEN_MS) / allowedMs) ** Adapting.STEEPNESS);
    this.policy.micro.pressure = pressure;
    this.policy.opt.pressure = pressure;
  }
}
