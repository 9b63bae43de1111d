/** Adds one run to a cell. Which processes make up a run depends on the command and on the kind of workload. */
import type { Cell, Run, Study } from '../results/format.ts';
import { lastLineOf, readScores, type Scored } from '../scores/read-scores.ts';
import { isSingleLoop } from '../workloads.ts';
import { CellFailure, type Instruments, type Trial } from './guest.ts';
import { observe, readCounters } from './instruments.ts';
import { learning, runAgain } from './later-runs.ts';
import { checkOutput, type Witnesses } from './output.ts';
import { runRepeated } from './repeated-program.ts';
import { runTest } from './suite-test.ts';
import { toCurve, type WarmRun } from './timeline.ts';
import { type ColdRun, runCold, type WholeRun } from './whole-run.ts';

export interface Protocol {
  readonly command: Study['command'];
  /** Whether to split the cold time by tier, which costs a little of it. */
  readonly tiers: boolean;
  /** Whether to keep warm-up curves, which take a further process in each cell that compiles. */
  readonly curves: boolean;
  /** Whether to time the warmed JIT, which also takes a further process. */
  readonly compileSpeed: boolean;
  /** Whether to add a warmed run, if the workload can have one. */
  readonly warms: boolean;
  readonly witnesses: Witnesses;
}

/** Where other runs of the program printed scores, this one gets a sheet even if it printed none. */
function scoresIn({ workload }: Trial, { tail, stderr }: WholeRun, { cells }: Witnesses): Scored | undefined {
  if (workload.kind === 'test') return undefined;
  const stdout = tail.toString();
  const format = cells.flatMap(({ runs }) => runs).find((run) => run.sheet)?.sheet?.format;
  const found = readScores([stdout, stderr], workload.score);
  if (found || format === undefined) return found;
  return { sheet: { format, scores: [], lastLine: lastLineOf(stdout) || lastLineOf(stderr) }, iterations: [] };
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

type Times = Omit<Run, 'costMs'>;

/** A first run, and any later ones that share its program cache. */
async function measureCold(trial: Trial, cell: Cell, { tiers, witnesses }: Protocol): Promise<[Times, WholeRun]> {
  const checked = (run: ColdRun): Partial<Scored> => {
    const scored = scoresIn(trial, run, witnesses);
    checkOutput(trial, { ...run, sheet: scored?.sheet }, cell, witnesses);
    return scored ?? {};
  };
  const measure = tiers ? 'tiers' : undefined;
  const { result: once, statistics } = await observe(trial, measure, (instruments) => runCold(trial, instruments));
  const { sheet, iterations = [] } = checked(once);
  // Starting and stopping the sampler is no part of an ordinary run.
  const coldMs = once.ms - (statistics?.samplerMs ?? 0);
  const run: Times = { coldMs, sheet, ...(iterations.length > 0 && { iterations }), ...once.usage, statistics };
  if (trial.settings.laterRuns && trial.mode.vm === 'cortado') run.later = await runAgain(trial, checked);
  return [run, once];
}

async function measureTimes(trial: Trial, cell: Cell, protocol: Protocol): Promise<Times> {
  const { workload, settings } = trial;
  const wantsWarm = protocol.warms && !isSingleLoop(workload) && cell.notWarmed === undefined;
  const wantsCurve = protocol.curves && !cell.curve;
  if (wantsWarm && workload.kind === 'test' && protocol.command === 'bench' && !settings.laterRuns) {
    // One process gives both times. Statistics and later runs can be compared only over a fixed amount of work.
    const { result, statistics } = await observe(trial, undefined, (instruments) => runTest(trial, instruments));
    const { coldMs, warmMs, series, peakRssBytes } = result;
    checkOutput(trial, result, cell, protocol.witnesses);
    if (wantsCurve) await addCurve(trial, cell, result, undefined);
    return { coldMs, warmMs, iterations: [series], peakRssBytes, statistics };
  }
  const [run, once] = await learning(trial, (it) => measureCold(it, cell, protocol));
  // A program that times itself also warms itself.
  if (!wantsWarm || (run.sheet && settings.metric !== 'time')) return run;
  const warm = await runWarm(trial, once, {});
  if (typeof warm === 'string') {
    cell.notWarmed = warm;
    return run;
  }
  if (wantsCurve) await addCurve(trial, cell, warm, once);
  return { ...run, warmMs: warm.warmMs, iterations: [...(run.iterations ?? []), warm.series] };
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
