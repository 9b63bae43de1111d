/** Warm-up curves, one chart for each workload, or for each of the benchmarks that it times itself. */
import { findCell } from '../results/compare.ts';
import type { Cell, Curve, Mode, Study } from '../results/format.ts';
import { seriesIn, seriesNames } from '../results/warm-up.ts';
import { coarsen, stepsOf } from '../warm-up/series.ts';
import type { Block, Chart, Dot } from './blocks.ts';
import { seriesLabel } from './warm-up.ts';

const MAX_POINTS = 200;

/** A mark sits on the batch during which the method was compiled. The axis is logarithmic, so it has no zero. */
function marksOf(values: readonly Dot[], compilations: Curve['compilations']): Dot[] {
  return compilations.flatMap(({ atMs, method, trigger }) => {
    const during = values.find(({ x }) => x >= atMs);
    return during ? { x: Math.max(atMs, values[0].x), y: during.y, label: `${method} (${trigger})` } : [];
  });
}

/** The curve that was recorded with its compilations, or else the iterations of the first run. */
function curveOf(cell: Cell | undefined, name: string | undefined): Curve {
  if (name === undefined && cell?.curve) return cell.curve;
  const steps = coarsen(seriesIn(cell, name).slice(0, 1).flatMap(stepsOf), MAX_POINTS);
  return {
    points: steps.map(({ atMs, ms, count }) => ({ atMs: atMs + ms * count, iterationMs: ms })),
    compilations: [],
  };
}

export function warmUpCharts(study: Study, modes: readonly Mode[]): Block[] {
  const charts = study.workloads.flatMap(({ name: workload }) => {
    const cells = modes.map((mode) => findCell(study, workload, mode.name));
    return [...new Set([undefined, ...cells.flatMap((cell) => (cell ? seriesNames(cell) : []))])].flatMap(
      (name): Chart[] => {
        const series = modes.flatMap((mode, index) => {
          const { points, compilations } = curveOf(cells[index], name);
          const values = points
            .map(({ atMs, iterationMs }) => ({ x: atMs, y: iterationMs }))
            .filter(({ x, y }) => x > 0 && y > 0);
          return values.length > 1 ? { name: mode.name, hue: index, values, marks: marksOf(values, compilations) } : [];
        });
        const marked = series.some(({ marks }) => marks.length > 0) ? ' (▲ is a compilation)' : '';
        const title = `${seriesLabel(study, workload, name)}: warm-up${marked}`;
        const axes = { xTitle: 'ms since the first iteration began', yTitle: 'ms an iteration' };
        return series.length > 0 ? [{ kind: 'curves', title, ...axes, series }] : [];
      },
    );
  });
  return [{ type: 'charts', charts }];
}
