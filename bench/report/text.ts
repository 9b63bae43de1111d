/** Shows a report on a terminal. */
import type { Block, Table } from './blocks.ts';
import { splitTable } from './split-table.ts';

const PROSE_WIDTH = 110;
const ANSWER_WIDTH = 80;

/** Names and messages come from programs and from files, and must not be able to steer the terminal. */
export function plainText(text: string): string {
  return text.replace(/\s*\n\s*/g, ' | ').replace(/\p{Cc}/gu, ' ');
}

function wrap(text: string, width: number): string {
  return text.replace(new RegExp(`(?![^\\n]{1,${width}}$)([^\\n]{1,${width}}) `, 'g'), '$1\n');
}

function formatTable({ header, rows, summary = [], endsInWords }: Table): string {
  const all = [header, ...rows, ...summary].map((row) => row.map(plainText));
  const widths = header.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const toLeft = (column: number): boolean => column === 0 || (endsInWords === true && column === header.length - 1);
  const lines = all.map((row) =>
    row
      .map((entry, column) => (toLeft(column) ? entry.padEnd(widths[column]) : entry.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
  const rule = widths.map((width) => '-'.repeat(width)).join('  ');
  if (summary.length > 0) lines.splice(-summary.length, 0, rule);
  lines.splice(1, 0, rule);
  return lines.join('\n');
}

function fitted(table: Table, width: number): Table[] {
  const { header, rows, summary = [] } = table;
  const widths = header.map(
    (_, column) => Math.max(...[header, ...rows, ...summary].map((row) => row[column].length)) + 2,
  );
  return splitTable(table, widths, width + 2);
}

function formatBlock(block: Block, width: number): string[] {
  switch (block.type) {
    case 'title':
    case 'heading':
      return ['', wrap(plainText(block.text), ANSWER_WIDTH)];
    case 'text':
      return [wrap(plainText(block.text), Math.min(width, PROSE_WIDTH))];
    case 'answer':
      return [wrap(plainText(block.text), ANSWER_WIDTH)];
    case 'command':
      return [`  ${plainText(block.text)}`];
    case 'table':
      return [fitted(block, width).map(formatTable).join('\n\n')];
    case 'charts':
      return [];
  }
}

export function renderText(blocks: readonly Block[], width = Number.POSITIVE_INFINITY): string {
  return `${blocks
    .flatMap((block) => formatBlock(block, width))
    .join('\n')
    .trimStart()}\n`;
}
