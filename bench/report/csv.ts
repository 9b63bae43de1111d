/** A row for each cell. Times are geometric means with their 95% intervals; statistics are plain means. */
import { stringify } from 'csv-stringify/sync';
import { cellIn, cold, type Measure, meanOf, meanProduct, statistic, warmed } from '../results/compare.ts';
import type { Cell, Part, Study } from '../results/format.ts';
import { type Estimate, interval } from '../statistics.ts';

type Row = Record<string, string | number | undefined>;

function withInterval(name: string, estimate: Estimate | undefined): Row {
  const [low, high] = (estimate && interval(estimate)) ?? [];
  return { [name]: estimate?.value, [`${name}Low`]: low, [`${name}High`]: high };
}

function rowOf(study: Study, part: Part, stage: 'cells' | 'confirmation', cell: Cell): Row {
  const mode = study.modes.find(({ name }) => name === cell.mode);
  const reference = cellIn(part[stage], cell.workload, study.modes[0].name);
  const time = (measure: Measure) => meanProduct([[[cell, 1]]], measure);
  const speedUp = (measure: Measure) =>
    cell === reference
      ? time(measure) && { value: 1 }
      : meanProduct(
          [
            [
              [reference, 1],
              [cell, -1],
            ],
          ],
          measure,
        );
  const statistics = Object.keys(cell.runs[0]?.statistics ?? {});
  return {
    command: study.command,
    shard: part.shard?.index,
    stage: stage === 'cells' ? 'main' : stage,
    workload: cell.workload,
    mode: cell.mode,
    options: mode?.options.join(' '),
    status: cell.failure?.kind ?? (cell.runs.length > 0 ? 'ok' : 'not run'),
    runs: cell.runs.length,
    ...withInterval('coldMs', time(cold)),
    ...withInterval('coldSpeedUp', speedUp(cold)),
    ...withInterval('warmedMs', time(warmed)),
    ...withInterval('warmedSpeedUp', speedUp(warmed)),
    ...mode?.point,
    ...Object.fromEntries(statistics.map((name) => [name, meanOf(cell, statistic(name))])),
    cpuClock: cell.runs[0]?.counters?.clock,
    cpuMs: meanOf(cell, (run) => run.counters?.cpuMs),
    cycles: meanOf(cell, (run) => run.counters?.cycles),
    instructions: meanOf(cell, (run) => run.counters?.instructions),
    interpretedBytecodes: cell.interpretedBytecodes,
    warmMicrosPerBytecode: cell.warmMicrosPerBytecode,
  };
}

export function renderCsv(studies: readonly Study[]): string {
  const rows = studies.flatMap((study) =>
    study.parts.flatMap((part) =>
      (['cells', 'confirmation'] as const).flatMap((stage) =>
        part[stage].map((cell) => rowOf(study, part, stage, cell)),
      ),
    ),
  );
  return stringify(rows, {
    header: true,
    columns: [...new Set(rows.flatMap(Object.keys))],
    // A spreadsheet would run text that starts with = or -, as options do.
    escape_formulas: true,
    cast: { number: (value) => String(Number.isInteger(value) ? value : Number(value.toPrecision(6))) },
  });
}
