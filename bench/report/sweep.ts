/** The figures of each setting that `tune` tried. */
import { cold, findCell, level, type Measure, ratio, statistic } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { isDefault } from '../results/ranking.ts';
import { cellsOf, countedScores, faultIn, objectiveOf } from '../results/scores.ts';
import { type Estimate, sum } from '../statistics.ts';
import { absence, CHANGE, formatComparison, NO_FIGURE } from './numbers.ts';
import { total } from './totals.ts';

const optimisedMs: Measure = ({ statistics: { compiledMs, microCodeMs = 0 } = {} }) =>
  compiledMs && Math.max(0, compiledMs - microCodeMs);

/** A run that never loaded the JIT lacks its statistics. */
const orZero =
  (name: string): Measure =>
  (run) =>
    run.statistics?.[name] ?? 0;

/** The micro tier's code and deoptimising are phases only of the studies in which some setting had them. */
function phasesOf(study: Study): Record<string, Measure> {
  const has = (name: string): boolean => cellsOf(study).some(({ runs }) => runs.some((run) => run.statistics?.[name]));
  return {
    interpreting: statistic('interpretMs'),
    compiling: statistic('compileMs'),
    ...(has('microCodeMs')
      ? { 'micro code': orZero('microCodeMs'), 'optimised code': optimisedMs }
      : { 'compiled code': statistic('compiledMs') }),
    ...(has('deoptimisationMs') && { deoptimising: orZero('deoptimisationMs') }),
    collection: statistic('gcMs'),
  };
}

export function phaseNames(study: Study): string[] {
  return [...Object.keys(phasesOf(study)), 'other'];
}

export interface Setting {
  readonly mode: Mode;
  readonly isDefault: boolean;
  /** Over the default's. Undefined if the setting failed or has not run. */
  readonly cost: Estimate | undefined;
  /** The same as it is shown: a time, or for scores the reverse, where higher is better. */
  readonly change: Estimate | undefined;
  /** Why there is no figure, or no more runs. */
  readonly absent: string | undefined;
  readonly totalMs: number | undefined;
  /** In the order of `phaseNames`. */
  readonly phasesMs: readonly (number | undefined)[];
  readonly methods: number | undefined;
  readonly codeBytes: number | undefined;
}

/** How a change from the default is shown. */
export function shownChange(study: Study): { readonly name: string; of(cost: Estimate): Estimate } {
  if (objectiveOf(study).isScored) return { name: 'speed', of: (cost) => ({ ...cost, value: 1 / cost.value }) };
  return { name: study.settings.metric === 'cpu' ? 'CPU time' : 'time', of: (cost) => cost };
}

export function describeChange({ isDefault, change, absent }: Setting): string {
  if (!change) return absent ?? NO_FIGURE;
  return isDefault ? 'default' : formatComparison(change, CHANGE);
}

export function settingsOf(study: Study): Setting[] {
  const objective = objectiveOf(study);
  const shown = shownChange(study);
  const workloads = study.workloads.map(({ name }) => name);
  const counted = new Map(workloads.map((name) => [name, countedScores(study, name)]));
  const measures = Object.values(phasesOf(study));
  return study.modes.flatMap((mode) => {
    const cells = workloads.flatMap((workload) => findCell(study, workload, mode.name) ?? []);
    if (cells.length === 0) return [];
    const figure = (name: string): number | undefined => total(study, workloads, mode.name, statistic(name));
    const totalMs = total(study, workloads, mode.name, cold);
    const phases = measures.map((measure) => total(study, workloads, mode.name, measure));
    const known = totalMs !== undefined && phases.every((ms) => ms !== undefined);
    const stopped = cells.find((cell) => cell.failure ?? cell.dropped);
    const isBad = cells.some((cell) => counted.get(cell.workload)?.some(({ name }) => faultIn(cell, name)));
    const cost = isDefault(study, mode)
      ? level(study, objective.workloads, mode.name, objective.cost) && { value: 1 }
      : ratio(study, objective.workloads, mode.name, study.modes[0].name, objective.cost);
    return {
      mode,
      isDefault: isDefault(study, mode),
      cost,
      change: cost && shown.of(cost),
      absent: stopped ? absence(stopped) : isBad ? 'bad score' : undefined,
      totalMs,
      phasesMs: [...phases, known ? Math.max(0, totalMs - sum(phases)) : undefined],
      methods: figure('compiledMethods'),
      codeBytes: figure('codeBytes'),
    };
  });
}

export function bestFirst<Item extends Setting>(settings: readonly Item[]): Item[] {
  return settings.toSorted((a, b) => (a.cost?.value ?? Number.MAX_VALUE) - (b.cost?.value ?? Number.MAX_VALUE));
}
