/** The report of `cortado bench`. */
import {
  cold,
  findCell,
  hasSamples,
  level,
  type Measure,
  meanProduct,
  quotient,
  ratio,
  warmed,
} from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { type Estimate, estimate, judge } from '../statistics.ts';
import { CLASSIC_TESTS, isSingleLoop } from '../workloads.ts';
import { type Block, type Chart, heading, text } from './blocks.ts';
import { compilationReport } from './compilation.ts';
import { warmUpCharts } from './curves.ts';
import { absence, formatEstimate, formatRatio, formatTime, NO_FIGURE, toBar } from './numbers.ts';

/** One workload, or the geometric mean of several. */
interface Line {
  readonly label: string;
  readonly workloads: readonly string[];
}

interface Column {
  readonly name: string;
  entry(line: Line): string;
}

/** One kind of time, cold or warmed, and the lines that have it. */
interface View {
  readonly study: Study;
  readonly measure: Measure;
  readonly lines: readonly Line[];
  readonly means: readonly Line[];
}

function viewOf(study: Study, measure: Measure): View {
  const failed = (name: string): boolean => study.modes.some((mode) => findCell(study, name, mode.name)?.failure);
  const shown = study.workloads.filter(
    ({ name }) => hasSamples(study, name, measure) || (measure === cold && failed(name)),
  );
  const all = shown.filter((workload) => !isSingleLoop(workload)).map(({ name }) => name);
  const means: Line[] = [];
  if (all.length > CLASSIC_TESTS.length && CLASSIC_TESTS.every((name) => all.includes(name))) {
    means.push({ label: `geometric mean, first ${CLASSIC_TESTS.length}`, workloads: CLASSIC_TESTS });
  }
  const tests = shown.filter(({ kind }) => kind === 'test').map(({ name }) => name);
  const applications = all.filter((name) => !tests.includes(name));
  if (tests.length > 0 && applications.length > 0) {
    for (const [kind, workloads] of Object.entries({ tests, applications }))
      if (workloads.length > 1) means.push({ label: `geometric mean, ${workloads.length} ${kind}`, workloads });
  }
  if (all.length > 1)
    means.push({ label: `geometric mean, ${means.length > 0 ? 'all ' : ''}${all.length}`, workloads: all });
  return { study, measure, lines: shown.map(({ name }) => ({ label: name, workloads: [name] })), means };
}

function timeColumn({ study, measure }: View, mode: Mode): Column {
  const entry = ({ workloads }: Line): string => {
    const cell = workloads.length === 1 ? findCell(study, workloads[0], mode.name) : undefined;
    const time = level(study, workloads, mode.name, measure);
    if (!time) return absence(cell);
    const samples = measure === warmed && cell?.runs.length === 1 && cell.runs[0].warmMs;
    return formatEstimate(samples ? { ...estimate([{ samples, weight: 1 }]), value: time.value } : time, formatTime);
  };
  return { name: mode.name, entry };
}

function ratioColumn({ study, measure, lines }: View, name: string, top: Mode, bottom: Mode): Column {
  const entry = ({ workloads }: Line): string => {
    const found = ratio(study, workloads, top.name, bottom.name, measure);
    return found ? formatEstimate(found, formatRatio, judge(found, lines.length)) : NO_FIGURE;
  };
  return { name, entry };
}

/** Against whichever of the `rivals` is the faster at each workload. */
function fasterColumn({ study, measure, lines }: View, mode: Mode, rivals: readonly Mode[]): Column {
  const faster = (workload: string): string => {
    const times = rivals.map(({ name }) => level(study, [workload], name, measure)?.value ?? Number.POSITIVE_INFINITY);
    return rivals[times.indexOf(Math.min(...times))].name;
  };
  const entry = ({ workloads }: Line): string => {
    const found = meanProduct(
      workloads.map((name) => quotient(study, name, mode.name, faster(name))),
      measure,
    );
    return found ? formatEstimate(found, formatRatio, judge(found, lines.length)) : NO_FIGURE;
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
  };
}

