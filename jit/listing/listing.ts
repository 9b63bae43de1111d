/** Shows a compilation as text: as WAT with the bytecodes in comments, or in two columns. */

import { printable } from '../../src/classfile/disassembler.ts';
import type { Explanation } from '../code/explanation.ts';
import { type Listing, lineUp, type Row } from './rows.ts';
import { loadDisassembler } from './wat.ts';

const SOURCE_COLUMNS = 56;

/** The method's name, if it is not that of the row before. */
function change({ method, depth }: Row, previous: Row | undefined): string[] {
  const isNew = previous !== undefined && (previous.method !== method || previous.depth !== depth);
  return isNew ? [`${'> '.repeat(depth)}in ${method}`] : [];
}

/** The bytecode and its remarks, on one line if they fit. */
function captions({ source, depth, remarks }: Row): string[] {
  const prefix = '> '.repeat(depth);
  const parts = [source, ...remarks.map((remark) => `  * ${remark}`)];
  const joined = prefix + parts.join('');
  return joined.length <= SOURCE_COLUMNS ? [joined] : parts.map((part) => prefix + part);
}

function asWat({ title, head, rows }: Listing): string[] {
  // A comment is as deep as the code that comes next.
  const indents = rows.map(({ wat }) => wat[0]?.match(/^ */)?.[0]);
  for (let position = rows.length - 2; position >= 0; position--) indents[position] ??= indents[position + 1];
  const body = rows.flatMap((row, position) => [
    ...[...change(row, rows[position - 1]), ...captions(row)].map((line) => `${indents[position] ?? ''};; ${line}`),
    ...row.wat,
  ]);
  return [`;; ${title}`, ...head, ...body.map((line) => `  ${line}`), ')'];
}

function fold(line: string): string[] {
  if (line.length <= SOURCE_COLUMNS) return [line];
  const space = line.lastIndexOf(' ', SOURCE_COLUMNS);
  const end = space > SOURCE_COLUMNS / 3 ? space : SOURCE_COLUMNS;
  return [line.slice(0, end), ...fold(`      ${line.slice(end).trimStart()}`)];
}

function inColumns({ title, head, rows }: Listing): string[] {
  const beside = (left: readonly string[], right: readonly string[]): string[] =>
    Array.from({ length: Math.max(left.length, right.length) }, (_, line) =>
      `${(left[line] ?? '').padEnd(SOURCE_COLUMNS)} | ${right[line] ?? ''}`.trimEnd(),
    );
  const body = rows.flatMap((row, position) => [
    ...beside(change(row, rows[position - 1]).flatMap(fold), []),
    ...beside(captions(row).flatMap(fold), row.wat),
  ]);
  return [
    title,
    ...beside(
      [],
      head.slice(1).map((line) => line.trim()),
    ),
    ...body,
  ];
}

/** The graph after each pass of the optimiser, or a line to say that the pass changed nothing. */
export function listPasses({ unit, passes = [] }: Explanation): string[] {
  return passes.map(({ name, ms, graph }, at) => {
    const title = `== ${printable(String(unit))} after ${name} (${ms.toFixed(2)} ms)`;
    return graph === passes[at - 1]?.graph ? `${title}: no change` : `${title}\n${graph}`;
  });
}

const LAYOUTS = { wat: asWat, columns: inColumns };

/** A remark starts with `*`, and each level of inlining adds a `>`. The text has no final line break. */
export async function loadLister(layout: keyof typeof LAYOUTS = 'wat'): Promise<(explanation: Explanation) => string> {
  const disassemble = await loadDisassembler();
  return (explanation) => LAYOUTS[layout](lineUp(explanation, disassemble)).join('\n');
}
