/** How figures are written in a table. */
import type { Cell } from '../results/format.ts';
import { type Estimate, interval, type Verdict } from '../statistics.ts';
import type { Bar } from './blocks.ts';

export const NO_FIGURE = '-';

function threeDigits(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return rounded >= 100 ? value.toFixed(0) : rounded.toPrecision(3);
}

export function formatTime(ms: number): string {
  if (ms >= 999.5) return `${threeDigits(ms / 1000)} s`;
  return ms >= 0.9995 ? `${threeDigits(ms)} ms` : `${threeDigits(ms * 1000)} µs`;
}

export function formatCount(value: number | undefined): string {
  return value === undefined ? NO_FIGURE : Math.round(value).toLocaleString('en-GB');
}

export function formatRatio(ratio: number): string {
  return `${threeDigits(ratio)}x`;
}

export function formatChange(ratio: number): string {
  const percent = (ratio - 1) * 100;
  return `${percent < -0.05 ? '-' : '+'}${Math.abs(percent).toFixed(Math.abs(percent) < 9.95 ? 1 : 0)}%`;
}

/** The figure and the wider side of its 95% interval. A `~` marks a ratio that is within the noise. */
export function formatEstimate(
  estimate: Estimate | undefined,
  format: (value: number) => string,
  verdict?: Verdict,
): string {
  if (!estimate) return NO_FIGURE;
  const figure = `${verdict === 'within noise' ? '~' : ''}${format(estimate.value)}`;
  const range = interval(estimate);
  if (!range) return figure;
  const percent = Math.ceil((range[1] / estimate.value - 1) * 100);
  return `${figure} ±${percent > 999 ? '>999' : percent}%`;
}

/** What stands in a table for a cell that has no figure. */
export function absence(cell: Cell | undefined): string {
  return cell?.failure?.kind ?? NO_FIGURE;
}

export function toBar(estimate: Estimate | undefined): Bar | null {
  if (!estimate) return null;
  const [low, high] = interval(estimate) ?? [];
  return { value: estimate.value, low, high };
}
