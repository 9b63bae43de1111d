import { findCell, type Measure, meanOf } from '../results/compare.ts';
import type { Study } from '../results/format.ts';
import { sum } from '../statistics.ts';

/** A mode's mean figure, added up over the workloads. Undefined unless every one of them has it. */
export function total(study: Study, workloads: readonly string[], mode: string, measure: Measure): number | undefined {
  const means = workloads.map((workload) => meanOf(findCell(study, workload, mode), measure));
  return means.every((value) => value !== undefined) ? sum(means) : undefined;
}
