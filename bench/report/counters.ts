/** The table that `--counters` adds. */
import { type Measure, meanProduct } from '../results/compare.ts';
import type { Study } from '../results/format.ts';
import { type Block, heading, text } from './blocks.ts';
import { COUNT, formatCount, formatEstimate, type Notation, TIME } from './numbers.ts';

const CLOCKS = {
  'thread-cpu': "CPU time is that of the VM's own thread, without V8's compiler threads.",
  'process-cpu':
    "CPU time is that of the whole process, with V8's compiler threads, because the counter addon is not built (npm run build:counters).",
};

export function countersReport(study: Study): Block[] {
  const cells = study.parts.flatMap((part) => part.cells).filter((cell) => !cell.failure && cell.runs[0]?.counters);
  if (cells.length === 0) return [];
  const readings = cells.flatMap(({ runs }) => runs.flatMap((run) => run.counters ?? []));
  const clocks = new Set(readings.map(({ clock }) => clock));
  const hardware = readings.some(({ cycles, instructions }) => cycles ?? instructions);
  const columns: [name: string, measure: Measure, notation: Notation][] = [
    ['CPU time', (run) => run.counters?.cpuMs, TIME],
    ['cycles', (run) => run.counters?.cycles, COUNT],
    ['instructions', (run) => run.counters?.instructions, COUNT],
  ];
  const shown = hardware ? columns : columns.slice(0, 1);
  const rows = cells.map((cell) => [
    `${cell.workload}, ${cell.mode}`,
    ...shown.map(([, measure, notation]) => formatEstimate(meanProduct([[[cell, 1]]], measure), notation)),
    formatCount(cell.interpretedBytecodes),
  ]);
  const notes = [...clocks].map((clock) => CLOCKS[clock]);
  if (!hardware && clocks.has('thread-cpu')) notes.push('This system does not offer cycle or instruction counts.');
  return [
    heading('Counters of a cold run'),
    { type: 'table', header: ['', ...shown.map(([name]) => name), 'bytecodes interpreted'], rows },
    text(notes.join(' ')),
  ];
}
