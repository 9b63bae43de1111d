/** The report of `cortado profile`. */
import type { TallyRow } from '../../jit/transfer/tally.ts';
import type { Bin } from '../../src/observe/histogram.ts';
import type { HotLoop, HotMethod } from '../../src/observe/hot-spots.ts';
import { microCodeMs, type TierTimes } from '../../src/observe/samples.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import { sum } from '../statistics.ts';
import { type Block, heading, text } from './blocks.ts';
import { formatCount, formatTime, NO_FIGURE } from './numbers.ts';

export interface Findings {
  readonly runMs: number;
  readonly times: TierTimes;
  readonly statistics: Record<string, number>;
  readonly methods: readonly HotMethod[];
  readonly loops: readonly HotLoop[];
  readonly deoptimisations: readonly TallyRow[];
  /** Undefined if there was no collection. */
  readonly peakHeap: readonly Bin[] | undefined;
  readonly finalHeap: readonly Bin[];
}

const COUNTS_NOTE =
  'Calls and trips are counted by the interpreter and the micro tier, so they stop when code is optimised; ' +
  '-Xjit:tier=micro counts them all. ' +
  'Time in compiled code is sampled, and includes what was inlined there.';

const sampled = (ms: number): string => (ms > 0 ? formatTime(ms) : NO_FIGURE);

/** Descriptors are long, so only an overloaded method shows its own. */
function nameOf(method: Method): string {
  const { owner, name } = method;
  const isOverloaded = owner.methods.some((other) => other !== method && other.name === name);
  return isOverloaded ? String(method) : `${owner.javaName}.${name}`;
}

function overview({ runMs, times: { interpretMs, compiledMs }, statistics }: Findings): Block[] {
  const { compileMs, gcMs, compiledMethods, codeBytes, osrEntries, deoptimisations = 0, collections } = statistics;
  const phases = {
    interpreting: interpretMs,
    compiling: compileMs,
    'compiled code': compiledMs,
    deoptimising: statistics.deoptimisationMs ?? 0,
    collection: gcMs,
  };
  const rest = Math.max(0, runMs - sum(Object.values(phases)));
  const rows = Object.entries({ ...phases, 'loading, natives and waiting': rest }).map(([name, ms]) => [
    name,
    sampled(ms),
    `${Math.round((100 * ms) / runMs)}%`,
  ]);
  const events = {
    'Methods compiled': compiledMethods,
    'bytes of code': codeBytes,
    'OSR entries': osrEntries,
    deoptimisations,
    collections,
  };
  const counts = Object.entries(events).map(([name, count]) => `${name}: ${formatCount(count)}`);
  return [
    { type: 'table', header: ['', 'time', 'share'], rows, summary: [['the whole run', formatTime(runMs), '']] },
    text(`${counts.join('; ')}.`),
  ];
}

const LOADING_STEPS = {
  readMs: 'finding and reading class files',
  parseMs: 'parsing',
  verifyMs: 'verifying',
  linkMs: 'laying out and linking',
  lowerMs: 'lowering',
  resolveMs: 'resolving and quickening',
} as const;

function loadingTable({ statistics }: Findings): Block[] {
  const rows = Object.entries(LOADING_STEPS).map(([counter, name]) => [name, sampled(statistics[counter])]);
  return [heading('Loading'), { type: 'table', header: ['', 'time'], rows }];
}

/** The optimiser's figures are what the micro tier leaves of the totals. */
function compilerTable({ times, statistics }: Findings): Block[] {
  const { compilations, codeBytes, compileMs, microCompilations, microCodeBytes, microCompileMs } = statistics;
  if (!compilations) return [];
  const micro = [microCompilations, microCodeBytes, microCompileMs, microCodeMs(times)];
  const opt = [compilations, codeBytes, compileMs, times.compiledMs].map((total, at) => total - micro[at]);
  const row = (name: string, [count, bytes, ...ms]: number[]): string[] => [
    name,
    ...[count, bytes].map(formatCount),
    ...ms.map((each) => sampled(count > 0 ? each : 0)),
  ];
  const header = ['', 'compilations', 'bytes', 'compiling', 'in its code'];
  return [heading('Compilers'), { type: 'table', header, rows: [row('micro tier', micro), row('optimiser', opt)] }];
}

function heapTable(title: string, bins: readonly Bin[], top: number): Block[] {
  const row = ({ name, objects, bytes }: Bin): string[] => [name, formatCount(objects), formatCount(bytes)];
  const [objects, bytes] = [sum(bins.map((bin) => bin.objects)), sum(bins.map((bin) => bin.bytes))];
  const summary = [row({ name: `all ${bins.length} classes`, objects, bytes })];
  return [
    heading(title),
    { type: 'table', header: ['', 'objects', 'bytes'], rows: bins.slice(0, top).map(row), summary },
  ];
}

function deoptimisationTable(all: readonly TallyRow[], top: number): Block[] {
  const rows = all
    .slice(0, top)
    .map(({ method, tier, count, ms, why }) => [nameOf(method), tier, formatCount(count), sampled(ms), why]);
  if (rows.length === 0) return [];
  return [
    heading('Deoptimisations'),
    { type: 'table', header: ['', 'tier', 'frames', 'time', 'reason'], rows, endsInWords: true },
  ];
}

/** Each table has up to `top` rows. */
export function profileReport(findings: Findings, top: number): Block[] {
  const { peakHeap, finalHeap } = findings;
  const methods = findings.methods
    .slice(0, top)
    .map(({ method, calls, trips, compiledMs, tier }) => [
      nameOf(method),
      ...[calls, trips].map(formatCount),
      sampled(compiledMs),
      tier,
    ]);
  const loops = findings.loops
    .slice(0, top)
    .map(({ method, header, line, trips, compiledMs, tier }) => [
      `${nameOf(method)} @${header}`,
      line < 0 ? NO_FIGURE : String(line),
      formatCount(trips),
      sampled(compiledMs),
      tier,
    ]);
  return [
    { type: 'title', text: 'cortado profile' },
    ...overview(findings),
    ...compilerTable(findings),
    ...loadingTable(findings),
    heading('Hot methods'),
    {
      type: 'table',
      header: ['', 'calls', 'loop trips', 'in compiled code', 'tier'],
      rows: methods,
      endsInWords: true,
    },
    text(COUNTS_NOTE),
    heading('Hot loops'),
    { type: 'table', header: ['', 'line', 'trips', 'in compiled code', 'tier'], rows: loops, endsInWords: true },
    ...deoptimisationTable(findings.deoptimisations, top),
    ...(peakHeap ? heapTable('The heap at its fullest after a collection', peakHeap, top) : []),
    ...heapTable('The heap at the end, with the garbage not yet collected', finalHeap, top),
  ];
}
