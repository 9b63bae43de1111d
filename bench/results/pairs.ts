/** The combinations of a workload and a mode that a study has cells for. */
import { isSingleLoop } from '../workloads.ts';
import type { Mode, Workload } from './format.ts';

export interface Pair {
  readonly workload: Workload;
  readonly mode: Mode;
}

export function pairsOf(workloads: readonly Workload[], modes: readonly Mode[]): Pair[] {
  return workloads.flatMap((workload) =>
    modes.filter((mode) => !(mode.interprets && isSingleLoop(workload))).map((mode) => ({ workload, mode })),
  );
}
