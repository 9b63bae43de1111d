/** How many rounds a study runs, and in what order. */
import type { Cell } from '../results/format.ts';
import type { Pair } from '../results/pairs.ts';
import { mean, median, sum } from '../statistics.ts';
import type { Rounds } from './plan.ts';

/** How many rounds to run in all, going by what the runs so far have cost. */
export function plannedRounds(cells: readonly Cell[], { min, max, budgetMs }: Rounds): number {
  const live = cells.filter((cell) => !cell.failure);
  const costs = live.map(({ runs }) => runs.map((run) => run.costMs));
  // A round that has begun is finished, so that all cells have the same number of runs.
  const begun = Math.max(0, ...costs.map(({ length }) => length));
  const known = costs.filter(({ length }) => length > 0).map(median);
  if (known.length === 0) return min;
  const owed = sum(costs.map(({ length }) => begun - length)) * mean(known);
  const affordable = Math.floor((budgetMs - sum(costs.flat()) - owed) / (mean(known) * live.length));
  return Math.min(max, Math.max(min, begun + Math.max(0, affordable)));
}

/** Runs the modes of one workload back to back, starting with another each round, so that drift favours none. */
export function interleave<Item extends Pair>(pairs: readonly Item[], round: number): Item[] {
  return [...new Set(pairs.map(({ workload }) => workload))].flatMap((workload) => {
    const group = pairs.filter((pair) => pair.workload === workload);
    return [...group.slice(round % group.length), ...group.slice(0, round % group.length)];
  });
}
