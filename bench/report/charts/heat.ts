/** The heat map of a sweep. */
import type { ChartOf, Tile } from '../blocks.ts';
import { type Drawing, LINE, label, legend, MARGIN, shape, widthOf } from './drawing.ts';

const TILE_HEIGHT = 28;
const [BETTER, WORSE, NEITHER] = ['#0072b2', '#d55e00', '#efede8'];
/** A small difference stays pale, however small the rest. */
const LEAST_FULL_SHADE = 0.25;

/** Only a difference that the runs have shown gets a colour. The chart grows if its figures do not fit in `least`. */
export function drawHeat({ columns, rows, tiles, xTitle, yTitle }: ChartOf<'heat'>, least: number): Drawing {
  const left = MARGIN + Math.max(...[yTitle, ...rows].map(widthOf)) + 8;
  const widest = Math.max(...[...columns, ...tiles.map(({ text }) => text)].map(widthOf)) + 8;
  const tileWidth = Math.max(widest, (least - left - MARGIN) / columns.length);
  const width = Math.ceil(left + tileWidth * columns.length + MARGIN);
  const key = legend(
    [
      ['better', BETTER],
      ['worse', WORSE],
      ['~ no different, ? too few rounds to tell', NEITHER],
    ],
    width,
  );
  const top = key.height + 2 * LINE + 4;
  const strength = ({ shown }: Tile): number => Math.abs(Math.log(shown ?? 1));
  const strongest = Math.max(LEAST_FULL_SHADE, ...tiles.map(strength));
  const drawn = tiles.flatMap((tile) => {
    const [x, y] = [left + columns.indexOf(tile.x) * tileWidth, top + rows.indexOf(tile.y) * TILE_HEIGHT];
    const paint = tile.shown
      ? {
          fill: tile.shown < 1 ? BETTER : WORSE,
          'fill-opacity': (0.15 + (0.55 * strength(tile)) / strongest).toFixed(2),
        }
      : { fill: NEITHER };
    const box = { x, y, width: tileWidth - 2, height: TILE_HEIGHT - 2, ...paint };
    return [shape('rect', box, tile.tip), label(x + tileWidth / 2 - 1, y + TILE_HEIGHT / 2 - 1, tile.text, 'middle')];
  });
  const parts = [
    ...key.parts,
    label((left + width) / 2, top - 1.5 * LINE - 4, xTitle, 'middle'),
    label(left - 8, top - LINE / 2 - 2, yTitle, 'end'),
    ...columns.map((text, index) => label(left + (index + 0.5) * tileWidth, top - LINE / 2 - 2, text, 'middle')),
    ...rows.map((text, index) => label(left - 8, top + (index + 0.5) * TILE_HEIGHT - 1, text, 'end')),
    ...drawn,
  ];
  return { width, height: top + rows.length * TILE_HEIGHT + MARGIN, parts };
}
