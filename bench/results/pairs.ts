/** The combinations of a workload and a mode that a study has cells for. */
import { isSingleLoop } from '../workloads.ts';
import type { Mode, Workload } from './format.ts';

export interface Pair {
  readonly workload: Workload;
  readonly mode: Mode;
}

export function runsOnHotSpot(workload: Workload): boolean {
  return workload.kind === 'test' || (workload.form !== 'image' && workload.form !== 'MIDlet');
}

function applies({ workload, mode }: Pair): boolean {
  if (mode.vm === 'hotspot' && !runsOnHotSpot(workload)) return false;
  return !(mode.interprets && isSingleLoop(workload));
}

export function pairsOf(workloads: readonly Workload[], modes: readonly Mode[]): Pair[] {
  return workloads.flatMap((workload) => modes.map((mode) => ({ workload, mode })).filter(applies));
}
