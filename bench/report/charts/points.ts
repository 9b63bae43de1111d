/** Charts of points on a plane: warm-up curves, and the trade between speed and code size. */
import type { ChartOf, Dot } from '../blocks.ts';
import { type Plane, plane } from './axes.ts';
import {
  colour,
  type Drawing,
  INK,
  LINE,
  label,
  legend,
  line,
  MARGIN,
  paragraph,
  shape,
  widthOf,
  wrap,
} from './drawing.ts';

const GREY = colour(4);
const RADIUS = 4;
/** A longer name goes in the key under the chart, and its point gets a number. */
const LONGEST_LABEL = 170;
/** How far from its point a label may lie. Beyond the first, a line joins the two. */
const DISTANCES = [RADIUS + 3, 20, 36, 54, 76, 100];
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

type Box = Plane['box'];

function planeOf(chart: ChartOf<'curves' | 'scatter'>, dots: readonly Dot[], top: number, width: number): Plane {
  const isLogarithmic = chart.kind === 'curves';
  const xAxis = { title: chart.xTitle, values: dots.map(({ x }) => x), isLogarithmic };
  return plane(xAxis, { title: chart.yTitle, values: dots.map(({ y }) => y), isLogarithmic }, top, width);
}

function path(dots: readonly Dot[], { x, y }: Plane, stroke: string): string {
  const points = dots.map((dot) => `${x.at(dot.x).toFixed(1)},${y.at(dot.y).toFixed(1)}`).join(' ');
  return shape('polyline', { points, fill: 'none', stroke, 'stroke-width': 1.5 });
}

export function drawCurves(chart: ChartOf<'curves'>, width: number): Drawing {
  const key = legend(
    chart.series.map(({ name, hue }, index) => [name, colour(hue ?? index)]),
    width,
  );
  const area = planeOf(
    chart,
    chart.series.flatMap(({ values }) => values),
    key.height,
    width,
  );
  const curves = chart.series.flatMap(({ values, marks, hue }, index) => [
    path(values, area, colour(hue ?? index)),
    ...marks.map((mark) => {
      const d = `M${area.x.at(mark.x).toFixed(1)} ${area.y.at(mark.y).toFixed(1)}m0 -6l5 9h-10z`;
      return shape(
        'path',
        { class: 'mark', d, fill: colour(hue ?? index), stroke: INK, 'stroke-width': 0.7 },
        mark.label,
      );
    }),
  ]);
  return { ...area, parts: [...key.parts, ...area.parts, ...curves] };
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Draws a label at the nearest free place, and takes that place. Undefined if there is none. */
function place(text: string, x: number, y: number, within: Box, taken: Box[]): string[] | undefined {
  const [halfWidth, halfHeight] = [widthOf(text) / 2, LINE / 2];
  for (const distance of DISTANCES) {
    for (const [dx, dy] of DIRECTIONS) {
      const [endX, endY] = [x + dx * distance, y + dy * distance];
      const [atX, atY] = [endX + dx * halfWidth, endY + dy * halfHeight];
      const box = { left: atX - halfWidth, right: atX + halfWidth, top: atY - halfHeight, bottom: atY + halfHeight };
      const isInside =
        box.left >= within.left && box.right <= within.right && box.top >= within.top && box.bottom <= within.bottom;
      if (!isInside || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      const name = label(atX - dx * halfWidth, atY, text, dx === 0 ? 'middle' : dx > 0 ? 'start' : 'end');
      return distance === DISTANCES[0] ? [name] : [line(x, y, endX, endY, GREY), name];
    }
  }
  return undefined;
}

export function drawScatter(chart: ChartOf<'scatter'>, width: number): Drawing {
  const key = legend(
    [
      ['nothing is both better and smaller', colour(0)],
      ['other settings', GREY],
    ],
    width,
  );
  const area = planeOf(chart, chart.dots, key.height, width);
  const dots = chart.dots.map((dot) => ({ ...dot, cx: area.x.at(dot.x), cy: area.y.at(dot.y) }));
  const taken = dots.map(({ cx, cy }) => ({
    left: cx - RADIUS,
    right: cx + RADIUS,
    top: cy - RADIUS,
    bottom: cy + RADIUS,
  }));
  const notes: string[] = [];
  const labels = dots.slice(0, chart.labelled).flatMap(({ label: name = '', cx, cy }) => {
    const whole = widthOf(name) <= LONGEST_LABEL ? place(name, cx, cy, area.box, taken) : undefined;
    if (whole) return whole;
    const number = String(notes.length + 1);
    notes.push(`${number}: ${name}`);
    return place(number, cx, cy, area.box, taken) ?? label(cx + DISTANCES[0], cy, number);
  });
  const front = chart.dots.filter(({ marked }) => marked).sort((a, b) => a.x - b.x);
  const circles = dots.map(({ cx, cy, marked, label: name }) =>
    shape('circle', { cx, cy, r: RADIUS, fill: marked ? colour(0) : GREY }, name),
  );
  const lines = notes.flatMap((note) => wrap(note, width - 2 * MARGIN));
  const parts = [...key.parts, ...area.parts, path(front, area, colour(0)), ...labels, ...circles.reverse()];
  return {
    width,
    height: area.height + lines.length * LINE,
    parts: [...parts, ...paragraph(MARGIN, area.height - MARGIN, lines)],
  };
}
