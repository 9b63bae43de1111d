import type { Runtime } from '../runtime/runtime.ts';
import { timePhases } from './phases.ts';
import { watchWaits } from './waits.ts';

/**
 * Starts to count, and gives what reads the counters. `startMs` is when the VM began, on the host's clock. To time waits
 * and phases slows them, so that is only for a run whose statistics are wanted.
 */
export function gatherStatistics(runtime: Runtime, startMs: number, isWanted: boolean): () => Record<string, number> {
  const totals = { collections: 0, gcMs: 0, longestPauseMs: 0 };
  const longestWait = isWanted ? watchWaits(runtime) : undefined;
  const phases = isWanted ? timePhases(runtime) : undefined;
  let pauseMs = 0;
  let bytesLeft = 0;
  runtime.events.on('collected', ({ durationMs, cause, bytesBefore, bytesAfter }) => {
    totals.collections++;
    totals.gcMs += durationMs;
    // A collection that frees too little is followed at once by another.
    pauseMs = durationMs + (cause === 'allocation' && bytesBefore === bytesLeft ? pauseMs : 0);
    bytesLeft = bytesAfter;
    totals.longestPauseMs = Math.max(totals.longestPauseMs, pauseMs);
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
    ...phases?.(),
    loadedClasses: runtime.classes.defined,
    savedClasses: runtime.classes.saved,
    unloadedClasses: runtime.classes.unloaded,
    threadSwitches: runtime.scheduler.switches,
    ...(longestWait && { longestTopPriorityWaitMs: longestWait() }),
    totalMs: runtime.host.now() - startMs,
  });
}
