/** Makes one run at a time, and shows it in the chart, the tables, the output and the list of compilations. */

import { readScores } from '../../../bench/scores/read-scores.ts';
import type { Compiled, Ending, Progress, Sample } from '../messages.ts';
import type { Subject } from './program/chooser.ts';
import { type Figures, findSteady } from './results/figures.ts';
import { type Entry, History } from './results/history.ts';
import { showListing } from './results/listing-view.ts';
import { MethodList } from './results/method-list.ts';
import { OutputView } from './results/output-view.ts';
import { showRuns } from './results/run-tables.ts';
import { ThroughputChart } from './results/throughput-chart.ts';
import { RunWorker } from './run-worker.ts';
import type { Trial } from './settings/trials.ts';

export interface Outcome {
  readonly ending: Ending;
  /** Undefined if the run ended before it had anything to show. */
  readonly entry: Entry | undefined;
}

export class RunView {
  readonly history = new History();
  readonly output = new OutputView();
  private readonly chart = new ThroughputChart();
  private readonly methods = new MethodList((id) => this.worker?.list(id));
  /** The latest run's. It stays after the run, to give listings. */
  private worker: RunWorker | undefined;

  constructor(private readonly hasJdk: boolean) {}

  /** `clearsChart` gives the chart to this run and those that follow. */
  async run(subject: Subject, trial: Trial, clearsChart: boolean): Promise<Outcome> {
    const { history, chart, methods, output } = this;
    const isBenchmark = 'benchmark' in subject.work;
    const [samples, compiled]: [Sample[], Compiled[]] = [[], []];
    const enter = (): Entry => history.add(subject.key, subject.title, isBenchmark, trial);
    let entry: Entry | undefined;
    const onProgress = (progress: Progress): void => {
      samples.push(...progress.samples);
      compiled.push(...progress.compiled);
      methods.add(progress.compiled);
      if (progress.printed) output.show(progress.printed);
      if (entry) chart.add(progress.samples, progress.compiled);
      else if (samples.length > 0) {
        // Only a run that has measured something takes a line and a colour.
        entry = enter();
        chart.begin(entry, clearsChart);
        chart.add(samples, compiled);
        this.showTables();
      }
    };
    this.worker?.close();
    output.clear();
    methods.begin(trial.parsed);
    const run = { subject: subject.work, options: trial.options, hasJdk: this.hasJdk };
    this.worker = new RunWorker(run, { onProgress, onListing: showListing });
    const ending = await this.worker.ending;
    methods.end(ending.how === 'exited');
    if (!isBenchmark && ending.how !== 'failed') entry = enter();
    if (entry) {
      Object.assign(entry, { compilations: compiled.length, result: this.resultOf(ending, subject, samples) });
      this.showTables();
    }
    return { ending, entry };
  }

  stop(): void {
    this.worker?.stop();
  }

  private resultOf(ending: Ending, { scoreRule }: Subject, samples: readonly Sample[]): Figures | string {
    if (ending.how !== 'exited') return ending.how;
    if (ending.exitCode !== 0) return `exit code ${ending.exitCode}`;
    if (samples.length > 0) return { kind: 'benchmark', steady: findSteady(samples), checksum: samples[0].checksum };
    const sheet = readScores([this.output.text], scoreRule)?.sheet;
    const missing = sheet && [{ name: 'The score', fault: 'missing', line: sheet.lastLine } as const];
    return { kind: 'program', ms: ending.ms, scores: (sheet?.scores.length ? sheet.scores : missing) ?? [] };
  }

  private showTables(): void {
    showRuns(this.history.all, (entry) => this.chart.colourOf(entry));
  }
}
