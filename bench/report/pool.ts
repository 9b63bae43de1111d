/** The report of `cortado tasks`. */
import type { PoolInterval, PoolResult } from '../../src/tasks/result.ts';
import { answer, type Block, heading, text } from './blocks.ts';
import { formatKibibytes, formatTime } from './numbers.ts';

const ROWS = 10;

function timelineRows(timeline: readonly PoolInterval[]): string[][] {
  const step = Math.ceil(timeline.length / ROWS);
  return Array.from({ length: Math.ceil(timeline.length / step) }, (_, row) => {
    const part = timeline
      .slice(row * step, (row + 1) * step)
      .map(({ taskBytes, totalBytes }) => [...taskBytes, totalBytes]);
    const peaks = part[0].map((_, column) => Math.max(...part.map((interval) => interval[column])));
    return [`${timeline[row * step].startMs} ms`, ...peaks.map((bytes) => (bytes > 0 ? formatKibibytes(bytes) : '-'))];
  });
}

export function poolReport({
  tasks,
  timeline,
  poolBytes,
  peakBytes,
  byteMs,
  fixedBytes,
  fixedByteMs,
}: PoolResult): Block[] {
  const share = fixedByteMs > 0 ? byteMs / fixedByteMs : 1;
  const change = `${Math.round(100 * Math.abs(1 - share))}% ${share <= 1 ? 'less' : 'more'}`;
  const failed = tasks.filter(({ exitCode }) => exitCode !== 0).length;
  return [
    heading(`Tasks in a pool of ${formatKibibytes(poolBytes)}`),
    {
      type: 'table',
      header: ['task', 'exit code', 'time', 'peak held', 'mean held', 'peak live', 'collections'],
      rows: tasks.map((task, index) => [
        `${index + 1} ${task.name}`,
        String(task.exitCode),
        formatTime(task.elapsedMs),
        ...[task.peakBytes, task.byteMs / task.elapsedMs, task.liveBytes].map(formatKibibytes),
        String(task.collections),
      ]),
    },
    heading('The most held, over time'),
    {
      type: 'table',
      header: ['from', ...tasks.map((_, index) => `task ${index + 1}`), 'all'],
      rows: timelineRows(timeline),
    },
    text(''),
    answer(
      `The pool peaked at ${formatKibibytes(peakBytes)}, where fixed heaps would take ${formatKibibytes(fixedBytes)} or more.`,
    ),
    answer(`Over time the tasks held ${change} memory than fixed heaps.`),
    ...(failed > 0 ? [answer(`${failed} of ${tasks.length} tasks failed.`)] : []),
  ];
}
