/** The part of `cortado profile`'s report that says what keeps a class's objects alive. */
import type { Path, Step } from '../../src/inspect/retainers.ts';
import type { Retention } from '../../src/observe/retention.ts';
import { type Block, heading, text } from './blocks.ts';
import { formatCount } from './numbers.ts';

const MOST_PATHS = 5;
/** How many steps are shown at each end of a long path. */
const END_STEPS = 15;

function rowOf({ holder, className, links, repeats }: Step): string[] {
  const chain = links.length > 0 ? `, and more by ${links.join(' or ')}` : '';
  const cycle = repeats > 1 ? ` (the last ${repeats} steps repeat)` : repeats === 1 ? ' (this step repeats)' : '';
  return [holder, className + chain + cycle];
}

function pathTable({ steps, objects }: Path): Block[] {
  const rows = steps.map(rowOf);
  const hidden = rows.length - 2 * END_STEPS;
  if (hidden > 1) rows.splice(END_STEPS, hidden, [`${formatCount(hidden)} more steps`, '']);
  const title = heading(`The path to ${formatCount(objects)} of them`);
  return [title, { type: 'table', header: ['by way of', 'to'], rows, endsInWords: true }];
}

export function retentionReport({ className, sighting, meant }: Retention, top: number): Block[] {
  const title = heading(`What keeps ${className} alive`);
  if (!sighting) return [title, text(`No such class was loaded.${meant ? ` Did you mean ${meant}?` : ''}`)];
  const { objects, paths, isAtEnd } = sighting;
  if (objects === 0) return [title, text('None of its objects was alive when the heap reached a peak, or at the end.')];
  const shown = paths.slice(0, Math.min(top, MOST_PATHS));
  const when = isAtEnd ? 'at the end' : 'after a collection';
  const rest = objects - shown.reduce((sum, path) => sum + path.objects, 0);
  return [
    title,
    text(`The most that were seen alive were ${formatCount(objects)}, ${when}.`),
    ...shown.flatMap(pathTable),
    ...(rest > 0 ? [text(`Other paths lead to ${formatCount(rest)} more.`)] : []),
  ];
}
