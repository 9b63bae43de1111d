/** What a run of tasks in a pool comes to, and the file of `cortado tasks --json`. */

const FORMAT = 'cortado-tasks';
/** Raised when a field is removed or changes its meaning. */
const VERSION = 1;

export interface TaskResult {
  /** Its main class. */
  readonly name: string;
  readonly exitCode: number;
  readonly elapsedMs: number;
  /** The most of the pool that it held. */
  readonly peakBytes: number;
  /** The most live data that a collection found. A fixed heap for the task could be no smaller. */
  readonly liveBytes: number;
  /** What it held, summed over its life, in bytes times milliseconds. */
  readonly byteMs: number;
  readonly collections: number;
}

/** The most that each task, and all together, held at once, from `startMs` to the next interval's. */
export interface PoolInterval {
  readonly startMs: number;
  readonly taskBytes: readonly number[];
  readonly totalBytes: number;
}

export interface PoolResult {
  /** 0 if every task's is, and otherwise that of the first in the list that failed. */
  readonly exitCode: number;
  readonly poolBytes: number;
  readonly peakBytes: number;
  readonly byteMs: number;
  /** What fixed heaps would take: each task's `liveBytes`, for as long as that task ran. */
  readonly fixedBytes: number;
  readonly fixedByteMs: number;
  readonly tasks: readonly TaskResult[];
  readonly timeline: readonly PoolInterval[];
}

export function formatPoolResult(result: PoolResult): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...result }, undefined, 2)}\n`;
}
