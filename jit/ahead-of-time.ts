/** Compiles methods into one module while an image is made, and installs that module when the image runs. */

import type { SavedTypes } from '../src/image/snapshot/saved-types.ts';
import type { VmOptions } from '../src/options/options.ts';
import type { CompilerEnv } from '../src/runtime/environments.ts';
import { SiteTable } from './code/sites.ts';
import { type Batch, Unit } from './code/unit.ts';
import { Jit } from './jit.ts';
import type { HotEntry } from './policy/profile-replay.ts';

/** The payload of an image's snapshot. The code holds addresses, so it is good for that snapshot alone. */
export interface AheadCode {
  readonly batch: Batch;
  readonly sites: SiteTable;
  /** The options that shaped the code. */
  readonly settings: string;
}

export const COMPILED_TYPES: SavedTypes = { Unit, SiteTable };

export function settingsOf({ jit, mode, stress, scheduleSeed }: VmOptions): string {
  return JSON.stringify([{ ...jit, verbose: false }, mode, stress.switch, stress.deopt, scheduleSeed]);
}

export function compileAhead(runtime: CompilerEnv, entries: readonly HotEntry[]): Omit<AheadCode, 'settings'> {
  const jit = new Jit(runtime);
  const wanted = entries.filter(([{ method }]) => !jit.policy.refusal(method));
  return {
    batch: jit.pipeline.build(wanted.map(([body, entry]) => new Unit('opt', body, entry, 'ahead of time'))),
    sites: jit.sites,
  };
}

/** Does nothing if the run's options ask for other code. The JIT must have compiled nothing yet. */
export function installAhead(runtime: CompilerEnv, jit: Jit, payload: object): void {
  const { batch, sites, settings } = payload as AheadCode;
  if (settings !== settingsOf(runtime.options)) return;
  const start = runtime.host.now();
  jit.sites.takeOver(sites);
  jit.installer.install(batch, new WebAssembly.Module(batch.module), start);
}
