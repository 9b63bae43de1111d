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
    private readonly runtime: Pick<CompilerEnv, 'host' | 'events'>,
    private readonly policy: Policy,
  ) {
    this.startMs = runtime.host.now();
    runtime.events.on('compiled', ({ durationMs }) => {
      this.spentMs += durationMs;
      this.units++;
    });
  }

  adjust(): void {
    if (this.units < Adapting.FREE_UNITS) return;
    const { micro, opt } = this.policy;
    const share = this.spentMs / (this.runtime.host.now() - this.startMs);
    const factor = Math.max(1, (share / Adapting.SHARE) ** Adapting.STEEPNESS);
    micro.scale = Math.min(factor, Adapting.MOST_FOR_MICRO);
    opt.scale = Math.min(factor, Adapting.MOST_FOR_OPT);
  }
}
