/** The columns that the tables of `cortado bench` are made of. */
import { level, type Measure, ratio } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { runsOnHotSpot } from '../results/pairs.ts';
import type { Estimate } from '../statistics.ts';
import type { Block } from './blocks.ts';
import { formatComparison, formatEstimate, RATIO } from './numbers.ts';
import { absenceIn, type Line, type View } from './views.ts';

export interface Column {
  readonly name: string;
  /** Whether it is read with the column before it. */
  readonly isAttached?: boolean;
  entry(line: Line): string;
}

/** How many times as fast `mode` is as `other`. */
export function speedUp(
  study: Study,
  { workloads, cost }: Line,
  mode: Mode,
  other = study.modes[0],
): Estimate | undefined {
  return ratio(study, workloads, other.name, mode.name, cost);
}

export function levelColumn(study: Study, mode: Mode): Column {
  const entry = (line: Line): string => {
    if (!line.shown) return '';
    const figure = level(study, line.workloads, mode.name, line.shown.measure);
    return figure ? formatEstimate(figure, line.shown.notation) : absenceIn(study, line, mode.name);
  };
  return { name: mode.name, entry };
}

export function ratioColumn(study: Study, name: string, top: Mode, bottom: Mode): Column {
  return { name, entry: (line) => formatComparison(speedUp(study, line, bottom, top), RATIO) };
}

export function table({ lines, means }: View, columns: readonly Column[]): Block {
  const row = (line: Line): string[] => [line.label, ...columns.map((column) => column.entry(line))];
  return {
    type: 'table',
    header: ['', ...columns.map(({ name }) => name)],
    rows: lines.map(row),
    summary: means.map(row),
    attached: columns.flatMap(({ isAttached }, index) => (isAttached ? index + 1 : [])),
  };
}

export const modesOn = ({ modes }: Study, vm: Mode['vm']): Mode[] => modes.filter((mode) => mode.vm === vm);

/** HotSpot's interpreters for an interpreter, and its compilers for any other mode. */
export const rivalsOf = (study: Study, mode: Mode): Mode[] =>
  modesOn(study, 'hotspot').filter(({ interprets }) => interprets === mode.interprets);

/** HotSpot runs no MIDlet and no image, so the comparison with it has the other workloads, and their mean. */
export function sharedWithHotSpot(view: View): View {
  const { study, headline } = view;
  const isShared = (name: string): boolean => study.workloads.some((it) => it.name === name && runsOnHotSpot(it));
  const workloads = headline.workloads.filter(isShared);
  if (workloads.length === headline.workloads.length) return view;
  const mean = { label: `geometric mean, the ${workloads.length} that HotSpot runs`, workloads, cost: headline.cost };
  const lines = view.lines.filter((line) => line.workloads.every(isShared));
  const name = `${view.name}, in the ${workloads.length} that HotSpot runs`;
  return { ...view, name, lines, means: workloads.length > 1 ? [mean] : [], headline: mean };
}

export function shortName({ name }: Mode): string {
  return name.replace('HotSpot ', '');
}

/** The same column, by another measure than its line's. */
export function measuredBy(measure: Measure, name: string, { entry }: Column): Column {
  return { name, entry: (line) => entry({ ...line, cost: measure, shown: line.shown && { ...line.shown, measure } }) };
}
