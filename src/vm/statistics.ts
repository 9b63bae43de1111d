import type { Runtime } from '../runtime/runtime.ts';

/** Starts to count, and gives what reads the counters. `startMs` is when the VM began, on the host's clock. */
export function gatherStatistics(runtime: Runtime, startMs: number): () => Record<string, number> {
  const totals = { collections: 0, gcMs: 0 };
  runtime.events.on('collected', ({ durationMs }) => {
    totals.collections++;
    totals.gcMs += durationMs;
  });
  return () => ({
    compiledMethods: 0,
    osrEntries: 0,
    compileMs: 0,
    codeBytes: 0,
    foldedInstructions: 0,
    nullChecksEliminated: 0,
    ...runtime.compiler?.statistics(),
    ...runtime.interpreter.statistics(),
    ...totals,
    loadedClasses: runtime.classes.defined,
    threadSwitches: runtime.scheduler.switches,
    totalMs: runtime.host.now() - startMs,
  });
}
