/** The lines of a table: which workloads or scores each stands for, and how it is measured. */
import { findCell, hasSamples, type Measure, onThirdRun, resident, warmed } from '../results/compare.ts';
import type { Study } from '../results/format.ts';
import {
  clockOf,
  countedScores,
  faultIn,
  objectiveOf,
  rankedScoresOf,
  scoreCost,
  scoreValue,
} from '../results/scores.ts';
import { CLASSIC_TESTS, isSingleLoop } from '../workloads.ts';
import { absence, inUnit, MEMORY, type Notation, TIME } from './numbers.ts';

/** One workload or score, or the geometric mean of several. */
export interface Line {
  readonly label: string;
  readonly workloads: readonly string[];
  /** What modes are compared by. Lower is better. */
  readonly cost: Measure;
  /** Each mode's own figure. A mean of unlike things has none. */
  readonly shown?: { readonly measure: Measure; readonly notation: Notation };
  readonly scoreName?: string;
}

/** One way to compare the modes. */
export interface View {
  readonly study: Study;
  /** Such as `Cold`. */
  readonly name: string;
  readonly meaning: string;
  readonly lines: readonly Line[];
  readonly means: readonly Line[];
  /** The line that gives the answer. */
  readonly headline: Line;
}

function costLine(label: string, workloads: readonly string[], measure: Measure, notation = TIME): Line {
  return { label, workloads, cost: measure, shown: { measure, notation } };
}

/** What stands in a line for a mode that has no figure. */
export function absenceIn(study: Study, { workloads, scoreName }: Line, mode: string): string {
  const cell = workloads.length === 1 ? findCell(study, workloads[0], mode) : undefined;
  const fault = scoreName === undefined || cell?.failure ? undefined : faultIn(cell, scoreName)?.fault;
  return fault ?? absence(cell);
}

function costView(study: Study, measure: Measure, name: string, meaning: string, notation = TIME): View[] {
  const failed = (workload: string): boolean =>
    study.modes.some((mode) => findCell(study, workload, mode.name)?.failure);
  const shown = study.workloads.filter(
    (it) => hasSamples(study, it.name, measure) || (measure !== warmed && failed(it.name)),
  );
  const all = shown.filter((workload) => !isSingleLoop(workload)).map((it) => it.name);
  const means: Line[] = [];
  const addMean = (of: string, workloads: readonly string[]): void => {
    if (workloads.length > 1) means.push(costLine(`geometric mean, ${of}`, workloads, measure, notation));
  };
  const tests = shown.filter(({ kind }) => kind === 'test').map((it) => it.name);
  if (all.length > CLASSIC_TESTS.length && CLASSIC_TESTS.every((it) => tests.includes(it)))
    addMean(`first ${CLASSIC_TESTS.length}`, CLASSIC_TESTS);
  const applications = all.filter((it) => !tests.includes(it));
  if (tests.length > 0 && applications.length > 0) {
    for (const [kind, workloads] of Object.entries({ tests, applications }))
      addMean(`${workloads.length} ${kind}`, workloads);
  }
  addMean(`${means.length > 0 ? 'all ' : ''}${all.length}`, all);
  const lines = shown.map((it) => costLine(it.name, [it.name], measure, notation));
  return lines.length > 0 ? [{ study, name, meaning, lines, means, headline: means.at(-1) ?? lines[0] }] : [];
}

/** A line for each score of a workload, and one for their mean if no single score stands for it. */
function scoreLines(study: Study, workload: string): { lines: Line[]; mean?: Line; counted: Line } {
  const scores = rankedScoresOf(study, workload);
  const workloads = [workload];
  if (scores.length === 0) {
    const line = costLine(`${workload} (a whole run)`, workloads, clockOf(study));
    return { lines: [line], counted: line };
  }
  const labelOf = (name: string): string =>
    study.workloads.length === 1 ? name : scores.length === 1 ? workload : `${workload}: ${name}`;
  const lines = scores.map((score): Line => {
    const shown = { measure: scoreValue(score), notation: inUnit(score.unit) };
    return { label: labelOf(score.name), workloads, cost: scoreCost([score]), shown, scoreName: score.name };
  });
  const counted = countedScores(study, workload);
  if (counted.length === 1) return { lines, counted: lines[scores.findIndex(({ name }) => name === counted[0].name)] };
  const all = scores.filter(({ isOverall }) => !isOverall).length;
  const label = labelOf(`geometric mean, ${counted.length}${counted.length < all ? ` of ${all}` : ''}`);
  const mean = { label, workloads, cost: scoreCost(counted) };
  return { lines, mean, counted: mean };
}

/** Every workload is in it, and one that prints no score counts by its time. */
function scoreView(study: Study): View {
  const groups = study.workloads.map(({ name }) => scoreLines(study, name));
  const { workloads, cost } = objectiveOf(study);
  const view = { study, name: 'Scored', meaning: 'by the figures that were printed' };
  const overAll = { label: `geometric mean, ${workloads.length} workloads`, workloads, cost };
  const headline =
    workloads.length > 1 ? overAll : groups[study.workloads.findIndex(({ name }) => name === workloads[0])].counted;
  if (groups.length === 1)
    return { ...view, lines: groups[0].lines, means: groups[0].mean ? [groups[0].mean] : [], headline };
  const lines = groups.flatMap((group) => [...group.lines, ...(group.mean ? [group.mean] : [])]);
  return { ...view, lines, means: headline === overAll ? [overAll] : [], headline };
}

/** Undefined if no run has recorded its memory. */
export function memoryView(study: Study): View | undefined {
  if (!study.workloads.some(({ name }) => hasSamples(study, name, resident))) return undefined;
  return costView(study, resident, 'Memory', 'the peak resident size of the process', MEMORY)[0];
}

/** Whole runs with nothing learnt, by the study's clock. */
export function firstRunView(study: Study): View | undefined {
  return costView(study, clockOf(study), 'First run', 'nothing learnt')[0];
}

/** The view that the study is ranked by, and then the third runs and the warmed times if there are any. */
export function viewsOf(study: Study): View[] {
  const hasTests = study.workloads.some(({ kind }) => kind === 'test');
  const whole = hasTests ? 'start of the process to the end of a fixed amount of work' : 'a whole run';
  const third = study.settings.laterRuns
    ? costView(study, onThirdRun(study, clockOf(study)), 'Third run', 'with what two runs before it have learnt')
    : [];
  if (study.settings.metric === 'cpu')
    return [...costView(study, clockOf(study), 'CPU time', `all threads, ${whole}`), ...third];
  const isScored = study.workloads.some(({ name }) => rankedScoresOf(study, name).length > 0);
  return [
    ...(isScored ? [scoreView(study)] : costView(study, clockOf(study), 'Cold', whole)),
    ...third,
    ...costView(study, warmed, 'Warmed', hasTests ? 'one iteration' : 'one call of main'),
  ];
}
