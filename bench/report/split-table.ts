import { sum } from '../statistics.ts';
import type { Table } from './blocks.ts';

/** The columns after the first, in the runs that stay together. A run that is too wide for that comes apart. */
function runsOf({ header, attached = [] }: Table, fits: (columns: readonly number[]) => boolean): number[][] {
  const runs: number[][] = [];
  for (let column = 1; column < header.length; column++) {
    if (attached.includes(column) && runs.length > 0) runs[runs.length - 1].push(column);
    else runs.push([column]);
  }
  return runs.flatMap((run) => (fits([0, ...run]) ? [run] : run.map((column) => [column])));
}

/** Cuts a table that is wider than `limit` into several, each with the first column. `widths` are its columns'. */
export function splitTable(table: Table, widths: readonly number[], limit: number): Table[] {
  const { header, rows, summary = [], endsInWords } = table;
  const fits = (columns: readonly number[]): boolean => sum(columns.map((it) => widths[it])) <= limit;
  const groups = [[0]];
  for (const run of runsOf(table, fits)) {
    const group = groups[groups.length - 1];
    if (group.length > 1 && !fits([...group, ...run])) groups.push([0, ...run]);
    else group.push(...run);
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
