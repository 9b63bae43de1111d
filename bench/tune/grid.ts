/** The settings that `tune` tries. */

import { InputError } from '../../src/host/input-error.ts';
import { invalid, parseInteger, type Range } from '../../src/options/values.ts';
import type { Mode } from '../results/format.ts';

const DEFAULT_STEPS = 5;
const MAX_STEPS = 100;
const MAX_POINTS = 2000;

export type Point = Record<string, number>;

export interface Axis {
  readonly name: string;
  readonly values: readonly number[];
}

function parseItem(option: string, item: string, limits: Range): number[] {
  const range = /^(\d+)\.\.(\d+)(?::(.*))?$/.exec(item);
  if (!range) return [parseInteger(option, item, limits)];
  const [low, high] = [range[1], range[2]].map((end) => parseInteger(option, end, limits));
  if (low < 1 || high <= low) throw invalid(option, 'a range rises from 1 or more, as in 1..10000 or 1..10000:9.');
  const steps = range[3] === undefined ? DEFAULT_STEPS : parseInteger(option, range[3], { min: 2, max: MAX_STEPS });
  return Array.from({ length: steps }, (_, step) => Math.round(low * (high / low) ** (step / (steps - 1))));
}

/** Parses a list of numbers and of ranges, `LOW..HIGH` or `LOW..HIGH:STEPS`, whose steps are equal in ratio. */
export function parseAxis(name: string, text: string, limits: Range): Axis {
  const values = text.split(',').flatMap((item) => parseItem(`--${name}=${text}`, item, limits));
  return { name, values: [...new Set(values)].sort((a, b) => a - b) };
}

export function gridPoints(axes: readonly Axis[]): Point[] {
  const size = axes.reduce((product, { values }) => product * values.length, 1);
  if (size > MAX_POINTS)
    throw new InputError(`The grid has ${size} cells, and the most is ${MAX_POINTS}. Use fewer values.`);
  return axes.reduce<Point[]>(
    (points, { name, values }) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** The mode's name is what follows `-Xjit:`. */
export function modeAt(point: Point, reference: Mode): Mode {
  const name = Object.entries(point)
    .map(([option, value]) => `${option}=${value}`)
    .join(',');
  return { ...reference, name, options: [...reference.options, `-Xjit:${name}`], point };
}
