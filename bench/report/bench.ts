/** The report of `cortado bench`. */
import { SINGLE_TIERS } from '../modes.ts';
import { level, meanProduct, quotient } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { judge } from '../statistics.ts';
import { answer, type Block, type Chart, heading, type Report, text } from './blocks.ts';
import {
  type Column,
  levelColumn,
  modesOn,
  ratioColumn,
  rivalsOf,
  sharedWithHotSpot,
  shortName,
  speedUp,
  table,
} from './columns.ts';
import { compilationReport } from './compilation.ts';
import { warmUpCharts } from './curves.ts';
import { laterRunsReport } from './later-runs.ts';
import { memoryReport } from './memory.ts';
import { formatComparison, formatEstimate, RATIO, toBar } from './numbers.ts';
import { type Line, type View, viewsOf } from './views.ts';
import { breakEvenAnswers, warmUpReport } from './warm-up.ts';

/** Against whichever of the `rivals` is the faster at each workload. */
function fasterColumn(study: Study, mode: Mode, rivals: readonly Mode[]): Column {
  const entry = ({ workloads, cost }: Line): string => {
    const products = workloads.map((workload) => {
      const costs = rivals.map(({ name }) => level(study, [workload], name, cost)?.value ?? Number.POSITIVE_INFINITY);
      return quotient(study, workload, mode.name, rivals[costs.indexOf(Math.min(...costs))].name);
    });
    return formatComparison(meanProduct(products, cost), RATIO);
  };
  return { name: `${mode.name} / the faster`, entry };
}

function chartOf(view: View): Chart | undefined {
  const { study } = view;
  const [reference, ...others] = study.modes;
  const lines = [...view.lines, ...view.means].filter((line) => others.some((mode) => speedUp(study, line, mode)));
  if (lines.length === 0) return undefined;
  return {
    kind: 'ratios',
    title: `${view.name} speed-up over Cortado (${reference.name}), with 95% confidence intervals`,
    xTitle: `speed-up over ${reference.name} (higher is faster)`,
    labels: lines.map(({ label }) => label.replace('geometric mean', 'mean')),
    series: others.map((mode) => ({
      name: mode.vm === 'cortado' ? `Cortado (${mode.name})` : mode.name,
      hue: study.modes.indexOf(mode),
      values: lines.map((line) => toBar(speedUp(study, line, mode), RATIO)),
    })),
  };
}

/** The warmed speed-ups, or the others if nothing was warmed. */
export function speedUpChart(study: Study): Chart | undefined {
  return viewsOf(study).map(chartOf).findLast(Boolean);
}

function section(view: View): Block[] {
  const { study, name, meaning } = view;
  const ours = modesOn(study, 'cortado');
  const figures = study.modes.flatMap((mode) => {
    const title = ours.length > 2 ? `${mode.name} speed-up` : 'speed-up';
    const speedUps = ours.indexOf(mode) > 0 ? [{ ...ratioColumn(study, title, ours[0], mode), isAttached: true }] : [];
    return [levelColumn(study, mode), ...speedUps];
  });
  const against = ours.flatMap((mode) => {
    const rivals = rivalsOf(study, mode);
    return [
      ...rivals.map((rival) => ratioColumn(study, `${mode.name} / ${shortName(rival)}`, mode, rival)),
      ...(mode.interprets && rivals.length > 1 ? [fasterColumn(study, mode, rivals)] : []),
    ];
  });
  const chart = chartOf(view);
  return [
    heading(`${name}: ${meaning}`),
    table(view, figures),
    { type: 'charts', charts: chart ? [chart] : [] },
    ...(against.length > 0
      ? [heading(`${name}: Cortado's time over HotSpot's (lower is better)`), table(sharedWithHotSpot(view), against)]
      : []),
  ];
}

function verdict({ study, name, headline }: View, mode: Mode, other: Mode): Block[] {
  const found = speedUp(study, headline, mode, other);
  if (!found) return [];
  const figure = `speed-up ${formatEstimate(found, RATIO)}`;
  const sentence = {
    higher: `is faster than ${other.name}: ${figure}`,
    lower: `is slower than ${other.name}: ${figure}`,
    'no different': `is no different from ${other.name}: ${figure}`,
    'too few rounds to tell': `against ${other.name}: too few rounds to tell; ${figure}`,
  }[judge(found)];
  return [answer(`${name}, ${mode.name} ${sentence}.`)];
}

/**
 * Each mode against the reference in every view, and against HotSpot in the last, or in all if there are later runs. There
 * the JIT speaks for its tiers.
 */
function conclusion(study: Study, views: readonly View[]): Block[] {
  const ours = modesOn(study, 'cortado');
  const own = views.flatMap((view) => ours.slice(1).flatMap((mode) => verdict(view, mode, ours[0])));
  const hasJit = ours.some(({ name }) => name === 'JIT');
  const main = ours.filter(({ name }) => !hasJit || !SINGLE_TIERS.includes(name));
  const rivalled = views
    .slice(study.settings.laterRuns ? 0 : -1)
    .map(sharedWithHotSpot)
    .flatMap((view) => main.flatMap((mode) => rivalsOf(study, mode).flatMap((it) => verdict(view, mode, it))));
  if (own.length + rivalled.length === 0) return [];
  const { label } = views[0].headline;
  const subject = label.replace(/^geometric mean, (?:all )?(\d+.*)/, 'the geometric mean of $1');
  return [heading(`Summary, by ${subject}`), ...own, ...rivalled, ...breakEvenAnswers(study, main)];
}

export function benchReport(study: Study): Report {
  const views = viewsOf(study);
  const hasTests = study.workloads.some(({ kind }) => kind === 'test');
  const body = [
    ...(hasTests
      ? [text("The built-in tests are Cortado's own. Their scores are not comparable with Pendragon's CaffeineMark.")]
      : []),
    ...views.flatMap(section),
    ...memoryReport(study),
    ...laterRunsReport(study),
    ...compilationReport(study),
    ...warmUpReport(study, modesOn(study, 'cortado')),
    ...warmUpCharts(study, study.modes),
  ];
  return { body, conclusion: conclusion(study, views) };
}
