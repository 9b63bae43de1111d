/** One run as the page shows it. Each has a worker of its own, so that none is warmed by the one before. */

import type { Ending, Progress, Report, Request, Sample } from '../messages.ts';
import { byId } from './elements.ts';
import type { Described } from './form.ts';
import { showListing } from './listing-view.ts';
import type { MethodList } from './method-list.ts';
import { duration, rounded } from './numbers.ts';
import { OutputView } from './output-view.ts';
import type { ThroughputChart } from './throughput-chart.ts';

export function showStatus(state: 'running' | 'done' | 'failed', text: string): void {
  Object.assign(byId('status'), { textContent: text, className: state });
  byId<HTMLButtonElement>('stop').disabled = state !== 'running';
}

export class RunView {
  private readonly worker = new Worker('worker.js', { type: 'module' });
  private readonly output = new OutputView();
  private readonly isBenchmark: boolean;
  private latest: Sample | undefined;
  private wantedListing: number | undefined;

  constructor(
    private readonly described: Described,
    private readonly chart: ThroughputChart,
    private readonly methods: MethodList,
  ) {
    const { run, subject, label } = described;
    this.isBenchmark = 'benchmark' in run.subject;
    byId('throughput').hidden = !this.isBenchmark;
    byId('console').hidden = this.isBenchmark;
    if (this.isBenchmark) chart.begin(subject, label);
    methods.clear();
    showListing('Click a compiled method to see its bytecode beside its WebAssembly.');
    showStatus('running', `Running ${subject}…`);
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = ({ message }) => showStatus('failed', `The worker failed: ${message ?? 'it did not load'}.`);
    this.ask({ kind: 'run', run });
  }

  stop(): void {
    this.ask({ kind: 'stop' });
  }

  list(id: number): void {
    this.wantedListing = id;
    this.ask({ kind: 'list', id });
  }

  close(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.output.draw();
  }

  private ask(request: Request): void {
    this.worker.postMessage(request);
  }

  private hear(report: Report): void {
    if (report.kind === 'progress') this.advance(report.progress);
    else if (report.kind === 'ended') this.conclude(report.ending);
    else if (report.id === this.wantedListing) showListing(report.listing);
  }

  private advance({ samples, compiled, output }: Progress): void {
    this.methods.add(compiled);
    if (this.isBenchmark) this.chart.add(samples, compiled);
    this.latest = samples.at(-1) ?? this.latest;
    this.output.append(output);
  }

  private conclude(ending: Ending): void {
    const { subject } = this.described;
    this.output.draw();
    if (ending.how === 'failed') showStatus('failed', ending.message);
    else if (ending.how === 'stopped') showStatus('done', `${subject} was stopped.`);
    else if (this.latest && ending.exitCode === 0) {
      const { perSecond, checksum } = this.latest;
      showStatus('done', `${subject}: ${rounded(perSecond)} iterations a second. Checksum ${checksum}, as on HotSpot.`);
    } else {
      const text = `${subject} ended with exit code ${ending.exitCode} after ${duration(ending.ms)}.`;
      showStatus(ending.exitCode === 0 ? 'done' : 'failed', text);
    }
  }
}
