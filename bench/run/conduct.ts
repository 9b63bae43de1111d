/** Sees a study through from its plan to its reports, and keeps what is finished if it is interrupted. */
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../../src/host/input-error.ts';
import { isStream } from '../../src/host/node-files.ts';
import { imageOf } from '../command-line.ts';
import { Keeper } from '../measure/keeper.ts';
import { checkOutputs, type Outputs, publish } from '../report/publish.ts';
import { writeResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import { type Plan, shardPairs } from './plan.ts';
import { Progress } from './progress.ts';
import { resumeStudy, startStudy } from './resume.ts';
import { Runner } from './runner.ts';

/** Ctrl-C, the way that a cluster ends a job, and a terminal that closes. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type Experiment = (runner: Runner) => Promise<void>;

export const measureEveryCell: Experiment = (runner) => runner.runRounds(shardPairs(runner.plan), runner.plan.rounds);

/** Gives the signal that interrupted the experiment, if one did. */
async function run(plan: Plan, study: Study, experiment: Experiment, save: () => void): Promise<number | undefined> {
  const controller = new AbortController();
  const interrupt = (name: (typeof SIGNALS)[number]): void => controller.abort(constants.signals[name]);
  const progress = new Progress(process.stderr);
  const scratch = mkdtempSync(resolve(tmpdir(), 'cortado-'));
  const keeper = await Keeper.start(scratch);
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await experiment(
      new Runner({ ...plan, workloads: study.workloads, modes: study.modes }, study, {
        signal: controller.signal,
        scratch,
        keeper,
        progress,
        save,
      }),
    );
    study.parts[0].finished = true;
    return undefined;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    return controller.signal.reason;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    progress.clear();
    await keeper.stop();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The files that the runs need, which no report may replace. */
function filesRunBy({ workloads, modes }: Plan): string[] {
  return workloads.flatMap((workload) => {
    const { classPath = '', directory = '', launch = [] } = workload.kind === 'program' ? workload : {};
    const own = [...classPath.split(delimiter), ...launch.slice(-1)].map((path) => resolve(directory, path));
    return [...own, ...modes.flatMap((mode) => imageOf(workload, mode) ?? [])];
  });
}

/** Returns the exit code. */
export async function conduct(plan: Plan, experiment: Experiment, outputs: Outputs, resume: boolean): Promise<number> {
  checkOutputs(outputs, [...filesRunBy(plan), ...[outputs.baseline?.path, plan.suiteFile].flatMap((it) => it ?? [])]);
  if (shardPairs(plan).length === 0) {
    throw new InputError('There is nothing to measure: MainLoop runs only in modes that compile. Add --mode JIT.');
  }
  const json = outputs.json !== undefined && !isStream(outputs.json) ? outputs.json : undefined;
  const shard = plan.shard ? `-${plan.shard.index}-of-${plan.shard.count}` : '';
  const checkpoint = json ?? `cortado-${plan.command}${shard}.unfinished.json`;
  const study = resume ? resumeStudy(plan, checkpoint) : startStudy(plan, checkpoint);
  const save = (): void => writeResults(checkpoint, [study]);
  // A file that nobody asked for is written only when there is work to rescue.
  const signal = await run(plan, study, experiment, json ? save : () => {});
  if (signal !== undefined) {
    const started = study.parts[0].cells.some((cell) => cell.runs.length > 0 || cell.failure);
    if (started) {
      publish([study], outputs);
      if (!json) save();
    }
    const kept = started ? ` The finished runs are in ${checkpoint}. Add --resume to the same command to go on.` : '';
    process.stderr.write(`Interrupted.${kept}\n`);
    return 128 + signal;
  }
  const exitCode = publish([study], outputs);
  if (resume && !json) rmSync(checkpoint, { force: true });
  return exitCode;
}
