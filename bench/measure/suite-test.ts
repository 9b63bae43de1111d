/** Times a test of the suite, cold and then warmed, by talking to `suite.Harness --serve`. */
import { createInterface } from 'node:readline';
import Benchmark from 'benchmark';
import { programWords } from '../command-line.ts';
import { CellFailure, Guest, type Instruments, type Trial } from './guest.ts';
import { onceSettled, pageFaultsOf } from './page-faults.ts';
import { type Batch, iterationMs, parseBatch, toSeries, type WarmRun } from './timeline.ts';

/** `COLD_ITERATIONS`, in batches that start small to show the warm-up. */
const COLD_BATCHES = [1, 1, 1, 1, 2, 2, 4, 4, 6, 8, 10, 12, 14, 16, 18];

const BATCH_MS = 12;
/** Warm-up goes on, up to a limit, while the best of the latest batches beats all before them by this factor. */
const STILL_IMPROVING = 0.85;
const LATEST_BATCHES = 5;
const MAX_WARM_UP_FACTOR = 5;
/** A growing heap is waited for up to this many times the warm-up. */
const MAX_SETTLING_FACTOR = 10;

export interface TestRun extends WarmRun {
  readonly coldMs: number;
  readonly output: string;
  readonly peakRssBytes: number | undefined;
}

class Harness {
  readonly batches: Batch[] = [];
  checksum = '';
  private readonly lines: AsyncIterator<string>;

  constructor(
    private readonly guest: Guest,
    private readonly settlingMs: number,
  ) {
    const reader = createInterface({ input: guest.child.stdout });
    guest.child.stdout.on('close', () => reader.close());
    this.lines = reader[Symbol.asyncIterator]();
  }

  /** Asks for all the batches at once, so that the guest never waits between them, and gives the last. */
  async run(...sizes: number[]): Promise<Batch> {
    this.guest.child.stdin.write(`${sizes.join('\n')}\n`);
    for (const size of sizes) {
      const [, start, end, checksum] = await this.reply(/^(-?\d+) (-?\d+) (-?\d+)$/);
      this.batches.push(parseBatch(start, end, size));
      this.checksum = checksum;
    }
    return this.batches[this.batches.length - 1];
  }

  /** Runs one batch that the growth of the heap does not slow. */
  runSettled(size: number): Promise<Batch> {
    return onceSettled(
      () => this.run(size),
      () => pageFaultsOf(this.guest.child.pid),
      ({ endMs }) => endMs - this.batches[0].startMs > this.settlingMs,
    );
  }

  /** The iterations that take about `ms`, at the latest speed. */
  sizeFor(ms: number): number {
    return Math.ceil(ms / iterationMs(this.batches[this.batches.length - 1]));
  }

  /** The time of each iteration of the cold work. */
  async firstTimesMs(): Promise<number[]> {
    this.guest.child.stdin.write('?');
    const [, nanos] = await this.reply(/^each (.*)$/);
    return nanos.split(' ').map((time) => Number(time) / 1e6);
  }

  private async reply(pattern: RegExp): Promise<RegExpExecArray> {
    for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
      // Options such as -verbose:gc add lines of their own.
      const match = pattern.exec(line.value);
      if (match) return match;
    }
    await this.guest.ended;
    throw new CellFailure('crashed', 'the harness ended before its work was done');
  }
}

function isImproving(batches: readonly Batch[]): boolean {
  const times = batches.map(iterationMs);
  return Math.min(...times.slice(-LATEST_BATCHES)) < STILL_IMPROVING * Math.min(...times.slice(0, -LATEST_BATCHES));
}

/** V8 optimises Wasm on another thread, so warm-up is counted in time and not in iterations. */
async function warmUp(harness: Harness, warmUpMs: number, interprets: boolean): Promise<void> {
  const { batches } = harness;
  const coldEndMs = batches[batches.length - 1].endMs;
  // A JIT may spend all of the cold work compiling, and V8 starts on its code only after that.
  const originMs = interprets ? batches[0].startMs : coldEndMs;
  let spent = coldEndMs - originMs;
  while (spent < warmUpMs || (spent < warmUpMs * MAX_WARM_UP_FACTOR && isImproving(batches))) {
    spent = (await harness.run(harness.sizeFor(BATCH_MS))).endMs - originMs;
  }
}

/** `benchmark` sizes and collects the samples. The guest runs and times each whole, so the pipe is not measured. */
function sample(harness: Harness, samples: number): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const benchmark: Benchmark = new Benchmark({
      defer: true,
      delay: 0,
      initCount: harness.sizeFor(BATCH_MS * 1.25),
      minTime: BATCH_MS / 1000,
      minSamples: samples,
      maxTime: -1,
      fn: (deferred: Benchmark.Deferred) => {
        const { count } = deferred.benchmark;
        harness.runSettled(count).then((batch) => {
          deferred.cycles = count - 1;
          deferred.resolve();
          deferred.elapsed = (iterationMs(batch) * count) / 1000;
        }, reject);
      },
      onComplete: () => resolve(benchmark.stats.sample.map((seconds) => Number((seconds * 1000).toPrecision(6)))),
    });
    benchmark.run({ async: true });
  });
}

export async function runTest(trial: Trial, instruments: Instruments): Promise<TestRun> {
  const { workload, mode, settings } = trial;
  const guest = new Guest(trial, programWords(workload, mode, '--serve'), instruments);
  try {
    const harness = new Harness(guest, settings.warmUpMs * MAX_SETTLING_FACTOR);
    await harness.run(...COLD_BATCHES);
    const coldMs = guest.ageMs;
    // Cortado's interpreter is Wasm that V8 has yet to optimise. HotSpot's have nothing to warm.
    if (mode.vm === 'cortado' || !mode.interprets) await warmUp(harness, settings.warmUpMs, mode.interprets);
    await harness.runSettled(harness.sizeFor(BATCH_MS));
    const warmMs = await sample(harness, settings.samples);
    const { batches, checksum } = harness;
    const series = toSeries(batches, await harness.firstTimesMs());
    guest.child.stdin.end();
    await guest.ended;
    return { coldMs, warmMs, batches, series, output: checksum, peakRssBytes: guest.usage.peakRssBytes };
  } finally {
    guest.kill();
  }
}
