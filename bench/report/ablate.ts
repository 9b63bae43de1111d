/** The report of `cortado ablate`. */
import { findCell, hasSamples, ratio, statistic } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { objectiveOf } from '../results/scores.ts';
import { type Estimate, firmRisk, judge } from '../statistics.ts';
import { type Block, type Chart, heading, type Report, text } from './blocks.ts';
import { warmUpCharts } from './curves.ts';
import { CHANGE, formatChange, formatComparison, formatCount, NO_FIGURE, toBar } from './numbers.ts';
import { total } from './totals.ts';
import { absenceIn, type Line, type View, viewsOf } from './views.ts';
import { warmUpReport } from './warm-up.ts';

/** Code must grow by this factor before an optimisation is said to gain size. */
const MORE_CODE = 1.01;

const COLUMNS: Readonly<Record<string, string>> = {
  Cold: 'cold time',
  Warmed: 'warmed time',
  Scored: 'time by the scores',
};

/** What turning one optimisation off does. */
interface Effect {
  readonly mode: Mode;
  readonly uses: number | undefined;
  /** For each view. */
  readonly times: readonly (Estimate | undefined)[];
  readonly code: number | undefined;
  readonly compile: number | undefined;
  readonly failure: string | undefined;
}

function changeIn(
  study: Study,
  { workloads, cost }: Pick<Line, 'workloads' | 'cost'>,
  mode: Mode,
): Estimate | undefined {
  return ratio(study, workloads, mode.name, study.modes[0].name, cost);
}

/** A workload that has no figure in any mode is left out, and so spoils no mean. */
function overall({ study, name, headline: { cost } }: View): Pick<Line, 'workloads' | 'cost'> {
  const workloads = name === 'Scored' ? objectiveOf(study).workloads : study.workloads.map((it) => it.name);
  return { workloads: workloads.filter((it) => hasSamples(study, it, cost)), cost };
}

function effectOf(study: Study, views: readonly View[], mode: Mode): Effect {
  const reference = study.modes[0].name;
  const workloads = study.workloads
    .map(({ name }) => name)
    .filter((name) => hasSamples(study, name, statistic('codeBytes')));
  const growth = (name: string): number | undefined => {
    const [without, normal] = [mode.name, reference].map((it) => total(study, workloads, it, statistic(name)));
    return without !== undefined && normal ? without / normal : undefined;
  };
  return {
    mode,
    uses:
      mode.counter && workloads.length > 0 ? total(study, workloads, reference, statistic(mode.counter)) : undefined,
    times: views.map((view) => changeIn(study, overall(view), mode)),
    code: growth('codeBytes'),
    compile: growth('compileMs'),
    failure: study.workloads.map(({ name }) => findCell(study, name, mode.name)?.failure?.kind).find(Boolean),
  };
}

/**
 * `affected` names the lines that are slower without it, which a mean over many can hide. Among many comparisons some
 * 95% intervals are clear of 1 by chance, so a difference that fails the `firm` test is only probable.
 */
function worth({ uses, times, code, failure }: Effect, firm: number, affected: readonly string[]): string {
  if (failure) return `${failure} without it`;
  if (uses === 0) return 'never applied here';
  const known = times.filter((time) => time !== undefined);
  const shows = (verdict: string, risk?: number): number => known.findIndex((time) => judge(time, risk) === verdict);
  const saves = (view: number): string => (view > 0 ? 'saves time in a cold run' : 'saves time');
  if (known.length === 0) return 'no figure to go by';
  if (shows('higher', firm) >= 0) return saves(shows('higher', firm));
  if (affected.length > 0) return `saves time in ${affected.join(', ')}`;
  if (shows('lower', firm) >= 0) return 'costs time';
  if (shows('higher') >= 0) return `probably ${saves(shows('higher'))}`;
  if (shows('lower') >= 0) return 'probably costs time';
  if (judge(known[0]) !== 'no different') return 'too few rounds to tell';
  return (code ?? 1) > MORE_CODE ? 'gains only size: V8 does the rest' : 'makes no difference';
}

