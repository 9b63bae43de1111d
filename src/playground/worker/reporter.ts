/** Gathers a run's progress, and posts it now and then. */

import type { Compiled, Progress, Report, Sample } from '../messages.ts';
import { Transcript } from './transcript.ts';

const INTERVAL_MS = 100;

export function post(report: Report): void {
  postMessage(report);
}

export class Reporter {
  private readonly transcript = new Transcript();
  private hasPrinted = false;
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
    this.progress().samples.push({ ...sample, atMs: this.elapsedMs });
  }

  compiled(compiled: Omit<Compiled, 'atMs'>): void {
    this.progress().compiled.push({ ...compiled, atMs: this.elapsedMs });
  }

  print(text: string): void {
    this.transcript.append(text);
    this.hasPrinted = true;
    this.progress();
  }

  flush(): void {
    const printed = this.hasPrinted ? this.transcript.read() : undefined;
    if (this.pending) post({ kind: 'progress', progress: { ...this.pending, printed } });
    this.pending = undefined;
    this.hasPrinted = false;
  }

  /** The next report, which is then due. */
  private progress(): Progress {
    if (!this.pending) setTimeout(() => this.flush(), INTERVAL_MS);
    this.pending ??= { samples: [], compiled: [] };
    return this.pending;
  }
}
