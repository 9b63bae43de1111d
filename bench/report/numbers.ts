/** How figures are written in a table. */
import type { Cell } from '../results/format.ts';
import { type Estimate, interval, judge, type Verdict } from '../statistics.ts';
import type { Bar } from './blocks.ts';

export const NO_FIGURE = '-';
/** By how many characters the end of an interval may be longer than its figure. */
const LONGER_END = 3;

const MARKS: Readonly<Record<Verdict, string>> = {
  higher: '',
  lower: '',
  'no different': '~',
  'too few rounds to tell': '?',
};

/** How to write a figure. The ends of its interval are written in the same unit, which they do not repeat. */
export type Notation = (figure: number) => { readonly digits: (value: number) => string; readonly unit: string };

function threeDigits(value: number): string {
  const rounded = Number(value.toPrecision(3));
  if (rounded >= 1e12) return rounded.toExponential(2);
  return rounded >= 100 ? value.toFixed(0) : rounded.toPrecision(3);
}

function percentOf(ratio: number): string {
  const percent = (ratio - 1) * 100;
  return `${percent < -0.05 ? '-' : '+'}${Math.abs(percent).toFixed(Math.abs(percent) < 9.95 ? 1 : 0)}`;
}

export const TIME: Notation = (ms) => {
  const [scale, unit] = ms >= 999.5 ? [0.001, ' s'] : ms >= 0.9995 ? [1, ' ms'] : [1000, ' µs'];
  return { digits: (value) => threeDigits(value * scale), unit };
};
export const MEMORY: Notation = () => ({ digits: (bytes) => threeDigits(bytes / 1e6), unit: ' MB' });
export const COUNT: Notation = () => ({ digits: (value) => Math.round(value).toLocaleString('en-GB'), unit: '' });
export const RATIO: Notation = () => ({ digits: threeDigits, unit: 'x' });
export const CHANGE: Notation = () => ({ digits: percentOf, unit: '%' });

export function inUnit(unit: string | undefined): Notation {
  return unit === 'ms' ? TIME : () => ({ digits: threeDigits, unit: unit ? ` ${unit}` : '' });
}

/** With two rounds, an interval can end many powers of ten from its figure, where only the power says anything. */
function shortened(end: string, figure: string): string {
  const isFar = end.length > figure.length + LONGER_END || (end.includes('e') && !figure.includes('e'));
  if (!isFar || Number.isNaN(Number(end))) return end;
  return (end.startsWith('+') ? '+' : '') + Number(end).toExponential(0).replace('e+', 'e');
}

/** The figure, and its interval as `low..high`. */
export function formatRange(notation: Notation, value: number, range?: readonly [low: number, high: number]): string {
  const { digits, unit } = notation(value);
  const figure = digits(value);
  return `${figure}${unit}${range ? ` (${range.map((end) => shortened(digits(end), figure)).join('..')})` : ''}`;
}

export const formatTime = (ms: number): string => formatRange(TIME, ms);
/** In the unit of `-Xmx64k`. */
export const formatKibibytes = (bytes: number): string =>
  `${(bytes / 1024).toLocaleString('en-GB', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} KiB`;
export const formatRatio = (ratio: number): string => formatRange(RATIO, ratio);
export const formatChange = (ratio: number): string => formatRange(CHANGE, ratio);

export function formatCount(value: number | undefined): string {
  return value === undefined ? NO_FIGURE : formatRange(COUNT, value);
}

export function formatEstimate(estimate: Estimate | undefined, notation: Notation, risk?: number): string {
  return estimate ? formatRange(notation, estimate.value, interval(estimate, risk)) : NO_FIGURE;
}

/** `~` if a ratio is no different from 1, and `?` if there are too few rounds to tell. */
export function markOf(ratio: Estimate): string {
  return MARKS[judge(ratio)];
}

export function formatComparison(ratio: Estimate | undefined, notation: Notation): string {
  return ratio ? markOf(ratio) + formatEstimate(ratio, notation) : NO_FIGURE;
}

/** What stands in a table for a cell that has no figure. */
export function absence(cell: Cell | undefined): string {
  return cell?.failure?.kind ?? (cell?.dropped ? 'dropped' : NO_FIGURE);
}

export function toBar(ratio: Estimate | undefined, notation: Notation): Bar | null {
  if (!ratio) return null;
  const [low, high] = interval(ratio) ?? [];
  return { value: ratio.value, low, high, text: formatComparison(ratio, notation) };
}
