/** The scores of a study's workloads, and the one figure for each workload that modes are ranked by. */
import { InputError } from '../../src/host/input-error.ts';
import type { Fault, Score } from '../scores/score.ts';
import { mean } from '../statistics.ts';
import { cold, cpu, type Measure } from './compare.ts';
import type { Cell, Run, Study } from './format.ts';

export function cellsOf(study: Study): Cell[] {
  return study.parts.flatMap((part) => [...part.cells, ...part.confirmation]);
}

const runsOf = (study: Study, workload: string): Run[] =>
  cellsOf(study).flatMap((cell) => (cell.workload === workload ? cell.runs : []));

/** The format of a workload's scores, if it prints any. */
export function formatOf(study: Study, workload: string): string | undefined {
  return runsOf(study, workload).find((run) => run.sheet)?.sheet?.format;
}

/** Each score that any run of the workload printed, as it first appeared, with an overall one last. */
export function scoresOf(study: Study, workload: string): Score[] {
  const byName = new Map<string, Score>();
  const sheets = runsOf(study, workload).flatMap((run) => run.sheet ?? []);
  for (const score of sheets.flatMap(({ scores }) => scores))
    if (!byName.has(score.name)) byName.set(score.name, score);
  // A rule that never matched still has a score to miss.
  if (sheets.length > 0 && byName.size === 0) return [{ name: 'score' }];
  return [...byName.values()].sort((a, b) => Number(a.isOverall ?? false) - Number(b.isOverall ?? false));
}

/** The scores of a workload, unless the study goes by a clock. */
export function rankedScoresOf(study: Study, workload: string): Score[] {
  return (study.settings.metric ?? 'score') === 'score' ? scoresOf(study, workload) : [];
}

const scoreIn = (run: Run, name: string): Score | undefined => run.sheet?.scores.find((it) => it.name === name);

/** What is wrong with a score in the first run of the cell that has no good one. */
export function faultIn(cell: Cell | undefined, name: string): { fault: Fault; line: string } | undefined {
  const run = cell?.runs.find((it) => scoreIn(it, name)?.value === undefined);
  if (!run) return undefined;
  const { fault = 'missing', line = run.sheet?.lastLine ?? '' } = scoreIn(run, name) ?? {};
  return { fault, line };
}

/** One bad run leaves its cell without a figure, since the good ones may only be the slow ones. */
export function scoreValue({ name }: Score): Measure {
  return (run) => scoreIn(run, name)?.value ?? Number.NaN;
}

/** The geometric mean of some scores, turned so that lower is better, as with a time. */
export function scoreCost(scores: readonly Score[]): Measure {
  return (run) =>
    Math.exp(
      mean(scores.map((it) => Math.log(scoreIn(run, it.name)?.value ?? Number.NaN) * (it.lowerIsBetter ? 1 : -1))),
    );
}

const named = (scores: readonly Score[], name: string): Score[] => {
  const exact = scores.filter((it) => it.name === name);
  return exact.length > 0 ? exact : scores.filter((it) => it.name.toLowerCase() === name.toLowerCase());
};

/**
 * The scores whose mean stands for a workload: the one that was asked for, else the overall one, else all. A score that
 * the modes cannot be compared on is left out. In a sweep that goes by the reference, or a setting could win by
 * spoiling the score that it is worst at.
 */
export function countedScores(study: Study, workload: string): Score[] {
  const scores = rankedScoresOf(study, workload);
  const own = study.workloads.find(({ name }) => name === workload);
  for (const asked of [study.settings.objective, own?.kind === 'program' ? own.objective : undefined]) {
    if (asked !== undefined && named(scores, asked).length > 0) return named(scores, asked);
  }
  const judges = cellsOf(study).filter(
    (cell) =>
      cell.workload === workload && !cell.failure && (study.command === 'bench' || cell.mode === study.modes[0].name),
  );
  const sound = scores.filter(({ name }) => !judges.some((cell) => faultIn(cell, name)));
  const overall = sound.filter(({ isOverall }) => isOverall);
  return [overall, sound].find(({ length }) => length > 0) ?? scores;
}

/** What modes are ranked by. */
export interface Objective {
  readonly workloads: readonly string[];
  /** Lower is better. */
  readonly cost: Measure;
  /** Whether any workload counts by its scores. */
  readonly isScored: boolean;
}

export function clockOf(study: Study): Measure {
  return study.settings.metric === 'cpu' ? cpu : cold;
}

export function objectiveOf(study: Study): Objective {
  const asked = study.settings.objective;
  const all = study.workloads.map(({ name }) => name);
  const chosen = all.filter(
    (it) => asked !== undefined && (it === asked || named(rankedScoresOf(study, it), asked).length > 0),
  );
  const workloads = chosen.length > 0 ? chosen : all;
  const counted = all.map((name) => [name, countedScores(study, name)] as const).filter(([, { length }]) => length > 0);
  const costs = new Map(counted.map(([name, scores]) => [name, scoreCost(scores)]));
  return {
    workloads,
    cost: (run, cell) => (costs.get(cell.workload) ?? clockOf(study))(run, cell),
    isScored: workloads.some((name) => costs.has(name)),
  };
}

/** Throws `InputError` as soon as the runs show that an objective names nothing. */
export function checkObjectives(study: Study): void {
  const check = (asked: string | undefined, workloads: readonly string[]): void => {
    if (asked === undefined || workloads.some((name) => runsOf(study, name).length === 0)) return;
    const scores = workloads.flatMap((name) => scoresOf(study, name));
    if (named(scores, asked).length > 0 || workloads.includes(asked)) return;
    const names = [...new Set(scores.map(({ name }) => name))].join(', ');
    const advice = names
      ? `Choose from: ${names}.`
      : 'No score in a known format was printed: give a rule with --score.';
    throw new InputError(`The objective ${asked} is no score of ${workloads.join(', ')}. ${advice}`);
  };
  const names = study.workloads.map(({ name }) => name);
  check(study.settings.objective, names);
  for (const workload of study.workloads) if (workload.kind === 'program') check(workload.objective, [workload.name]);
}
