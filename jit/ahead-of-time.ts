/** Compiles methods into one module while a snapshot is made. `Jit.adopt` installs it when the snapshot is restored. */

import { CallSite } from '../src/heap/layout.ts';
import type { SavedTypes } from '../src/image/snapshot/saved-types.ts';
import type { Klass } from '../src/runtime/classes/klass.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { CompilerEnv } from '../src/runtime/environments.ts';
import type { LookupCache } from '../src/runtime/linking/lookup-cache.ts';
import { AheadCode, settingsOf } from './code/ahead-code.ts';
import { SiteTable } from './code/sites.ts';
import { SiteRecords, Unit } from './code/unit.ts';
import { Jit } from './jit.ts';
import type { HotEntry } from './policy/profile-replay.ts';

export const COMPILED_TYPES: SavedTypes = { AheadCode, Unit, SiteRecords, SiteTable };

/** For an image, with the optimiser. */
export function compileAhead(runtime: CompilerEnv, entries: readonly HotEntry[]): AheadCode {
  const jit = new Jit(runtime);
  const wanted = entries.filter(([{ method }]) => !jit.policy.refusal(method));
  const batch = jit.pipeline.build(wanted.map(([body, entry]) => new Unit('opt', body, entry, 'ahead of time')));
  return new AheadCode(batch, jit.sites, settingsOf(runtime.options));
}

/**
 * For the program cache, with the micro tier, whose code goes on counting and so is optimised as any other is. Each
 * method comes with the classes that its calls have met, by the call's index. Undefined if none can be compiled.
 */
export function compileLearnt(
  runtime: CompilerEnv & { readonly lookupCache: LookupCache },
  hot: ReadonlyMap<Body, ReadonlyMap<number, readonly Klass[]>>,
): AheadCode | undefined {
  const { i32, u8 } = runtime.memory;
  const jit = new Jit(runtime);
  const bodies = [...hot.keys()].filter(({ method }) => jit.policy.mayUse('micro', method));
  const before = new Map<number, number>();
  for (const body of bodies) {
    for (const [index, receivers] of hot.get(body) ?? []) {
      const { callSite } = body.instructions[index];
      const key = i32[(callSite + CallSite.KEY) >> 2];
      for (const [at, klass] of callSite === 0 ? [] : receivers.entries()) {
        const word = (callSite + (at === 0 ? CallSite.METHOD : CallSite.SECOND_METHOD)) >> 2;
        before.set(word, i32[word]);
        const isInterface = u8[callSite + CallSite.IS_INTERFACE] !== 0;
        i32[word] = isInterface ? runtime.lookupCache.select(klass, key) : i32[(klass.address + key) >> 2];
      }
    }
  }
  const batch = jit.pipeline.build(bodies.map((body) => new Unit('micro', body, 0, 'hot in an earlier run')));
  // The optimiser must go by the receivers of its own run.
  for (const [word, value] of before) i32[word] = value;
  return batch.units.length > 0 ? new AheadCode(batch, jit.sites, undefined, jit.counters.handOut(bodies)) : undefined;
}
