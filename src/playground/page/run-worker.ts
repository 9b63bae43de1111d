/** The page's side of one run's worker. Each run has its own, so that none is warmed by the one before. */

import type { Listing } from '../../../jit/listing/rows.ts';
import type { Blocks } from '../../host/served-folder.ts';
import { describeFailure } from '../failure.ts';
import type { Ending, Progress, Report, Request, Run } from '../messages.ts';

/** A worker that waits for the server cannot hear that it should stop. After this long it is ended from outside. */
const PATIENCE_MS = 3000;

/** What the workers so far have fetched of the JDK. */
const blocks: Blocks = new Map();

export interface Listeners {
  onProgress(progress: Progress): void;
  /** A string says why there is no listing. */
  onListing(listing: Listing | string): void;
}

export class RunWorker {
  readonly ending: Promise<Ending>;
  private readonly worker = new Worker('worker.js', { type: 'module' });
  private end: (ending: Ending) => void = () => {};
  private hasEnded = false;
  private isClosed = false;
  private wantedListing: number | undefined;

  constructor(
    run: Run,
    private readonly listeners: Listeners,
  ) {
    this.ending = new Promise((resolve) => {
      this.end = resolve;
    });
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = async ({ message }) => {
      this.close();
      this.end({ how: 'failed', message: await describeFailure(message ?? 'the worker did not load') });
    };
    this.ask({ kind: 'run', run, blocks });
  }

  stop(): void {
    this.ask({ kind: 'stop' });
    setTimeout(() => {
      if (!this.hasEnded) this.close();
      this.end({ how: 'stopped' });
    }, PATIENCE_MS);
  }

  list(id: number): void {
    this.wantedListing = id;
    if (this.isClosed) this.listeners.onListing('The code of this run is gone. Run it again.');
    else this.ask({ kind: 'list', id });
  }

  close(): void {
    this.isClosed = true;
    this.worker.onmessage = null;
    this.worker.terminate();
  }

  private ask(request: Request): void {
    this.worker.postMessage(request);
  }

  private hear(report: Report): void {
    if (report.kind === 'progress') this.listeners.onProgress(report.progress);
    else if (report.kind === 'ended') {
      for (const [key, block] of report.blocks) blocks.set(key, block);
      this.hasEnded = true;
      this.end(report.ending);
    } else if (report.id === this.wantedListing) this.listeners.onListing(report.listing);
  }
}
