/** How much Wasm each tier writes for the suite, in each of its two shapes. */

import { type Block, heading, text } from '../../../bench/report/blocks.ts';
import { formatCount } from '../../../bench/report/numbers.ts';
import { TIERS } from './findings.ts';
import type { Processes } from './processes.ts';
import { compilingRun } from './suite-costs.ts';

export function codeSize(processes: Processes, tests: readonly string[]): Block[] {
  const rows = TIERS.map((tier) => {
    const [fast, small] = ['fast', 'small'].map((shape) =>
      processes.statistics([`-Xjit:tier=${tier},shape=${shape},background=off`, ...compilingRun(tests)]),
    );
    return [
      tier,
      formatCount(fast.compiledMethods),
      ...[fast, small].map(({ codeBytes }) => formatCount(codeBytes)),
      `${Math.round((100 * small.codeBytes) / fast.codeBytes)}%`,
      formatCount(fast.failedCompilations),
    ];
  });
  return [
    heading('Bytes of Wasm for the suite'),
    { type: 'table', header: ['', 'methods', 'shape=fast', 'shape=small', 'small / fast', 'declined'], rows },
    text("Published: KJITC's Thumb code is 68% of its ARM code. MicroJIT could compile 205 of avrora's 1,762 methods."),
  ];
}
