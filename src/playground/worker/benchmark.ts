/** Runs a test of the suite in batches, by talking to `suite.Harness --serve`, which checks every checksum. */

import { fetchBytes } from '../../host/served-folder.ts';
import type { Benchmark } from '../messages.ts';
import type { Plan } from './plan.ts';
import type { Reporter } from './reporter.ts';

const SUITE = 'suite.jar';
/** A batch takes this share of the time so far, which spaces the samples evenly on a logarithmic axis. */
const BATCH_SHARE = 1 / 12;
/** Browsers coarsen their clocks to as much as 1 ms. */
const MIN_BATCH_MS = 1;
const MAX_BATCH_MS = 100;
const MAX_GROWTH = 4;
const MAX_ITERATIONS = 2 ** 31 - 1;

export async function planBenchmark({ benchmark, seconds }: Benchmark, reporter: Reporter): Promise<Plan> {
  let iterations = 1;
  let unfinished = '';
  // The harness asks for a line only once it has answered the one before.
  async function* stdin(): AsyncIterable<string> {
    for (reporter.startClock(); reporter.elapsedMs < 1000 * seconds; ) yield `${iterations}\n`;
  }
  const hear = (line: string): void => {
    const [, start, end, checksum] = /^(-?\d+) (-?\d+) (-?\d+)$/.exec(line) ?? [];
    if (checksum === undefined) {
      reporter.print(`${line}\n`);
      return;
    }
    const ms = (Number(end) - Number(start)) / 1e6;
    if (ms > 0) reporter.sample({ perSecond: (1000 * iterations) / ms, checksum });
    const wantedMs = Math.min(Math.max(reporter.elapsedMs * BATCH_SHARE, MIN_BATCH_MS), MAX_BATCH_MS);
    iterations = Math.min(Math.ceil(iterations * Math.min(wantedMs / ms, MAX_GROWTH)), MAX_ITERATIONS);
  };
  const stdout = (text: string): void => {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop() as string;
    lines.forEach(hear);
  };
  const host = { files: { [SUITE]: await fetchBytes(SUITE) }, stdin: stdin(), stdout };
  return {
    config: { classPath: [SUITE], options: ['--library=embedded'], host },
    mainClass: 'suite.Harness',
    args: ['--serve', benchmark],
  };
}
