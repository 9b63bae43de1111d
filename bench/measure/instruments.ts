/** Has Cortado report on itself: its statistics, and the counters of `bench/counters`. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Counters, Curve } from '../results/format.ts';
import { CellFailure, type Instruments, type Trial } from './guest.ts';
import { runCold } from './whole-run.ts';

/** With a seed, nothing in the VM goes by the clock, so the count of bytecodes is the same in every run. */
const MEASURES = {
  tiers: ['--measure=tiers'],
  bytecodes: ['--measure=bytecodes', '--schedule-seed=0'],
  compiler: ['--measure=compiler'],
};

export interface Observed<Result> {
  readonly result: Result;
  /** Undefined for HotSpot. */
  readonly statistics?: Record<string, number>;
  readonly compilations: Curve['compilations'];
}

/** Reads and removes a report, so that no later run can be credited with it. */
function takeReport<Report>(path: string, what: string): Report {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    throw new CellFailure('crashed', `the process ended without writing its ${what}`);
  } finally {
    rmSync(path, { force: true });
  }
}

/** Runs `action` with `--stats`, and with `--measure` if a `measure` is given. */
export async function observe<Result>(
  trial: Trial,
  measure: keyof typeof MEASURES | undefined,
  action: (instruments: Instruments) => Promise<Result>,
): Promise<Observed<Result>> {
  if (trial.mode.vm === 'hotspot') return { result: await action({}), compilations: [] };
  const path = join(trial.scratch, 'statistics.json');
  const result = await action({ cortado: [`--stats=${path}`, ...(measure ? MEASURES[measure] : [])] });
  const report = takeReport<Record<string, unknown> & { compilationLog?: Curve['compilations'] }>(path, 'statistics');
  const numbers = Object.entries(report).filter(([name, value]) => typeof value === 'number' && name !== 'version');
  const statistics = Object.fromEntries(numbers) as Record<string, number>;
  return { result, statistics, compilations: report.compilationLog ?? [] };
}

/** A cold run of its own, because loading the addon would add to the wall time that HotSpot's is compared with. */
export async function readCounters(trial: Trial): Promise<Counters> {
  const path = join(trial.scratch, 'counters.json');
  await runCold(trial, { environment: { CORTADO_COUNTERS_FILE: path } });
  return takeReport(path, 'counters');
}