/** The row of a choice names the other value, which is not what is said to save or cost. */
function withSubject({ name }: Mode, words: string): string {
  return name.endsWith('=off') ? words : words.replace(/^(?=probably|saves|costs|gains)/, "the reference's choice ");
}

/** Each score, and each other workload by its warmed time, or by its cold time if it has no other. */
function details([best, other]: readonly View[]): Line[] {
  if (!other) return [...(best?.lines ?? [])];
  return other.lines.map((line) => {
    const warm = best.lines.find(({ workloads }) => workloads[0] === line.workloads[0] && line.scoreName === undefined);
    return warm ?? (other.name === 'Cold' ? { ...line, label: `${line.label} (cold)` } : line);
  });
}

function chartOf(effects: readonly Effect[], names: readonly string[]): Chart {
  const exact = (value: number | undefined) => (value ? { value, text: formatChange(value) } : null);
  return {
    kind: 'ratios',
    asChanges: true,
    title: 'The change with each optimisation off, with 95% confidence intervals on the times',
    xTitle: 'change (higher means it is worth more)',
    labels: effects.map(({ mode }) => mode.name),
    series: [
      ...names.map((name, view) => ({ name, values: effects.map(({ times }) => toBar(times[view], CHANGE)) })),
      { name: 'code size', values: effects.map((effect) => exact(effect.code)) },
      { name: 'compile time', values: effects.map((effect) => exact(effect.compile)) },
    ],
  };
}

export function ablateReport(study: Study): Report {
  const modes = study.modes
    .slice(1)
    .filter((mode) => study.workloads.some(({ name }) => findCell(study, name, mode.name)));
  const all = viewsOf(study);
  // Warmed times say most about an optimisation, unless the study is ranked by scores.
  const views = all[0]?.name === 'Scored' ? all.slice(0, 1) : all.toReversed();
  const names = views.map(({ name }) => COLUMNS[name] ?? name);
  const effects = modes.map((mode) => effectOf(study, views, mode));
  const lines = details(all.toReversed());
  const affected = (mode: Mode): Line[] =>
    lines.filter((line) => {
      const change = lines.length > 1 && changeIn(study, line, mode);
      return change && judge(change, firmRisk(lines.length * modes.length)) === 'higher';
    });
  const rows = effects.map((effect) => [
    effect.mode.name,
    formatCount(effect.uses),
    ...effect.times.map((time) => formatComparison(time, CHANGE)),
    ...[effect.code, effect.compile].map((growth) => (growth === undefined ? NO_FIGURE : formatChange(growth))),
    withSubject(
      effect.mode,
      worth(
        effect,
        firmRisk(modes.length),
        affected(effect.mode).map(({ label }) => label),
      ),
    ),
  ]);
  const entry = (line: Line, mode: Mode): string => {
    const change = changeIn(study, line, mode);
    return change ? formatComparison(change, CHANGE) : absenceIn(study, line, mode.name);
  };
  const byLine: Block[] = [
    heading(`The change in ${names[0]}, one by one`),
    {
      type: 'table',
      header: ['', ...modes.map(({ name }) => name)],
      rows: lines.map((line) => [line.label, ...modes.map((mode) => entry(line, mode))]),
    },
  ];
  const body: Block[] = [
    heading('The change when one optimisation is turned off'),
    {
      type: 'table',
      header: ['', 'uses', ...names, 'code size', 'compile time', 'the optimisation'],
      rows,
      endsInWords: true,
    },
    ...(views[0]?.name === 'Scored'
      ? [
          text(
            `Time by the scores is that of the same work, going by ${views[0].headline.label}: half the rate is +100%.`,
          ),
        ]
      : []),
    ...(study.workloads.length > 1
      ? [text('Times are geometric means over the workloads. The other figures come from sums over them.')]
      : []),
    { type: 'charts', charts: effects.length > 0 ? [chartOf(effects, names)] : [] },
    ...(lines.length > 1 ? byLine : []),
    ...warmUpReport(study, study.workloads.length > 1 ? study.modes.slice(0, 1) : study.modes),
    ...warmUpCharts(study, study.modes.slice(0, 1)),
  ];
  return { body, conclusion: [] };
}
