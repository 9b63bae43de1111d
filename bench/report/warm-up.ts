/** The table that says where runs settle, and when compiling has paid for itself. */
import { cellIn } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { describeClasses, type Spread, seriesNames, type WarmUp, warmUpOf } from '../results/warm-up.ts';
import { median } from '../statistics.ts';
import { MIN_STEPS } from '../warm-up/steady-state.ts';
import { answer, type Block, heading, text } from './blocks.ts';
import { COUNT, formatRange, NO_FIGURE, type Notation, TIME } from './numbers.ts';

const NOTE =
  'Figures are medians over the runs, with the least and the most, and count from the first iteration. Break-even is ' +
  "the number of iterations after which the total time stays below the interpreter's; past the end of a run, it " +
  `assumes the final speed. A class needs ${MIN_STEPS} timings.`;

const ITERATIONS: Notation = (figure) => ({
  digits: (value) => (Number.isFinite(value) ? COUNT(figure).digits(value) : 'never'),
  unit: '',
});

/** A name for one series of a workload. */
export function seriesLabel(study: Study, workload: string, name: string | undefined): string {
  if (name === undefined || name === workload) return workload;
  return study.workloads.length > 1 ? `${workload}: ${name}` : name;
}

function rowsOf(study: Study, modes: readonly Mode[]): { label: string; mode: Mode; warmUp: WarmUp }[] {
  const rows = study.workloads.flatMap(({ name: workload }) =>
    modes.flatMap((mode) => {
      const part = study.parts.find(({ cells }) => cellIn(cells, workload, mode.name));
      const cell = part && cellIn(part.cells, workload, mode.name);
      if (!cell) return [];
      return seriesNames(cell).flatMap((name) => {
        const warmUp = warmUpOf(study, part, cell, name);
        return warmUp ? { label: seriesLabel(study, workload, name), mode, warmUp } : [];
      });
    }),
  );
  const labels = rows.map(({ label }) => label);
  return rows.sort((a, b) => labels.indexOf(a.label) - labels.indexOf(b.label));
}

function formatSpread(spread: Spread | undefined, notation: Notation): string {
  if (!spread) return NO_FIGURE;
  if (spread.high === 0) return '0';
  const inUnitOfLargest: Notation = () => notation(spread.median || spread.high);
  return formatRange(inUnitOfLargest, spread.median, spread.low < spread.high ? [spread.low, spread.high] : undefined);
}

export function warmUpReport(study: Study, modes: readonly Mode[]): Block[] {
  const rows = rowsOf(study, modes).map(({ label, mode, warmUp }) => [
    `${label}, ${mode.name}`,
    formatSpread(warmUp.steadyMs, TIME),
    formatSpread(warmUp.steadyIterations, ITERATIONS),
    formatSpread(warmUp.breakEven, ITERATIONS),
    describeClasses(warmUp),
  ]);
  if (rows.length === 0) return [];
  const header = ['', 'time to steady state', 'iterations to it', 'break-even', 'class of the runs'];
  return [heading('Warm-up'), { type: 'table', header, rows, endsInWords: true }, text(NOTE)];
}

export function breakEvenAnswers(study: Study, modes: readonly Mode[]): Block[] {
  return modes.flatMap((mode) => {
    const points = rowsOf(study, [mode]).flatMap(({ warmUp }) => warmUp.breakEven?.median ?? []);
    if (points.length === 0) return [];
    const point = Math.ceil(median(points));
    const iterations = `${formatRange(COUNT, point)} ${point === 1 ? 'iteration' : 'iterations'}`;
    const when = Number.isFinite(point) ? `has paid for itself after ${iterations}` : 'does not pay for itself';
    return answer(`In ${mode.name}, compiling ${when}${points.length > 1 ? ` (the median of ${points.length})` : ''}.`);
  });
}
