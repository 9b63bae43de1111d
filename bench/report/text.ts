/** Shows a report on a terminal. */
import type { Block, Table } from './blocks.ts';

const WIDTH = 110;

/** Names and messages come from programs and from files, and must not be able to steer the terminal. */
export function plainText(text: string): string {
  return text.replace(/\s*\n\s*/g, ' | ').replace(/\p{Cc}/gu, ' ');
}

function wrap(text: string): string {
  return text.replace(new RegExp(`(?![^\\n]{1,${WIDTH}}$)([^\\n]{1,${WIDTH}}) `, 'g'), '$1\n');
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

function formatBlock(block: Block): string[] {
  switch (block.type) {
    case 'title':
    case 'heading':
      return ['', plainText(block.text)];
    case 'text':
      return [wrap(plainText(block.text))];
    case 'command':
      return [`  ${plainText(block.text)}`];
    case 'table':
      return [formatTable(block)];
    case 'charts':
      return [];
  }
}

export function renderText(blocks: readonly Block[]): string {
  return `${blocks.flatMap(formatBlock).join('\n').trimStart()}\n`;
}
