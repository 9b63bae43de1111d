/** The pieces that every chart is made of. A chart is plain SVG, so a page and a paper show the same thing. */
import { escapeMarkup } from '../markup.ts';

/** Okabe and Ito's palette, which readers with colour blindness can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#e69f00', '#999999', '#cc79a7', '#56b4e9', '#000000'];

export const FONT_SIZE = 12;
export const LINE = 15;
export const INK = '#222';
export const MARGIN = 6;

type Attributes = Record<string, string | number | undefined>;

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly parts: readonly string[];
}

/** Once the palette is used up, hues go round by the golden angle. */
export function colour(index: number): string {
  return COLOURS[index] ?? `hsl(${Math.round(index * 137.5) % 360}, 55%, ${index % 2 ? 32 : 55}%)`;
}

/** `tip` is what a browser shows under the pointer. */
export function shape(tag: string, attributes: Attributes, tip?: string): string {
  return element(tag, attributes, tip === undefined ? '' : element('title', {}, escapeMarkup(tip)));
}

export function element(tag: string, attributes: Attributes, content: string): string {
  const spelled = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined
      ? []
      : ` ${name}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeMarkup(value)}"`,
  );
  return `<${tag}${spelled.join('')}${content ? `>${content}</${tag}>` : '/>'}`;
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke = INK): string {
  return shape('line', { x1, y1, x2, y2, stroke });
}

/** `y` is the middle of the text. */
export function label(x: number, y: number, text: string, anchor: 'start' | 'middle' | 'end' = 'start'): string {
  return element('text', { x, y: y + FONT_SIZE / 3, 'text-anchor': anchor }, escapeMarkup(text));
}

/** No font is at hand to measure with, so this errs on the wide side. */
export function widthOf(text: string): number {
  const ems = (it: string): number =>
    /[ijlft.,:;'|!() ]/.test(it) ? 0.36 : /[mwMW%@]|[^ -\u024f]/u.test(it) ? 1 : /[A-Z=+~#<>&^]/.test(it) ? 0.8 : 0.64;
  return [...text].reduce((total, character) => total + ems(character) * FONT_SIZE, 0);
}

/** Breaks after spaces and commas, and inside a word only if that is too long for a line. */
export function wrap(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.split(/(?<=[ ,])/)) {
    for (const piece of widthOf(word) > width ? [...word] : [word]) {
      if (lines[lines.length - 1] !== '' && widthOf((lines[lines.length - 1] + piece).trimEnd()) > width)
        lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((it) => it.trimEnd());
}

/** Lines of text, one under the other from `top` on. */
export function paragraph(x: number, top: number, lines: readonly string[], anchor?: 'middle' | 'end'): string[] {
  return lines.map((text, index) => label(x, top + (index + 0.5) * LINE, text, anchor));
}

/** A key at the top of a chart, over as many lines as it needs. */
export function legend(entries: readonly (readonly [name: string, fill: string])[], width: number): Drawing {
  const parts: string[] = [];
  let [x, y] = [MARGIN, MARGIN];
  for (const [name, fill] of entries) {
    const lines = wrap(name, width - 2 * MARGIN - 14);
    const taken = lines.length > 1 ? width : 14 + widthOf(name);
    if (x > MARGIN && x + taken > width - MARGIN) [x, y] = [MARGIN, y + LINE];
    parts.push(shape('rect', { x, y: y + 2, width: 10, height: 10, fill }), ...paragraph(x + 14, y, lines));
    [x, y] = [x + taken + 12, y + (lines.length - 1) * LINE];
  }
  return { width, height: y + LINE + MARGIN, parts };
}
