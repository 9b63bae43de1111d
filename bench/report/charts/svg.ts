/** Draws a chart as an SVG element that can stand alone. */
import type { Chart } from '../blocks.ts';
import { escapeMarkup } from '../markup.ts';
import { drawRatios, drawStacks } from './bars.ts';
import { type Drawing, element, FONT_SIZE, INK } from './drawing.ts';
import { drawHeat } from './heat.ts';
import { drawCurves, drawScatter } from './points.ts';

const USUAL_WIDTH = 560;

function draw(chart: Chart, width: number): Drawing {
  switch (chart.kind) {
    case 'ratios':
      return drawRatios(chart, width);
    case 'stacks':
      return drawStacks(chart, width);
    case 'curves':
      return drawCurves(chart, width);
    case 'scatter':
      return drawScatter(chart, width);
    case 'heat':
      return drawHeat(chart, width);
  }
}

/** The title is not drawn, since a page and a paper each set their own caption. */
export function renderSvg(chart: Chart, wanted = USUAL_WIDTH): string {
  const drawing = draw(chart, wanted);
  const [width, height] = [drawing.width, drawing.height].map(Math.ceil);
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' };
  const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE, fill: INK };
  const title = element('title', {}, escapeMarkup(chart.title));
  return element('svg', { ...frame, ...font }, [title, ...drawing.parts].join('\n'));
}

/** A file name that says what the chart shows. `index` keeps the names apart and in order. */
export function svgFileName({ title }: Chart, index: number): string {
  const words =
    title
      .split(/[,(]/)[0]
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return `${[String(index + 1).padStart(2, '0'), ...words].join('-').slice(0, 60)}.svg`;
}
