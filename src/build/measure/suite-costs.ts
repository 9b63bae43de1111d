/** What each compiler spends on the methods of the suite. */

import { SUITE_JAR } from '../../../bench/package-file.ts';
import { type Block, heading } from '../../../bench/report/blocks.ts';
import { formatCount, formatRatio, formatTime } from '../../../bench/report/numbers.ts';
import type { WarmUp } from '../../observe/compile-speed.ts';
import { type CompilerCost, TIERS } from './findings.ts';
import type { Processes } from './processes.ts';

/** Both tiers get the same thresholds, and enough work to pass them in every test. */
const THRESHOLDS = '-Xjit:count=1000,bcount=10000';
const ITERATIONS = 30;

interface Figure {
  readonly of: (cost: CompilerCost) => number;
  readonly format: (value: number) => string;
  readonly published?: string;
}

const FIGURES: Readonly<Record<string, Figure>> = {
  compilations: { of: (it) => it.compilations, format: formatCount },
  'bytecodes, with those inlined': { of: (it) => it.bytecodes, format: formatCount },
  'the first compilation': { of: (it) => it.firstMs, format: formatTime },
  'a method, cold, with V8': { of: (it) => it.coldMs / it.compilations, format: formatTime },
  'a method, cold': { of: (it) => (it.coldMs - it.engineMs) / it.compilations, format: formatTime },
  'a method, warmed': {
    of: (it) => it.warmMs / it.compilations,
    format: formatTime,
    published: 'MicroJIT 1.02 ms, Testarossa 2.38 ms: 2.3x',
  },
  'a bytecode, cold': { of: (it) => (it.coldMs - it.engineMs) / it.bytecodes, format: formatTime },
  'a bytecode, warmed': { of: (it) => it.warmMs / it.bytecodes, format: formatTime, published: 'KJITC 343 cycles' },
  'KB allocated for a method': {
    of: (it) => it.allocatedBytes / 1024 / it.compilations,
    format: formatCount,
    published: 'MicroJIT 64, Testarossa 960 or more',
  },
  'bytes of Wasm for a method': { of: (it) => it.wasmBytes / it.compilations, format: formatCount },
  'bytes of Wasm for a bytecode': { of: (it) => it.wasmBytes / it.bytecodes, format: (value) => value.toFixed(1) },
};

export function harness(option: string, tests: readonly string[]): string[] {
  return ['-cp', SUITE_JAR, 'suite.Harness', option, ...tests];
}

export function compilingRun(tests: readonly string[]): string[] {
  return [THRESHOLDS, ...harness(`--iterations=${ITERATIONS}`, tests)];
}

export function suiteCosts(processes: Processes, tests: readonly string[], warmUp: WarmUp): Block[] {
  const [micro, opt] = TIERS.map((tier) => {
    const [found] = processes.compiler({ tier, warmUp }, compilingRun(tests));
    if (typeof found === 'string') throw new Error(`The suite gave no figures with tier=${tier}: ${found}.`);
    return found;
  });
  const rows = Object.entries(FIGURES).map(([name, { of, format, published = '' }]) => [
    name,
    format(of(micro)),
    format(of(opt)),
    formatRatio(of(opt) / of(micro)),
    published,
  ]);
  return [
    heading("Compiling the suite's methods"),
    { type: 'table', header: ['', ...TIERS, 'opt / micro', 'published'], rows, endsInWords: true },
  ];
}
