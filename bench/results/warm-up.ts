/** What the iterations of a cell's runs say about its warm-up. */
import { median } from '../statistics.ts';
import { breakEven } from '../warm-up/break-even.ts';
import { settle, type WarmUpClass } from '../warm-up/steady-state.ts';
import { cellIn } from './compare.ts';
import type { Cell, Part, Series, Study } from './format.ts';

/** Over the runs of a cell. */
export interface Spread {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

export interface WarmUp {
  /** How many runs are of each class, commonest first. Empty if none has enough iterations. */
  readonly classes: readonly (readonly [kind: WarmUpClass, runs: number])[];
  /** Over the runs that have a steady state. */
  readonly steadyMs: Spread | undefined;
  readonly steadyIterations: Spread | undefined;
  /** In iterations. Undefined if nothing was compiled, or with no interpreter to compare with. */
  readonly breakEven: Spread | undefined;
}

function spreadOf(values: readonly number[]): Spread | undefined {
  return values.length > 0
    ? { median: median(values), low: Math.min(...values), high: Math.max(...values) }
    : undefined;
}

/** The names of a cell's series. The laboratory's own has none. */
export function seriesNames(cell: Cell): (string | undefined)[] {
  return [...new Set(cell.runs.flatMap(({ iterations = [] }) => iterations.map(({ name }) => name)))];
}

export function seriesIn(cell: Cell | undefined, name: string | undefined): Series[] {
  if (!cell || cell.failure) return [];
  return cell.runs.flatMap(({ iterations = [] }) => iterations.filter((series) => series.name === name));
}

/** The runs of the same VM's interpreter. */
function interpretedSeries(study: Study, part: Part, cell: Cell, name: string | undefined): Series[] {
  const own = study.modes.find((mode) => mode.name === cell.mode);
  // The statistics are those of the process that printed a named series.
  const compiledNothing = name !== undefined && cell.runs.every((run) => run.statistics?.compiledMethods === 0);
  if (!own || own.interprets || compiledNothing) return [];
  const interpreters = study.modes.filter(({ vm, interprets }) => interprets && vm === own.vm);
  const candidates = [
    ...interpreters.map((mode) => cellIn(part.cells, cell.workload, mode.name)),
    part.interpreted?.find(({ workload }) => workload === cell.workload),
  ];
  return candidates.map((it) => seriesIn(it, name)).find(({ length }) => length > 0) ?? [];
}

export function warmUpOf(study: Study, part: Part, cell: Cell, name: string | undefined): WarmUp | undefined {
  const runs = seriesIn(cell, name);
  if (runs.length === 0) return undefined;
  const settlings = runs.flatMap((series) => settle(series) ?? []);
  const kinds = settlings.map(({ kind }) => kind);
  const steady = settlings.flatMap((it) => it.steady ?? []);
  const rivals = interpretedSeries(study, part, cell, name);
  return {
    classes: [...new Set(kinds)]
      .map((kind) => [kind, kinds.filter((it) => it === kind).length] as const)
      .sort((a, b) => b[1] - a[1]),
    steadyMs: spreadOf(steady.map(({ ms }) => ms)),
    steadyIterations: spreadOf(steady.map(({ iterations }) => iterations)),
    breakEven: spreadOf(rivals.length > 0 ? runs.map((it, round) => breakEven(it, rivals[round % rivals.length])) : []),
  };
}

export function describeClasses({ classes }: WarmUp): string {
  if (classes.length === 0) return 'too few iterations';
  return classes.length === 1 ? classes[0][0] : classes.map(([kind, runs]) => `${kind} (${runs})`).join(', ');
}
