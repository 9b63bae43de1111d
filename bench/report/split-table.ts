import { sum } from '../statistics.ts';
import type { Table } from './blocks.ts';

/** Cuts a table that is wider than `limit` into several, each with the first column. `widths` are its columns'. */
export function splitTable(table: Table, widths: readonly number[], limit: number): Table[] {
  const { header, rows, summary = [], endsInWords } = table;
  const groups = [[0]];
  for (let column = 1; column < header.length; column++) {
    const group = groups[groups.length - 1];
    if (group.length > 1 && sum([...group, column].map((it) => widths[it])) > limit) groups.push([0, column]);
    else group.push(column);
  }
  return groups.map((columns, index) => {
    const pick = (row: readonly string[]): string[] => columns.map((column) => row[column]);
    const isLast = index === groups.length - 1;
    return {
      header: pick(header),
      rows: rows.map(pick),
      summary: summary.map(pick),
      endsInWords: endsInWords && isLast,
    };
  });
}
