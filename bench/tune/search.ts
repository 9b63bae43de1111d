/** Chooses the next setting to try when `tune` has no grid: a coarse look first, then steps away from the best. */
import { isDeepStrictEqual } from 'node:util';
import { type Axis, gridPoints, type Point } from './grid.ts';

const LADDERS: readonly Axis[] = [
  { name: 'count', values: [1, 3, 10, 30, 100, 300, 1000, 3000, 10000, 30000] },
  { name: 'bcount', values: [10, 30, 100, 300, 1000, 3000, 10000, 30000, 100000, 300000] },
];

/** The middle comes first, since a short budget may allow little else. */
const COARSE = gridPoints([
  { name: 'count', values: [100, 10000, 3] },
  { name: 'bcount', values: [3000, 100000, 100] },
]);

function neighbours(point: Point): Point[] {
  return LADDERS.flatMap(({ name, values }) => {
    const rung = values.indexOf(point[name]);
    return [values[rung + 1], values[rung - 1]].flatMap((value) => (value ? [{ ...point, [name]: value }] : []));
  });
}

/** `ranked` holds the tried points that worked, fastest first. Undefined when nothing is left to try. */
export function nextPoint(tried: readonly Point[], ranked: readonly Point[]): Point | undefined {
  const candidates = [...COARSE, ...ranked.flatMap(neighbours)];
  return candidates.find((point) => !tried.some((other) => isDeepStrictEqual(point, other)));
}
