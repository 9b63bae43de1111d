/** The settings that `tune` tries. */
import { InputError } from '../../src/host/input-error.ts';
import { invalid, parseChoices, parseInteger, parseLimitedSize } from '../../src/options/values.ts';
import {
  checkMatters,
  choicesOf,
  effectivePoint,
  formatValue,
  promotes,
  type Spec,
  type Value,
} from '../jit-settings.ts';
import type { Mode, Point } from '../results/format.ts';

const DEFAULT_STEPS = 5;
const MAX_STEPS = 100;
const MAX_POINTS = 2000;

export interface Axis {
  readonly name: string;
  readonly values: readonly Value[];
}

function parseItem(option: string, item: string, spec: Extract<Spec, { min: number }>): number[] {
  const isSize = spec.kind === 'size';
  const parse = (text: string): number =>
    isSize ? parseLimitedSize(option, text, 'the size', spec) : parseInteger(option, text, spec);
  const range = /^(\w+)\.\.(\w+)(?::(.*))?$/.exec(item);
  if (!range) return [parse(item)];
  const [low, high] = [range[1], range[2]].map(parse);
  if (low < 1 || high <= low) throw invalid(option, 'a range rises from 1 or more, as in 1..10000 or 1..10000:9.');
  const steps = range[3] === undefined ? DEFAULT_STEPS : parseInteger(option, range[3], { min: 2, max: MAX_STEPS });
  const unit = isSize && low % 1024 === 0 && high % 1024 === 0 ? 1024 : 1;
  return Array.from(
    { length: steps },
    (_, step) => Math.round((low * (high / low) ** (step / (steps - 1))) / unit) * unit,
  );
}

/**
 * Parses a list of choices, or of numbers and ranges, `LOW..HIGH` or `LOW..HIGH:STEPS`, whose steps are equal in ratio.
 */
export function parseAxis(name: string, text: string, spec: Spec): Axis {
  const option = `--${name}=${text}`;
  if (!('min' in spec)) return { name, values: [...new Set(parseChoices(option, text, choicesOf(spec) ?? []))] };
  const values = text.split(',').flatMap((item) => parseItem(option, item, spec));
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

/** The points of a grid that differ in effect. The thresholds for promotion bring the tier that has them. */
export function sweptPoints(given: readonly Axis[], defaults: Point): Point[] {
  const names = given.map(({ name }) => name);
  const needsTier = names.some(promotes) && !names.includes('tier') && defaults.tier !== 'tiered';
  const axes = needsTier ? [{ name: 'tier', values: ['tiered'] }, ...given] : given;
  checkMatters(names, axes.find(({ name }) => name === 'tier')?.values ?? [defaults.tier]);
  const points = gridPoints(axes).map((point) => effectivePoint(point, defaults));
  return [...new Map(points.map((point) => [JSON.stringify(point), point])).values()];
}

/** The mode's name is what follows `-Xjit:`. */
export function modeAt(point: Point, reference: Mode): Mode {
  const name = Object.entries(point)
    .map(([setting, value]) => `${setting}=${formatValue(setting, value)}`)
    .join(',');
  return { ...reference, name, options: [...reference.options, `-Xjit:${name}`], point };
}
