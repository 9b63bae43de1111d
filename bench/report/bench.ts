/** The report of `cortado bench`. */
import { SINGLE_TIERS } from '../modes.ts';
import { level, meanProduct, quotient, ratio } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { runsOnHotSpot } from '../results/pairs.ts';
import { type Estimate, judge } from '../statistics.ts';
import { answer, type Block, type Chart, heading, type Report, text } from './blocks.ts';
import { compilationReport } from './compilation.ts';
import { warmUpCharts } from './curves.ts';
import { formatComparison, formatEstimate, RATIO, toBar } from './numbers.ts';
import { absenceIn, type Line, type View, viewsOf } from './views.ts';
import { breakEvenAnswers, warmUpReport } from './warm-up.ts';

interface Column {
  readonly name: string;
  /** Whether it is read with the column before it. */
  readonly isAttached?: boolean;
  entry(line: Line): string;
}

/** How many times as fast `mode` is as `other`. */
function speedUp(study: Study, { workloads, cost }: Line, mode: Mode, other = study.modes[0]): Estimate | undefined {
  return ratio(study, workloads, other.name, mode.name, cost);
}

function levelColumn(study: Study, mode: Mode): Column {
  const entry = (line: Line): string => {
    if (!line.shown) return '';
    const figure = level(study, line.workloads, mode.name, line.shown.measure);
    return figure ? formatEstimate(figure, line.shown.notation) : absenceIn(study, line, mode.name);
  };
  return { name: mode.name, entry };
}

function ratioColumn(study: Study, name: string, top: Mode, bottom: Mode): Column {
  return { name, entry: (line) => formatComparison(speedUp(study, line, bottom, top), RATIO) };
}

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

function table({ lines, means }: View, columns: readonly Column[]): Block {
  const row = (line: Line): string[] => [line.label, ...columns.map((column) => column.entry(line))];
  return {
    type: 'table',
    header: ['', ...columns.map(({ name }) => name)],
    rows: lines.map(row),
    summary: means.map(row),
    attached: columns.flatMap(({ isAttached }, index) => (isAttached ? index + 1 : [])),
  };
}

const modesOn = ({ modes }: Study, vm: Mode['vm']): Mode[] => modes.filter((mode) => mode.vm === vm);

/** HotSpot's interpreters for an interpreter, and its compilers for any other mode. */
const rivalsOf = (study: Study, mode: Mode): Mode[] =>
  modesOn(study, 'hotspot').filter(({ interprets }) => interprets === mode.interprets);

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

/** HotSpot runs no MIDlet and no image, so the comparison with it has the other workloads, and their mean. */
function sharedWithHotSpot(view: View): View {
  const { study, headline } = view;
  const isShared = (name: string): boolean => study.workloads.some((it) => it.name === name && runsOnHotSpot(it));
  const workloads = headline.workloads.filter(isShared);
  if (workloads.length === headline.workloads.length) return view;
  const mean = { label: `geometric mean, the ${workloads.length} that HotSpot runs`, workloads, cost: headline.cost };
  const lines = view.lines.filter((line) => line.workloads.every(isShared));
  const name = `${view.name}, in the ${workloads.length} that HotSpot runs`;
  return { ...view, name, lines, means: workloads.length > 1 ? [mean] : [], headline: mean };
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
      ...rivals.map((rival) => ratioColumn(study, `${mode.name} / ${rival.name.replace('HotSpot ', '')}`, mode, rival)),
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
 * Each mode against the reference in every view, and in the last against HotSpot, where the JIT speaks for its tiers.
 */
function conclusion(study: Study, views: readonly View[]): Block[] {
  const ours = modesOn(study, 'cortado');
  const own = views.flatMap((view) => ours.slice(1).flatMap((mode) => verdict(view, mode, ours[0])));
  const hasJit = ours.some(({ name }) => name === 'JIT');
  const main = ours.filter(({ name }) => !hasJit || !SINGLE_TIERS.includes(name));
  const rivalled = views
    .slice(-1)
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
    ...compilationReport(study),
    ...warmUpReport(study, modesOn(study, 'cortado')),
    ...warmUpCharts(study, study.modes),
  ];
  return { body, conclusion: conclusion(study, views) };
}
