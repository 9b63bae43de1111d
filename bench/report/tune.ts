/** The report of `cortado tune`. */
import { level } from '../results/compare.ts';
import type { Study } from '../results/format.ts';
import { rankConfirmed } from '../results/ranking.ts';
import { objectiveOf } from '../results/scores.ts';
import { type Estimate, judge } from '../statistics.ts';
import { answer, type Block, type Chart, heading, type Report, text } from './blocks.ts';
import { warmUpCharts } from './curves.ts';
import { heatMap } from './heat-map.ts';
import { CHANGE, formatComparison, formatCount, formatRange, formatTime, NO_FIGURE } from './numbers.ts';
import { bestFirst, describeChange, phaseNames, type Setting, settingsOf, shownChange } from './sweep.ts';
import { viewsOf } from './views.ts';
import { warmUpReport } from './warm-up.ts';

const MAX_STACKS = 16;
const MAX_LABELS = 30;
const MAX_CURVES = 3;

type Placed = Setting & { readonly cost: Estimate; readonly change: Estimate; readonly codeBytes: number };

/** The settings that no other beats in both cost and code size. */
function frontier(placed: readonly Placed[]): Placed[] {
  return placed.filter(
    (it) => !placed.some((other) => other.cost.value < it.cost.value && other.codeBytes <= it.codeBytes),
  );
}

/** The figure that is optimised, where one figure is. */
function figureColumn(study: Study): { name: string; entry(setting: Setting): string } | undefined {
  const { isScored } = objectiveOf(study);
  const { label, workloads, shown } = viewsOf(study)[0]?.headline ?? {};
  if (!label || !workloads || !shown || (!isScored && study.settings.metric !== 'cpu')) return undefined;
  const entry = ({ mode }: Setting): string => {
    const found = level(study, workloads, mode.name, shown.measure);
    return found ? formatRange(shown.notation, found.value) : NO_FIGURE;
  };
  return { name: isScored ? label : 'CPU time', entry };
}

function sweepTable(study: Study, settings: readonly Setting[], best: readonly Setting[]): Block {
  const figure = figureColumn(study);
  const rows = settings.map((setting) => {
    const { mode, change, absent, totalMs, phasesMs, methods, codeBytes } = setting;
    return [
      `${mode.name}${best.includes(setting) ? ' *' : ''}${change && absent ? ` (${absent})` : ''}`,
      ...(figure ? [figure.entry(setting)] : []),
      !mode.point && change ? '' : describeChange(setting),
      formatCount(methods),
      formatCount(codeBytes),
      totalMs === undefined ? NO_FIGURE : formatTime(totalMs),
      ...phasesMs.map((ms) => (ms === undefined ? NO_FIGURE : ms.toFixed(1))),
    ];
  });
  const header = [
    '',
    ...(figure ? [figure.name] : []),
    `change in ${shownChange(study).name}`,
    'methods',
    'code bytes',
    'total',
  ];
  const phases = phaseNames(study);
  return {
    type: 'table',
    header: [...header, ...phases],
    rows,
    attached: phases.map((_, index) => header.length + index),
  };
}

function scatter(study: Study, placed: readonly Placed[], best: readonly Placed[]): Chart {
  const order = new Set([...placed.filter(({ isDefault }) => isDefault), ...best, ...bestFirst(placed)]);
  const dots = [...order].map((it) => ({
    x: it.codeBytes,
    y: it.change.value,
    label: it.mode.name,
    marked: best.includes(it),
  }));
  const { name } = shownChange(study);
  const title = `Code size and ${name}${dots.length > MAX_LABELS ? `, with the best ${MAX_LABELS} settings named` : ''}`;
  const axes = { xTitle: 'bytes of compiled code', yTitle: `${name} over the default's` };
  return { kind: 'scatter', title, ...axes, dots, labelled: MAX_LABELS };
}

function stacks(study: Study, placed: readonly Placed[]): Chart | undefined {
  const stacked = bestFirst(placed.filter(({ phasesMs }) => !phasesMs.includes(undefined))).slice(0, MAX_STACKS);
  if (stacked.length === 0) return undefined;
  return {
    kind: 'stacks',
    title: `Where the time goes${stacked.length < placed.length ? `, in the best ${stacked.length} settings` : ''}`,
    xTitle: 'ms',
    labels: stacked.map(({ mode }) => mode.name),
    series: phaseNames(study).map((name, phase) => ({
      name,
      values: stacked.map(({ phasesMs }) => phasesMs[phase] ?? 0),
    })),
  };
}

function recommendation(study: Study): Block[] {
  const confirmed = rankConfirmed(study);
  if (confirmed.length === 0)
    return [answer('No setting has been confirmed against the default, so none is recommended.')];
  // A setting that is known to help comes before one that only may help more.
  const { mode, cost } = confirmed.find((it) => judge(it.cost) === 'lower') ?? confirmed[0];
  const shown = shownChange(study);
  const rows = confirmed.map((it) => [it.mode.name, formatComparison(shown.of(it.cost), CHANGE)]);
  const advice = {
    lower: 'This setting is confirmed faster than the default:',
    higher: 'Keep the default, which beat every setting tried. The best of them was:',
    'no different': 'The default does as well. The best of the settings tried was:',
    'too few rounds to tell': 'There were too few rounds to tell the best setting from the default. It was:',
  }[judge(cost)];
  return [
    { type: 'table', header: ['on fresh runs', `change in ${shown.name}`], rows },
    answer(advice),
    { type: 'command', text: `-Xjit:${mode.name}` },
  ];
}

function notes(study: Study, settings: readonly Setting[]): string {
  const names = study.workloads.map(({ name }) => name).join(', ');
  const counted = objectiveOf(study).workloads.join(', ');
  return [
    ...(study.workloads.length > 1
      ? [
          `Times and sizes are sums over ${names}; the change is the geometric mean ${counted === names ? 'over them' : `over ${counted}`}.`,
        ]
      : []),
    'Other is start-up, loading and natives.',
    '* marks the trade against code size: no other setting is better without more code.',
    ...(settings.some(({ absent }) => absent === 'dropped')
      ? ['A setting is dropped once it is far behind the best.']
      : []),
  ].join(' ');
}

export function tuneReport(study: Study): Report {
  const settings = settingsOf(study);
  // A point of the grid that spells the default out is no second setting.
  const distinct = settings.filter(({ isDefault, mode }) => !(isDefault && mode.point));
  const placed = distinct.filter((it): it is Placed => it.cost !== undefined && it.codeBytes !== undefined);
  const best = frontier(placed);
  const charts =
    placed.length > 0 ? [heatMap(study, settings), scatter(study, placed, best), stacks(study, placed)] : [];
  const leaders = bestFirst(placed)
    .slice(0, MAX_CURVES)
    .map(({ mode }) => mode);
  const body: Block[] = [
    heading('Whole cold runs, their change from the default, and their parts in ms'),
    sweepTable(study, settings, best),
    text(notes(study, settings)),
    { type: 'charts', charts: charts.filter((chart) => chart !== undefined) },
    ...warmUpReport(study, study.modes),
    ...warmUpCharts(study, [...new Set([study.modes[0], ...leaders])]),
  ];
  return { body, conclusion: [heading('Recommendation'), ...recommendation(study)] };
}
