/** Scales, and the axes that show them. A scale always spans all its values, so nothing is clipped. */
import { type Drawing, element, FONT_SIZE, LINE, label, line, MARGIN, paragraph, widthOf, wrap } from './drawing.ts';

const GRID = '#e4e1db';
const PLOT_HEIGHT = 240;
/** The share of its span that a scale leaves free at each end. */
const PADDING = 0.04;

export interface Axis {
  readonly title: string;
  readonly values: readonly number[];
  readonly isLogarithmic?: boolean;
  readonly format?: (value: number) => string;
}

export interface Scale {
  at(value: number): number;
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
}

export function brief(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-5)) return Number(value.toPrecision(4)).toExponential().replace('e+', 'e');
  return value.toLocaleString('en-GB', { maximumSignificantDigits: 4 });
}

/** Ever sparser sets of round values. */
function* tickChoices(low: number, high: number, isLogarithmic: boolean): Generator<number[]> {
  const between = (from: number, to: number, step: number): number[] =>
    Array.from(
      { length: Math.floor(to / step) - Math.ceil(from / step) + 1 },
      (_, i) => (Math.ceil(from / step) + i) * step,
    );
  if (isLogarithmic && high / low > 6) {
    const powers = (step: number): number[] =>
      between(Math.log10(low) - 1, Math.log10(high), step).map((it) => 10 ** it);
    for (const digits of [[1, 2, 5], [1, 3], [1]]) yield powers(1).flatMap((power) => digits.map((it) => it * power));
    for (let step = 2; ; step++) yield powers(step);
  }
  for (let power = 10 ** Math.floor(Math.log10((high - low) / 8)); ; power *= 10)
    for (const digit of [1, 2, 5]) yield between(low, high, digit * power);
}

/** Maps values onto the positions from `start` to `end`. `room` gives the length that a tick's text takes up. */
function scaleOf(axis: Axis, start: number, end: number, room: (text: string) => number): Scale {
  const { isLogarithmic = false, format = brief } = axis;
  const warp = (value: number): number => (isLogarithmic ? Math.log(value) : value);
  const [least, most] = [Math.min, Math.max].map((pick) => axis.values.map(warp).reduce((a, b) => pick(a, b)));
  const padding = (most - least) * PADDING || (isLogarithmic ? 0.1 : Math.abs(most) / 10 || 1);
  const [from, to] = [isLogarithmic ? least - padding : Math.max(0, least - padding), most + padding];
  const at = (value: number): number => start + ((warp(value) - from) / (to - from)) * (end - start);
  const [low, high] = [from, to].map((it) => (isLogarithmic ? Math.exp(it) : it));
  let ticks: Scale['ticks'] = [];
  for (const choice of tickChoices(low, high, isLogarithmic)) {
    ticks = choice.filter((it) => it >= low && it <= high).map((it) => ({ at: at(it), text: format(it) }));
    const isClear = ticks.slice(1).every((tick, index) => {
      const before = ticks[index];
      return tick.text !== before.text && Math.abs(tick.at - before.at) > (room(tick.text) + room(before.text)) / 2;
    });
    if (isClear) break;
  }
  return { at, ticks };
}

/** The scale of an axis along the bottom, which ends short of the chart's edge to leave room for its last tick. */
export function horizontalScale(axis: Axis, left: number, width: number): Scale {
  return scaleOf(axis, left, width - MARGIN - 16, (text) => widthOf(text) + 14);
}

/** Grid lines from `top` to `bottom`, with the ticks and the title under them. */
export function bottomAxis({ ticks }: Scale, title: string, top: number, bottom: number, width: number): Drawing {
  const lines = wrap(title, width - 2 * MARGIN);
  const parts = ticks.flatMap(({ at, text }) => [
    line(at, top, at, bottom, GRID),
    label(Math.min(at, width - widthOf(text) / 2), bottom + LINE * 0.75, text, 'middle'),
  ]);
  const under = bottom + LINE * 1.4;
  const height = under + lines.length * LINE + MARGIN;
  return { width, height, parts: [...parts, ...paragraph(width / 2, under, lines, 'middle')] };
}

export interface Plane extends Drawing {
  readonly x: Scale;
  readonly y: Scale;
  readonly box: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
}

/** Two axes, from `top` down. */
export function plane(xAxis: Axis, yAxis: Axis, top: number, width: number): Plane {
  const bottom = top + PLOT_HEIGHT;
  const y = scaleOf(yAxis, bottom, top, () => 2 * LINE);
  const left = MARGIN + LINE + 8 + Math.max(0, ...y.ticks.map(({ text }) => widthOf(text)));
  const right = width - MARGIN;
  const x = horizontalScale(xAxis, left, width);
  const under = bottomAxis(x, xAxis.title, top, bottom, width);
  const turned = `translate(${MARGIN + FONT_SIZE / 2} ${(top + bottom) / 2}) rotate(-90)`;
  const parts = [
    ...y.ticks.flatMap(({ at, text }) => [line(left, at, right, at, GRID), label(left - 4, at, text, 'end')]),
    element('g', { transform: turned }, label(0, 0, yAxis.title, 'middle')),
    ...under.parts,
  ];
  return { width, height: under.height, parts, x, y, box: { left, top, right, bottom } };
}