function speedUp({ study, measure }: View, line: Line, mode: Mode): Estimate | undefined {
  return ratio(study, line.workloads, study.modes[0].name, mode.name, measure);
}

function verdicts(view: View, when: string): Block[] {
  const [reference, ...others] = view.study.modes.filter(({ vm }) => vm === 'cortado');
  const line = view.means.at(-1) ?? view.lines[0];
  return others.flatMap((mode) => {
    const found = speedUp(view, line, mode);
    if (!found) return [];
    const figure = formatEstimate(found, formatRatio);
    const verdict = {
      higher: `is faster than ${reference.name}`,
      lower: `is slower than ${reference.name}`,
      'within noise': `is no different from ${reference.name}, within the noise`,
      unknown: `against ${reference.name}`,
    }[judge(found, others.length)];
    return text(`${when}, ${mode.name} ${verdict}: speed-up ${figure}.`);
  });
}

function chartOf(view: View, when: string): Chart | undefined {
  const [reference, ...others] = view.study.modes;
  const lines = [...view.lines, ...view.means].filter((line) => others.some((mode) => speedUp(view, line, mode)));
  if (lines.length === 0) return undefined;
  return {
    kind: 'ratios',
    title: `${when} speed-up over Cortado (${reference.name}), with 95% confidence intervals`,
    xTitle: '',
    yTitle: 'speed-up (higher is faster)',
    labels: lines.map(({ label }) => label.replace('geometric mean', 'mean')),
    series: others.map((mode) => ({
      name: mode.vm === 'cortado' ? `Cortado (${mode.name})` : mode.name,
      values: lines.map((line) => toBar(speedUp(view, line, mode))),
    })),
  };
}

/** The warmed speed-ups, or the cold ones if nothing was warmed. */
export function speedUpChart(study: Study): Chart | undefined {
  return chartOf(viewOf(study, warmed), 'Warmed') ?? chartOf(viewOf(study, cold), 'Cold');
}

function section(view: View, when: string, meaning: string): Block[] {
  if (view.lines.length === 0) return [];
  const { modes } = view.study;
  const [ours, references] = ['cortado', 'hotspot'].map((vm) => modes.filter((mode) => mode.vm === vm));
  const times = modes.flatMap((mode) => [
    timeColumn(view, mode),
    ...(ours.indexOf(mode) > 0 ? [ratioColumn(view, 'speed-up', modes[0], mode)] : []),
  ]);
  const against = ours.flatMap((mode) => {
    const rivals = references.filter(({ interprets }) => interprets === mode.interprets);
    return [
      ...rivals.map((rival) => ratioColumn(view, `${mode.name} / ${rival.name.replace('HotSpot ', '')}`, mode, rival)),
      ...(mode.interprets && rivals.length > 1 ? [fasterColumn(view, mode, rivals)] : []),
    ];
  });
  const chart = chartOf(view, when);
  return [
    heading(`${when}: ${meaning}`),
    table(view, times),
    ...verdicts(view, when),
    { type: 'charts', charts: chart ? [chart] : [] },
    ...(against.length > 0
      ? [heading(`${when}: Cortado's time over HotSpot's (lower is better)`), table(view, against)]
      : []),
  ];
}

export function benchReport(study: Study): Block[] {
  const hasTests = study.workloads.some(({ kind }) => kind === 'test');
  const oneRound = study.parts.some(({ cells }) => cells.some(({ runs }) => runs.length === 1 && runs[0].warmMs));
  const notes = [
    ...(oneRound ? ['After one round, the interval of a warmed time covers only the samples within its process.'] : []),
    ...(hasTests ? ["These are Cortado's own programs. Scores are not comparable with Pendragon's CaffeineMark."] : []),
  ];
  return [
    ...notes.map(text),
    ...section(
      viewOf(study, cold),
      'Cold',
      hasTests ? 'start of the process to the end of a fixed amount of work' : 'a whole run',
    ),
    ...section(viewOf(study, warmed), 'Warmed', hasTests ? 'one iteration' : 'one call of main'),
    ...compilationReport(study),
    ...warmUpCharts(study),
  ];
}
