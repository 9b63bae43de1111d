/** Times the JIT's analyses and template copying once V8 has optimised them, by compiling a run's methods again. */

import { Unit } from '../../jit/code/unit.ts';
import type { Jit } from '../../jit/jit.ts';
import type { CompiledCode } from '../runtime/events.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** V8 needs both time and work to optimise the JIT, but a slow machine is not waited for. */
const LEAST_MS = 2000;
const LEAST_BYTECODES = 500_000;
const MOST_MS = 20_000;
const LEAST_PASSES = 5;

/** Gives what measures it, once the run is over: the median of the later half of many passes. */
export function watchCompiler(runtime: Runtime): () => { warmMicrosPerBytecode?: number } {
  const { events, host, options } = runtime;
  const entries = new Map<string, CompiledCode>();
  events.on('compiled', (code) => entries.set(`${code.tier} ${code.body.method.id} ${code.entry}`, code));

  const pass = (jit: Jit): number => {
    const units = [...entries.values()].map(({ tier, body, entry }) => new Unit(tier, body, entry, 'timing'));
    const bytecodes = jit.statistics().compiledBytecodes;
    const startMs = host.now();
    for (let first = 0; first < units.length; first += options.jit.batch)
      jit.pipeline.build(units.slice(first, first + options.jit.batch));
    const ms = host.now() - startMs;
    for (const unit of units) jit.pipeline.discard(unit);
    return (1000 * ms) / (jit.statistics().compiledBytecodes - bytecodes);
  };

  return () => {
    if (entries.size === 0) return {};
    const passes: number[] = [];
    const jit = runtime.compiler as Jit;
    const startMs = host.now();
    const limitMs = (): number => (jit.statistics().compiledBytecodes < LEAST_BYTECODES ? MOST_MS : LEAST_MS);
    while (passes.length < LEAST_PASSES || host.now() - startMs < limitMs()) passes.push(pass(jit));
    const later = passes.slice(passes.length >> 1).sort((a, b) => a - b);
    return { warmMicrosPerBytecode: later[later.length >> 1] };
  };
}
