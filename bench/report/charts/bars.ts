/** Charts of bars. They lie on their sides, where names of any length and any number of modes fit. */
import { sum } from '../../statistics.ts';
import type { Bar, ChartOf } from '../blocks.ts';
import { type Axis, bottomAxis, brief, horizontalScale, type Scale } from './axes.ts';
import {
  colour,
  type Drawing,
  element,
  LINE,
  legend,
  line,
  MARGIN,
  paragraph,
  shape,
  widthOf,
  wrap,
} from './drawing.ts';

const GAP = 9;
const NAME_SHARE = 0.38;

interface Rows {
  readonly labels: readonly string[];
  readonly series: readonly { readonly name: string; readonly hue?: number }[];
  readonly axis: Axis;
  /** The height of the bars of one row. */
  readonly thickness: number;
  /** Where the bars start. */
  readonly base: number;
  draw(row: number, top: number, scale: Scale): string[];
}

function drawRows({ labels, series, axis, thickness, base, draw }: Rows, width: number): Drawing {
  const key = legend(
    series.map(({ name, hue }, index) => [name, colour(hue ?? index)]),
    width,
  );
  const names = labels.map((text) => wrap(text, width * NAME_SHARE));
  const left = MARGIN + Math.max(...names.flat().map(widthOf)) + 8;
  const scale = horizontalScale(axis, left, width);
  let bottom = key.height;
  const rows = names.flatMap((lines, row) => {
    const height = Math.max(thickness, lines.length * LINE) + GAP;
    const middle = bottom + height / 2;
    bottom += height;
    const name = paragraph(left - 8, middle - (lines.length * LINE) / 2, lines, 'end');
    return [...name, ...draw(row, middle - thickness / 2, scale)];
  });
  const under = bottomAxis(scale, axis.title, key.height, bottom, width);
  const baseLine = line(scale.at(base), key.height, scale.at(base), bottom);
  return { width, height: under.height, parts: [...key.parts, ...under.parts, ...rows, baseLine] };
}

function errorBar({ low, high }: Bar, y: number, { at }: Scale): string[] {
  if (low === undefined || high === undefined) return [];
  const ends = [low, high].map((end) => line(at(end), y - 2.5, at(end), y + 2.5));
  return [element('g', { class: 'interval' }, [line(at(low), y, at(high), y), ...ends].join(''))];
}

export function drawRatios(chart: ChartOf<'ratios'>, width: number): Drawing {
  const { labels, series, xTitle, asChanges } = chart;
  const bars = series.flatMap(({ values }) => values.filter((bar) => bar !== null));
  const values = [1, ...bars.flatMap(({ value, low = value, high = value }) => [low, high])];
  const format = (ratio: number): string =>
    asChanges ? `${ratio > 1.00001 ? '+' : ''}${brief(Math.round((ratio - 1) * 1e5) / 1e3 || 0)}%` : `${brief(ratio)}x`;
  const each = series.length > 2 ? 9 : 13;
  const draw = (row: number, top: number, scale: Scale): string[] =>
    series.flatMap(({ name, hue, values: { [row]: bar } }, index) => {
      if (!bar) return [];
      const [from, to] = [scale.at(1), scale.at(bar.value)].sort((a, b) => a - b);
      const y = top + index * each;
      const box = { x: from, y, width: Math.max(to - from, 1), height: each - 1, fill: colour(hue ?? index) };
      return [shape('rect', box, `${labels[row]}, ${name}: ${bar.text}`), ...errorBar(bar, y + (each - 1) / 2, scale)];
    });
  const axis = { title: xTitle, values, isLogarithmic: true, format };
  return drawRows({ labels, series, axis, thickness: each * series.length, base: 1, draw }, width);
}

export function drawStacks({ labels, series, xTitle }: ChartOf<'stacks'>, width: number): Drawing {
  const upTo = (row: number, end: number): number => sum(series.slice(0, end).map(({ values }) => values[row]));
  const thickness = 14;
  const draw = (row: number, y: number, { at }: Scale): string[] =>
    series.map(({ name, values }, index) => {
      const x = at(upTo(row, index));
      const box = { x, y, width: at(upTo(row, index + 1)) - x, height: thickness, fill: colour(index) };
      return shape('rect', box, `${name}: ${brief(values[row])} ${xTitle}`);
    });
  const axis = { title: xTitle, values: [0, ...labels.map((_, row) => upTo(row, series.length))] };
  return drawRows({ labels, series, axis, thickness, base: 0, draw }, width);
}
