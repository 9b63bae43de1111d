/** Gathers a run's progress, and posts it now and then. */

import { type Compiled, MAX_OUTPUT, type Progress, type Report, type Sample } from '../messages.ts';

const INTERVAL_MS = 100;

export function post(report: Report): void {
  postMessage(report);
}

export class Reporter {
  private pending: Progress | undefined;
  private originMs: number | undefined;

  /** Whatever came before is said to have happened at 0. */
  startClock(): void {
    this.originMs = performance.now();
  }

  get elapsedMs(): number {
    return this.originMs === undefined ? 0 : performance.now() - this.originMs;
  }

  sample(sample: Omit<Sample, 'atMs'>): void {
    this.progress.samples.push({ ...sample, atMs: this.elapsedMs });
  }

  compiled(compiled: Omit<Compiled, 'atMs'>): void {
    this.progress.compiled.push({ ...compiled, atMs: this.elapsedMs });
  }

  print(text: string): void {
    const { progress } = this;
    progress.output += text;
    if (progress.output.length > 2 * MAX_OUTPUT) progress.output = progress.output.slice(-MAX_OUTPUT);
  }

  flush(): void {
    if (this.pending) post({ kind: 'progress', progress: this.pending });
    this.pending = undefined;
  }

  private get progress(): Progress {
    if (!this.pending) setTimeout(() => this.flush(), INTERVAL_MS);
    this.pending ??= { samples: [], compiled: [], output: '' };
    return this.pending;
  }
}
