/** Adds one run to a cell. Which processes make up a run depends on the command and on the kind of workload. */
import type { Cell, Run, Study } from '../results/format.ts';
import { isSingleLoop } from '../workloads.ts';
import { CellFailure, type Instruments, type Trial } from './guest.ts';
import { observe, readCounters } from './instruments.ts';
import { runRepeated } from './repeated-program.ts';
import { runTest } from './suite-test.ts';
import { toCurve, type WarmRun } from './timeline.ts';
import { runCold, type WholeRun } from './whole-run.ts';

export interface Protocol {
  readonly command: Study['command'];
  /** Whether to split the cold time by tier, which costs a little of it. */
  readonly tiers: boolean;
  /** Whether to keep warm-up curves, which take a further process in each cell that compiles. */
  readonly curves: boolean;
  /** Whether to time the warmed JIT, which also takes a further process. */
  readonly compileSpeed: boolean;
  /** A finished cell of the same workload, whose output this one must match. */
  readonly witness: Cell | undefined;
}

function checkOutput(trial: Trial, output: string, cell: Cell, witness: Cell | undefined): void {
  const { workload, settings } = trial;
  const other = cell.output === undefined ? witness : cell;
  if (other && other.output !== output && !(settings.ignoreOutput && workload.kind === 'program')) {
    const source = other === cell ? 'an earlier run' : other.mode;
    const advice = 'If the program prints times or other things that vary, add --ignore-output.';
    throw new CellFailure('wrong output', `the output differs from that of ${source}. ${advice}`);
  }
  cell.output = output;
}

function runWarm(trial: Trial, once: WholeRun | undefined, instruments: Instruments): Promise<WarmRun | string> {
  const { workload } = trial;
  return workload.kind === 'program' && once
    ? runRepeated(trial, workload, once, instruments)
    : runTest(trial, instruments);
}

/** Marking compilations slows the VM a little, so Cortado's curve comes from a process whose times are not kept. */
async function addCurve(trial: Trial, cell: Cell, warm: WarmRun, once: WholeRun | undefined): Promise<void> {
  if (trial.mode.vm === 'hotspot' || trial.mode.interprets) {
    cell.curve = toCurve(warm.batches, []);
    return;
  }
  const { result, compilations } = await observe(trial, 'tiers', (instruments) => runWarm(trial, once, instruments));
  if (typeof result !== 'string') cell.curve = toCurve(result.batches, compilations);
}

async function measureTimes(trial: Trial, cell: Cell, protocol: Protocol): Promise<Omit<Run, 'costMs'>> {
  const { workload, settings } = trial;
  const wantsWarm = !settings.coldOnly && !isSingleLoop(workload) && cell.notWarmed === undefined;
  const wantsCurve = protocol.curves && !cell.curve;
  if (wantsWarm && workload.kind === 'test' && protocol.command === 'bench') {
    // One process gives both times. The other commands compare statistics, which need a fixed amount of work.
    const { result, statistics } = await observe(trial, undefined, (instruments) => runTest(trial, instruments));
    checkOutput(trial, result.output, cell, protocol.witness);
    if (wantsCurve) await addCurve(trial, cell, result, undefined);
    return { coldMs: result.coldMs, warmMs: result.warmMs, statistics };
  }
  const measure = protocol.tiers ? 'tiers' : undefined;
  const { result: once, statistics } = await observe(trial, measure, (instruments) => runCold(trial, instruments));
  checkOutput(trial, once.output, cell, protocol.witness);
  // Starting and stopping the sampler is no part of an ordinary run.
  const coldMs = once.ms - (statistics?.samplerMs ?? 0);
  if (!wantsWarm) return { coldMs, statistics };
  const warm = await runWarm(trial, once, {});
  if (typeof warm === 'string') {
    cell.notWarmed = warm;
    return { coldMs, statistics };
  }
  if (wantsCurve) await addCurve(trial, cell, warm, once);
  return { coldMs, warmMs: warm.warmMs, statistics };
}

/** A crash, a timeout or a wrong output is recorded in the cell, not thrown. */
export async function addRun(trial: Trial, cell: Cell, protocol: Protocol): Promise<void> {
  const start = performance.now();
  try {
    const run = await measureTimes(trial, cell, protocol);
    if (trial.settings.counters && trial.mode.vm === 'cortado') {
      run.counters = await readCounters(trial);
      if (cell.interpretedBytecodes === undefined) {
        const { statistics } = await observe(trial, 'bytecodes', (instruments) => runCold(trial, instruments));
        cell.interpretedBytecodes = statistics?.interpretedBytecodes;
      }
    }
    const costMs = Math.round(performance.now() - start);
    if (protocol.compileSpeed && cell.runs.length === 0 && trial.mode.vm === 'cortado' && !trial.mode.interprets) {
      const { statistics } = await observe(trial, 'compiler', (instruments) => runCold(trial, instruments));
      cell.warmMicrosPerBytecode = statistics?.warmMicrosPerBytecode;
    }
    cell.runs.push({ ...run, costMs });
  } catch (error) {
    if (!(error instanceof CellFailure)) throw error;
    cell.failure = { kind: error.kind, message: error.message };
  }
}
