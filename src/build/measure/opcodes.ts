/** A histogram of the bytecodes that the suite runs, which shows the templates that matter most. */

import { type Block, heading, text } from '../../../bench/report/blocks.ts';
import { formatCount } from '../../../bench/report/numbers.ts';
import { sum } from '../../../bench/statistics.ts';
import type { Processes } from './processes.ts';
import { harness } from './suite-costs.ts';

const SHOWN = 25;
const BAR_COLUMNS = 30;

export function opcodeHistogram(processes: Processes, tests: readonly string[]): Block[] {
  const counts = Object.entries(processes.opcodes(harness('--iterations=1', tests))).sort(([, a], [, b]) => b - a);
  const total = sum(counts.map(([, count]) => count));
  const share = (count: number): string => `${((100 * count) / total).toFixed(1)}%`;
  let soFar = 0;
  const rows = counts.slice(0, SHOWN).map(([mnemonic, count]) => {
    soFar += count;
    const bar = '#'.repeat(Math.ceil((BAR_COLUMNS * count) / counts[0][1]));
    return [mnemonic, formatCount(count), share(count), share(soFar), bar];
  });
  return [
    heading('The bytecodes that run most, in one iteration of each test'),
    { type: 'table', header: ['', 'times', 'share', 'so far', ''], rows, endsInWords: true },
    text(`In all, ${formatCount(total)} bytecodes of ${counts.length} kinds ran.`),
  ];
}
