/** Keeps account of what each task holds over time, in a space that does not grow with the run. */

import type { PoolInterval } from './result.ts';

/** When there would be more intervals than this, they are joined in pairs. */
const MOST_INTERVALS = 128;

export class Usage {
  /** By task, with the sum of all at the end. */
  readonly peaks: number[];
  /** By task: the integral of what it has held. */
  readonly byteMs: number[];
  private readonly held: number[];
  /** The peaks within each interval. */
  private rows: number[][] = [];
  private intervalMs = 1;
  private lastMs = 0;

  constructor(private readonly count: number) {
    this.held = new Array(count + 1).fill(0);
    this.peaks = [...this.held];
    this.byteMs = new Array(count).fill(0);
  }

  get timeline(): PoolInterval[] {
    return this.rows.map((row, at) => ({
      startMs: at * this.intervalMs,
      taskBytes: row.slice(0, this.count),
      totalBytes: row[this.count],
    }));
  }

  /** From this time on, which counts from the start, the task holds so many bytes. */
  note(ms: number, task: number, bytes: number): void {
    const { held, peaks, count } = this;
    this.advance(ms);
    held[count] += bytes - held[task];
    held[task] = bytes;
    const row = this.rows[this.rows.length - 1];
    for (const at of [task, count]) {
      row[at] = Math.max(row[at], held[at]);
      peaks[at] = Math.max(peaks[at], held[at]);
    }
  }

  private advance(ms: number): void {
    for (let task = 0; task < this.count; task++) this.byteMs[task] += this.held[task] * (ms - this.lastMs);
    this.lastMs = ms;
    while (this.rows.length * this.intervalMs <= ms) {
      if (this.rows.length === MOST_INTERVALS) {
        const { rows } = this;
        this.rows = rows.flatMap((row, at) =>
          at % 2 ? [] : [row.map((bytes, task) => Math.max(bytes, rows[at + 1][task]))],
        );
        this.intervalMs *= 2;
      }
      this.rows.push([...this.held]);
    }
  }
}
