/** Shows a compilation as text: as WAT with the bytecodes in comments, or in two columns. */

import { type Listing, lineUp, type Row } from './listing/rows.ts';
import { loadDisassembler } from './listing/wat.ts';
import type { Explanation } from './pipeline.ts';

const SOURCE_COLUMNS = 56;

/** The bytecode and its remarks, after the method's name if that is not the one of the row before. */
function captions({ source, method, depth, remarks }: Row, previous: Row | undefined): string[] {
  const isNew = previous !== undefined && (previous.method !== method || previous.depth !== depth);
  const lines = [...(isNew ? [`in ${method}`] : []), source, ...remarks.map((remark) => `  * ${remark}`)];
  return lines.map((line) => '> '.repeat(depth) + line);
}

function asWat({ title, head, rows }: Listing): string[] {
  let indent = '';
  const body = rows.toReversed().flatMap((row, position) => {
    // A comment is as deep as the code that comes next.
    if (row.wat.length > 0) indent = /^ */.exec(row.wat[0])?.[0] ?? '';
    const comments = captions(row, rows[rows.length - position - 2]).map((line) => `${indent};; ${line}`);
    return [...comments, ...row.wat].toReversed();
  });
  return [`;; ${title}`, ...head, ...body.reverse().map((line) => `  ${line}`), ')'];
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
  const body = rows.flatMap((row, position) => {
    const lines = captions(row, rows[position - 1]);
    const above = lines.splice(0, lines.length - 1 - row.remarks.length);
    return [...beside(above.flatMap(fold), []), ...beside(lines.flatMap(fold), row.wat)];
  });
  return [
    title,
    ...beside(
      [],
      head.slice(1).map((line) => line.trim()),
    ),
    ...body,
  ];
}

const LAYOUTS = { wat: asWat, columns: inColumns };

/** A remark starts with `*`, and each level of inlining adds a `>`. The text has no final line break. */
export async function loadLister(layout: keyof typeof LAYOUTS = 'wat'): Promise<(explanation: Explanation) => string> {
  const disassemble = await loadDisassembler();
  return (explanation) => LAYOUTS[layout](lineUp(explanation, disassemble)).join('\n');
}
