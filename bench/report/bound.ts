/** The report of `cortado bound`. */
import type { Bound, Figures, PathEntry } from '../../src/bounds/result.ts';
import { answer, type Block, heading, text } from './blocks.ts';

const LINES_SHOWN = 6;

/** A bound is never rounded. */
const exact = (count: number): string => count.toLocaleString('en-US');

function costliestLines({ isNative, lines }: PathEntry): string {
  const weight = ({ cost, bytecodes }: PathEntry['lines'][number]): number => cost ?? bytecodes;
  const shown = lines.toSorted((a, b) => weight(b) - weight(a)).slice(0, LINES_SHOWN);
  const words = lines.filter((line) => shown.includes(line)).map((line) => `${line.line}: ${exact(weight(line))}`);
  return isNative ? 'native' : [...words, ...(lines.length > shown.length ? ['...'] : [])].join('  ');
}

export function boundReport(bound: Bound, top: number): Block[] {
  const { method, unit, path, initialisers, unusedFacts } = bound;
  const units = unit === undefined ? [] : [unit];
  const costOf = ({ cost }: { readonly cost?: number }): number[] => (cost === undefined ? [] : [cost]);
  const row = (name: string, figures: Figures | null): string[][] =>
    figures
      ? [
          [
            name,
            ...[figures.bytecodes, ...costOf(figures), figures.allocatedBytes, figures.frames, figures.stackBytes].map(
              exact,
            ),
          ],
        ]
      : [];
  const cost = bound.cost === undefined ? '' : ` (${exact(bound.cost)} ${unit})`;
  return [
    heading(`Upper bounds for one call of ${method}`),
    {
      type: 'table',
      header: ['', 'bytecodes', ...units, 'bytes allocated', 'frames', 'stack bytes'],
      rows: [
        ...row('if it returns', bound.returning),
        ...row('if it throws', bound.throwing),
        ...row('and at most once', bound.firstCall),
      ],
      summary: row('bound', bound),
    },
    ...(initialisers.length > 0
      ? [text(`It may initialise ${initialisers.join(', ')}. --initialised leaves that out.`)]
      : []),
    heading('The worst path'),
    {
      type: 'table',
      header: ['method', 'calls', 'bytecodes', ...units, `line: ${unit ?? 'bytecodes'}`],
      rows: path
        .slice(0, top)
        .map((entry) => [
          entry.method,
          ...[entry.calls, entry.bytecodes, ...costOf(entry)].map(exact),
          costliestLines(entry),
        ]),
      endsInWords: true,
    },
    ...(path.length > top ? [text(`It has ${path.length - top} more methods, which --top and --json show.`)] : []),
    ...unusedFacts.map((fact) => text(`Note: the fact '${fact}' is about nothing that the call can reach.`)),
    text(''),
    answer(
      `At most ${exact(bound.bytecodes)} bytecodes${cost}, ${exact(bound.allocatedBytes)} bytes allocated and a stack depth of ${exact(bound.frames)}.`,
    ),
  ];
}
