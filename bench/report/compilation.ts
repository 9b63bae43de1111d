/** The table of `cortado bench` that shows how much was compiled, and at what cost. */
import { findCell, statistic } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { sum } from '../statistics.ts';
import { type Block, heading, text } from './blocks.ts';
import { formatCount, formatRatio, formatTime, NO_FIGURE } from './numbers.ts';
import { total } from './totals.ts';

const NOTE =
  "The last columns give the time for one bytecode, inlined ones included. Analysis and copying are Cortado's work, " +
  'as it ran and, with --compile-speed, once V8 has optimised the JIT itself. V8 then validates and instantiates ' +
  'each module; it makes the machine code later, on demand.';

const TIER_COUNTS = { microCompilations: 'micro compilations', promotions: 'promotions' };

const perBytecode = (ms: number | undefined): string => (ms && Number.isFinite(ms) ? formatTime(ms) : NO_FIGURE);

function rowOf(
  study: Study,
  workloads: readonly string[],
  mode: Mode,
  first: Mode,
  counts: readonly string[],
): string[] {
  const figure = (name: string, within = workloads, of = mode): number =>
    total(study, within, of.name, statistic(name)) ?? Number.NaN;
  const [bytecodes, bytes, engineMs] = ['compiledBytecodes', 'codeBytes', 'engineCompileMs'].map((it) => figure(it));
  const share = bytes / figure('codeBytes', workloads, first);
  const warmMicros = workloads.map(
    (name) =>
      (findCell(study, name, mode.name)?.warmMicrosPerBytecode ?? Number.NaN) * figure('compiledBytecodes', [name]),
  );
  return [
    mode.name,
    ...[...counts.map((name) => figure(name) || 0), bytecodes, bytes].map(formatCount),
    Number.isFinite(share) ? formatRatio(share) : NO_FIGURE,
    ...[figure('compileMs') - engineMs, sum(warmMicros) / 1000, engineMs].map((ms) => perBytecode(ms / bytecodes)),
  ];
}

export function compilationReport(study: Study): Block[] {
  const hasCode = (mode: Mode) => (name: string) =>
    total(study, [name], mode.name, statistic('codeBytes')) !== undefined;
  const names = study.workloads.map(({ name }) => name);
  const modes = study.modes.filter((mode) => !mode.interprets && names.some(hasCode(mode)));
  const workloads = names.filter((name) => modes.every((mode) => hasCode(mode)(name)));
  if (modes.length === 0 || workloads.length === 0) return [];
  const hasMicro = modes.some(({ name }) =>
    workloads.some((it) => total(study, [it], name, statistic('microCompilations'))),
  );
  const counts = { compiledMethods: 'methods', ...(hasMicro && TIER_COUNTS) };
  const sizes = [...Object.values(counts), 'bytecodes', 'code bytes', `against ${modes[0].name}`];
  return [
    heading(`Compiled code${workloads.length > 1 ? `, summed over ${workloads.length} workloads` : ''}`),
    {
      type: 'table',
      header: ['', ...sizes, 'analysis and copying', 'warmed', 'V8'],
      rows: modes.map((mode) => rowOf(study, workloads, mode, modes[0], Object.keys(counts))),
    },
    text(NOTE),
  ];
}
