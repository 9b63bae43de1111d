/** Code that was compiled before the run. It holds addresses, so it is good for its own snapshot alone. */

import type { VmOptions } from '../../src/options/options.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Counted } from '../policy/counters.ts';
import type { SiteTable } from './sites.ts';
import type { Batch } from './unit.ts';

/** It is a class so that a snapshot decodes it only if it is used. */
export class AheadCode {
  constructor(
    readonly batch: Batch,
    readonly sites: SiteTable,
    /** The options that shaped the code. A program's snapshot needs none, as no run with others is given it. */
    readonly settings: string | undefined,
    /** Where the micro tier's code counts. */
    readonly counted: ReadonlyMap<Body, Counted> = new Map(),
  ) {}
}

export function settingsOf({ jit, mode, stress, scheduleSeed }: VmOptions): string {
  return JSON.stringify([{ ...jit, verbose: false }, mode, stress.switch, stress.deopt, scheduleSeed]);
}
