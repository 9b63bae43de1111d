/** The heat map of `tune`, over the first two settings that vary. */

import { formatValue } from '../jit-settings.ts';
import type { Study } from '../results/format.ts';
import { defaultsOf } from '../results/ranking.ts';
import { judge } from '../statistics.ts';
import type { Chart, Tile } from './blocks.ts';
import { formatChange, markOf } from './numbers.ts';
import { bestFirst, describeChange, type Setting, shownChange } from './sweep.ts';

function paint(setting: Setting): Omit<Tile, 'x' | 'y'> {
  const { mode, isDefault, cost, change } = setting;
  const tip = `${mode.name}: ${describeChange(setting)}`;
  if (isDefault || !cost || !change) return { text: describeChange(setting), tip };
  const isShown = ['higher', 'lower'].includes(judge(cost));
  return { text: markOf(change) + formatChange(change.value), tip, shown: isShown ? cost.value : undefined };
}

/**
 * Where more than two vary, the map is one slice: the fullest, or of those the one with the best setting. Taking the
 * best of the rest for each tile would paint luck.
 */
export function heatMap(study: Study, settings: readonly Setting[]): Chart | undefined {
  const defaults = defaultsOf(study);
  const swept = settings.filter(({ mode }) => mode.point);
  const textAt = ({ mode }: Setting, name: string | undefined): string =>
    name === undefined ? '' : formatValue(name, mode.point?.[name] ?? defaults[name]);
  const valuesOf = (among: readonly Setting[], name: string | undefined): string[] => {
    const number = ({ mode }: Setting): number => Number(mode.point?.[name ?? ''] ?? defaults[name ?? '']) || 0;
    return [...new Set(among.toSorted((a, b) => number(a) - number(b)).map((it) => textAt(it, name)))];
  };
  const varies = (name: string): number => Number(valuesOf(swept, name).length > 1);
  const names = [...new Set(swept.flatMap(({ mode }) => Object.keys(mode.point ?? {})))].sort(
    (a, b) => varies(b) - varies(a),
  );
  if (names.length === 0) return undefined;
  const sliceOf = (setting: Setting): string[] => names.slice(2).map((name) => textAt(setting, name));
  const slices = new Map<string, Setting[]>(bestFirst(swept).map((it) => [sliceOf(it).join(), []]));
  for (const setting of swept) slices.get(sliceOf(setting).join())?.push(setting);
  const [slice] = [...slices.values()].sort((a, b) => b.length - a.length);
  // A chart can grow downwards more easily.
  const [down, across] = names.slice(0, 2).sort((a, b) => valuesOf(slice, b).length - valuesOf(slice, a).length) as [
    string,
    string?,
  ];
  const [rows, columns] = [down, across].map((name) => valuesOf(slice, name));
  const reference = settings.filter((it) => !it.mode.point && sliceOf(it).join() === sliceOf(slice[0]).join());
  const tiles = [...slice, ...(slice.some(({ isDefault }) => isDefault) ? [] : reference)]
    .map((setting) => ({ x: textAt(setting, across), y: textAt(setting, down), ...paint(setting) }))
    .filter(({ x, y }) => columns.includes(x) && rows.includes(y));
  const held = names
    .slice(2)
    .filter((name) => name in (slice[0].mode.point ?? {}))
    .map((name) => `${name}=${textAt(slice[0], name)}`);
  const title = `The change in ${shownChange(study).name} from the default${held.length > 0 ? `, with ${held.join(', ')}` : ''}`;
  return { kind: 'heat', title, xTitle: across ?? '', yTitle: down, columns, rows, tiles };
}
