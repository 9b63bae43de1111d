/** How fast each tier's code is once it is warm, and what folding and null-check elimination add to the micro tier's. */

import { type Block, heading, text } from '../../../bench/report/blocks.ts';
import { CHANGE, formatRange, type Notation, RATIO } from '../../../bench/report/numbers.ts';
import { mean, median } from '../../../bench/statistics.ts';
import { TIERS } from './findings.ts';
import type { Processes } from './processes.ts';
import { harness } from './suite-costs.ts';

/** Those of KJITC. */
const THRESHOLDS = 'count=40,bcount=40';
/** The tests that stand for Embedded CaffeineMark's, whose overall figure is their geometric mean. */
const CAFFEINE = ['Sieve', 'Loop', 'Logic', 'String', 'Method'];
const PUBLISHED: Readonly<Record<string, string>> = {
  Sieve: 'KJITC 3.8x',
  Loop: 'KJITC 6.0x',
  Logic: 'KJITC 1.2x',
  String: 'KJITC 4.0x',
  Method: 'KJITC 1.15x',
  FibIterative: 'MicroJIT 10.5x',
  FibRecursive: 'MicroJIT 11.5x',
};
const TECHNIQUES = [
  { name: 'folding', option: 'fold', published: 'KJITC +11%' },
  { name: 'null-check elimination', option: 'nullcheck-elim', published: 'KJITC +2%' },
];

export interface Effort {
  readonly rounds: number;
  /** For which each test is warmed, and then timed. */
  readonly ms: number;
}

/** By test, the time of an iteration. */
type Times = Record<string, number>;

function timesWith(processes: Processes, option: string, tests: readonly string[], ms: number): Times {
  const output = processes.cortado([option, ...harness(`--ms=${ms}`, tests)]);
  return Object.fromEntries([...output.matchAll(/^(\w+): ([\d.]+) us/gm)].map(([, test, us]) => [test, Number(us)]));
}

/** A round runs each of the options once, so that a slow spell of the machine falls on all of them. */
function roundsOf(processes: Processes, options: string[], tests: readonly string[], effort: Effort): Times[][] {
  return Array.from({ length: effort.rounds }, () => options.map((it) => timesWith(processes, it, tests, effort.ms)));
}

/** How many times as fast as the option at `slow` that at `fast` is: the median round, and the range of all. */
function gain(rounds: Times[][], slow: number, fast: number, tests: readonly string[], notation: Notation): string {
  const ratios = rounds.map((round) => Math.exp(mean(tests.map((it) => Math.log(round[slow][it] / round[fast][it])))));
  return formatRange(
    notation,
    median(ratios),
    ratios.length > 1 ? [Math.min(...ratios), Math.max(...ratios)] : undefined,
  );
}

export function speedUps(processes: Processes, effort: Effort): Block[] {
  const tests = Object.keys(PUBLISHED);
  const options = ['-Xint', ...TIERS.map((tier) => `-Xjit:tier=${tier},${THRESHOLDS}`)];
  const rounds = roundsOf(processes, options, tests, effort);
  const gains = (of: readonly string[]): string[] => TIERS.map((_, at) => gain(rounds, 0, at + 1, of, RATIO));
  return [
    heading('Speed over the interpreter, warmed'),
    {
      type: 'table',
      header: ['', ...TIERS, 'published'],
      rows: tests.map((test) => [test, ...gains([test]), PUBLISHED[test]]),
      summary: [['the first five', ...gains(CAFFEINE), 'KJITC 2.09x']],
      endsInWords: true,
    },
    text('Each figure is that of the median round, with the range of all rounds.'),
  ];
}

export function worth(processes: Processes, effort: Effort): Block[] {
  const micro = `-Xjit:tier=micro,${THRESHOLDS}`;
  const options = [micro, ...TECHNIQUES.map(({ option }) => `${micro},${option}=off`)];
  const rounds = roundsOf(processes, options, CAFFEINE, effort);
  const [bytes, ...bytesWithout] = options.map((option) => {
    return processes.statistics([`${option},background=off`, ...harness('--iterations=3', CAFFEINE)]).codeBytes;
  });
  const rows = TECHNIQUES.map(({ name, published }, at) => [
    name,
    formatRange(CHANGE, bytes / bytesWithout[at]),
    gain(rounds, at + 1, 0, CAFFEINE, CHANGE),
    published,
  ]);
  return [
    heading('What each technique is worth in the micro tier'),
    { type: 'table', header: ['', 'code size', 'speed', 'published speed'], rows, endsInWords: true },
    text(`The tests are ${CAFFEINE.join(', ')}. A range that takes in 0 shows no effect on speed.`),
  ];
}
