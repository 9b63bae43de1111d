/** The report of `cortado tune`. */
import { cold, findCell, statistic } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { rankConfirmed, rankSweep } from '../results/ranking.ts';
import { type Estimate, judge, sum } from '../statistics.ts';
import { type Block, type Chart, heading, text } from './blocks.ts';
import { absence, formatChange, formatCount, formatEstimate, formatTime, NO_FIGURE } from './numbers.ts';
import { total } from './totals.ts';

const PHASES = { interpretMs: 'interpreting', compileMs: 'compiling', compiledMs: 'compiled code', gcMs: 'collection' };
const PHASE_NAMES = [...Object.values(PHASES), 'other'];
const MAX_STACKS = 16;

interface Setting {
  readonly mode: Mode;
  /** Over the reference's. Undefined if the setting failed or has not run. */
  readonly time: Estimate | undefined;
  /** What to show instead. */
  readonly absent: string;
  readonly totalMs: number | undefined;
  /** In the order of `PHASE_NAMES`. */
  readonly phasesMs: readonly (number | undefined)[];
  readonly methods: number | undefined;
  readonly codeBytes: number | undefined;
}

type Placed = Setting & { readonly time: Estimate; readonly codeBytes: number };

function settingsOf(study: Study): Setting[] {
  const workloads = study.workloads.map(({ name }) => name);
  const ranked = rankSweep(study);
  return study.modes.flatMap((mode, index) => {
    const cells = workloads.flatMap((workload) => findCell(study, workload, mode.name) ?? []);
    if (cells.length === 0) return [];
    const figure = (name: string): number | undefined => total(study, workloads, mode.name, statistic(name));
    const totalMs = total(study, workloads, mode.name, cold);
    const phases = Object.keys(PHASES).map(figure);
    const known = totalMs !== undefined && phases.every((ms) => ms !== undefined);
    return {
      mode,
      time: index === 0 && totalMs ? { value: 1 } : ranked.find((entry) => entry.mode === mode)?.time,
      absent: absence(cells.find((cell) => cell.failure)),
      totalMs,
      phasesMs: [...phases, known ? Math.max(0, totalMs - sum(phases)) : undefined],
      methods: figure('compiledMethods'),
      codeBytes: figure('codeBytes'),
    };
  });
}

/** The settings that no other beats in both time and code size. */
function frontier(placed: readonly Placed[]): Placed[] {
  return placed.filter(
    (it) => !placed.some((other) => other.time.value < it.time.value && other.codeBytes <= it.codeBytes),
  );
}

function sweepTable(settings: readonly Setting[], best: readonly Setting[]): Block {
  const rows = settings.map((setting) => {
    const { mode, time, absent, totalMs, phasesMs, methods, codeBytes } = setting;
    return [
      `${mode.name}${best.includes(setting) ? ' *' : ''}`,
      totalMs === undefined ? absent : formatTime(totalMs),
      mode.point ? formatEstimate(time, formatChange, time && judge(time, settings.length)) : '',
      ...phasesMs.map((ms) => (ms === undefined ? NO_FIGURE : ms.toFixed(1))),
      formatCount(methods),
      formatCount(codeBytes),
    ];
  });
  return { type: 'table', header: ['', 'total', 'change', ...PHASE_NAMES, 'methods', 'code bytes'], rows };
}

/** Over the first two options. Where more were swept, each tile shows the best over the rest. */
function heatMap(settings: readonly Setting[]): Chart {
  const swept = settings.filter(({ mode }) => mode.point);
  const [xTitle = '', yTitle = ''] = new Set(swept.flatMap(({ mode }) => Object.keys(mode.point ?? {})));
  const at = ({ mode }: Setting, option: string): string => String(mode.point?.[option] ?? '');
  const values = (option: string): string[] => [...new Set(swept.map((it) => at(it, option)))].sort((a, b) => +a - +b);
  const [columns, rows] = [values(xTitle), values(yTitle)];
  const tiles = columns.flatMap((x) =>
    rows.flatMap((y) => {
      const [best] = fastestFirst(swept.filter((it) => at(it, xTitle) === x && at(it, yTitle) === y));
      return best
        ? { x, y, ratio: best.time?.value ?? null, text: best.time ? formatChange(best.time.value) : best.absent }
        : [];
    }),
  );
  return { kind: 'heat', title: 'Time against the default (blue is faster)', xTitle, yTitle, columns, rows, tiles };
}

function fastestFirst(settings: readonly Setting[]): Setting[] {
  return settings.toSorted((a, b) => (a.time?.value ?? Number.MAX_VALUE) - (b.time?.value ?? Number.MAX_VALUE));
}

function charts(settings: readonly Setting[], placed: readonly Placed[], best: readonly Placed[]): Block[] {
  const dots = placed.map((it) => ({
    x: it.codeBytes,
    y: it.time.value,
    label: it.mode.name,
    marked: best.includes(it),
  }));
  const axes = { xTitle: 'bytes of compiled code', yTitle: "time over the default's" };
  const stacked = fastestFirst(placed).slice(0, MAX_STACKS);
  const split: Chart = {
    kind: 'stacks',
    title: `Where the time goes${stacked.length < placed.length ? `, in the fastest ${MAX_STACKS} settings` : ''}`,
    xTitle: 'ms',
    yTitle: '',
    labels: stacked.map(({ mode }) => mode.name),
    series: PHASE_NAMES.map((name, phase) => ({ name, values: stacked.map(({ phasesMs }) => phasesMs[phase] ?? 0) })),
  };
  return [
    { type: 'charts', charts: [heatMap(settings), { kind: 'scatter', title: 'Time and code size', ...axes, dots }] },
    { type: 'charts', charts: [split] },
  ];
}

function recommendation(study: Study): Block[] {
  const confirmed = rankConfirmed(study);
  if (confirmed.length === 0)
    return [text('No setting has been confirmed against the default, so none is recommended.')];
  const [{ mode, time }] = confirmed;
  const rows = confirmed.map((it) => [
    it.mode.name,
    formatEstimate(it.time, formatChange, judge(it.time, confirmed.length)),
  ]);
  const advice = {
    lower: 'This setting is confirmed faster than the default:',
    higher: 'Keep the default, which beat every setting tried. The best of them was:',
    'within noise': 'The default does as well, within the noise. The best of the settings tried was:',
    unknown: 'There were too few runs to tell it from the default, but the best setting was:',
  }[judge(time, confirmed.length)];
  return [
    { type: 'table', header: ['on fresh runs', 'against default'], rows },
    text(advice),
    { type: 'command', text: `-Xjit:${mode.name}` },
  ];
}

export function tuneReport(study: Study): Block[] {
  const settings = settingsOf(study);
  const placed = settings.filter((it): it is Placed => it.time !== undefined && it.codeBytes !== undefined);
  const best = frontier(placed);
  const names = study.workloads.map(({ name }) => name).join(', ');
  const several = `Figures are sums over ${names}; the change against the default is their geometric mean. `;
  return [
    heading('Whole cold runs, their change from the default, and their parts in ms'),
    sweepTable(settings, best),
    text(
      `${study.workloads.length > 1 ? several : ''}Other is start-up, loading and natives. * marks the trade between time and code size: no other setting is faster without more code.`,
    ),
    ...(placed.length > 0 ? charts(settings, placed, best) : []),
    heading('Recommendation'),
    ...recommendation(study),
  ];
}
