/** Times each compiler's own work once V8 has optimised it, by compiling a run's methods again. */

import { Unit } from '../../jit/code/unit.ts';
import type { Jit } from '../../jit/jit.ts';
import type { Tier } from '../runtime/engines.ts';
import type { CompiledCode } from '../runtime/events.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** V8 needs both time and work to optimise a compiler, but a slow machine is not waited for. */
export interface WarmUp {
  readonly leastMs: number;
  readonly leastBytecodes: number;
  readonly mostMs: number;
}

export const FULL_WARM_UP: WarmUp = { leastMs: 2000, leastBytecodes: 500_000, mostMs: 20_000 };

/** One compilation of all the code. Its bytecodes include those that were inlined. */
export interface Pass {
  readonly ms: number;
  readonly bytecodes: number;
}

/** Builds the Wasm of some code once more, and throws it away. The engine never sees it. */
export function compileAgain({ compiler, host, options }: Runtime, all: readonly CompiledCode[]): Pass {
  const jit = compiler as Jit;
  const units = all.map(({ tier, body, entry }) => new Unit(tier, body, entry, 'timing'));
  const before = jit.statistics().compiledBytecodes;
  const startMs = host.now();
  for (let first = 0; first < units.length; first += options.jit.batch)
    jit.pipeline.build(units.slice(first, first + options.jit.batch));
  const ms = host.now() - startMs;
  for (const unit of units) jit.pipeline.discard(unit);
  return { ms, bytecodes: jit.statistics().compiledBytecodes - before };
}

/** Repeats a pass, and gives the later half of the results. */
export function warmedPasses<Result extends Pass>({ host }: Runtime, warmUp: WarmUp, pass: () => Result): Result[] {
  const passes: Result[] = [];
  const startMs = host.now();
  let bytecodes = 0;
  do {
    passes.push(pass());
    bytecodes += passes[passes.length - 1].bytecodes;
  } while (host.now() - startMs < (bytecodes < warmUp.leastBytecodes ? warmUp.mostMs : warmUp.leastMs));
  return passes.slice(passes.length >> 1);
}

/** Gives what lists a tier's code. Code that was compiled more than once is listed once. */
export function watchCode({ events }: Pick<Runtime, 'events'>): (tier: Tier) => CompiledCode[] {
  const entries = new Map<string, CompiledCode>();
  events.on('compiled', (code) => entries.set(`${code.tier} ${code.body.method.id} ${code.entry}`, code));
  events.on('unloading', () => {
    for (const [key, { body }] of entries) if (body.method.owner.arena?.isDead) entries.delete(key);
  });
  return (tier) => [...entries.values()].filter((code) => code.tier === tier);
}

const FIGURES = { micro: 'microWarmMicrosPerBytecode', opt: 'optWarmMicrosPerBytecode' } as const;

/** Gives what measures each tier that was used, and both together, by the median pass, once the run is over. */
export function watchCompiler(runtime: Runtime): () => Record<string, number> {
  const codeOf = watchCode(runtime);
  return () => {
    const figures: Record<string, number> = {};
    const both = { ms: 0, bytecodes: 0 };
    for (const tier of ['micro', 'opt'] as const) {
      const all = codeOf(tier);
      if (all.length === 0) continue;
      const passes = warmedPasses(runtime, FULL_WARM_UP, () => compileAgain(runtime, all));
      const { ms, bytecodes } = passes.sort((a, b) => a.ms - b.ms)[passes.length >> 1];
      if (bytecodes === 0) continue;
      both.ms += ms;
      both.bytecodes += bytecodes;
      figures[FIGURES[tier]] = (1000 * ms) / bytecodes;
      figures.warmMicrosPerBytecode = (1000 * both.ms) / both.bytecodes;
    }
    return figures;
  };
}
