/** Warm-up curves, one chart a workload. */
import { findCell } from '../results/compare.ts';
import type { Curve, Study } from '../results/format.ts';
import type { Block, Chart, Dot } from './blocks.ts';

/** A mark sits on the batch during which the method was compiled. The axis is logarithmic, so it has no zero. */
function marksOf({ points, compilations }: Curve): Dot[] {
  return compilations.flatMap(({ atMs, method, trigger }) => {
    const during = points.find((point) => point.atMs >= atMs);
    if (!during) return [];
    return { x: Math.max(atMs, points[0].atMs), y: during.iterationMs, label: `${method} (${trigger})` };
  });
}

export function warmUpCharts(study: Study): Block[] {
  const charts = study.workloads.flatMap(({ name }): Chart[] => {
    const series = study.modes.flatMap((mode) => {
      const curve = findCell(study, name, mode.name)?.curve;
      if (!curve) return [];
      const values = curve.points.map(({ atMs, iterationMs }) => ({ x: atMs, y: iterationMs }));
      return { name: mode.name, values, marks: marksOf(curve) };
    });
    const title = `${name}: warm-up (▲ is a compilation)`;
    const axes = { xTitle: 'ms since the first iteration began', yTitle: 'ms an iteration' };
    return series.length > 0 ? [{ kind: 'curves', title, ...axes, series }] : [];
  });
  return [{ type: 'charts', charts }];
}
