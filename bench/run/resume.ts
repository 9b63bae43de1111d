/** Starts a study afresh, or from what an interrupted run saved. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../src/host/input-error.ts';
import { isStream, nodeFiles } from '../../src/host/node-files.ts';
import { currentEnvironment } from '../results/environment.ts';
import { readResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import type { Plan } from './plan.ts';

function holdsUnfinishedRun(path: string): boolean {
  if (nodeFiles.kind(path) !== 'file' || isStream(path)) return false;
  try {
    return readResults(path).some(({ parts }) => parts.some(({ finished }) => !finished));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `path` is where the run would be saved if it were interrupted. */
export function startStudy(plan: Plan, path: string): Study {
  if (holdsUnfinishedRun(path)) {
    throw new InputError(
      `${path} holds an unfinished run. Add --resume to go on from it, or delete it to start again.`,
    );
  }
  const { command, settings, workloads, modes, shard, hotSpot } = plan;
  const environment = currentEnvironment(hotSpot);
  const part = { startedAt: new Date().toISOString(), environment, shard, finished: false };
  return { command, settings, workloads, modes: [...modes], parts: [{ ...part, cells: [], confirmation: [] }] };
}

export function resumeStudy(plan: Plan, path: string): Study {
  // A job that is always started with --resume has nothing to go on from the first time.
  if (nodeFiles.kind(path) === undefined) return startStudy(plan, path);
  const [study, ...others] = readResults(path);
  if (others.length > 0 || study.parts.length > 1) {
    throw new InputError(`Cannot resume from ${path}: it was merged from several runs. Resume from their own files.`);
  }
  const [part] = study.parts;
  const { cpu, node, cortado, java } = currentEnvironment(plan.hotSpot);
  const then = part.environment;
  const aspects: [what: string, saved: unknown, asked: unknown][] = [
    ['another command', study.command, plan.command],
    ['other tests or another program', study.workloads, plan.workloads],
    ['other modes', plan.searches ? study.modes.slice(0, 1) : study.modes, plan.modes],
    ['other settings', study.settings, plan.settings],
    ['another shard', part.shard, plan.shard],
    [
      'another processor, Node, Cortado or Java',
      [then.cpu, then.node, then.cortado, then.java],
      [cpu, node, cortado, java],
    ],
  ];
  const difference = aspects.find(([, saved, asked]) => !isDeepStrictEqual(saved, asked));
  if (difference) {
    throw new InputError(
      `Cannot resume from ${path}: it was made with ${difference[0]}. Repeat its command line, or delete it to start again.`,
    );
  }
  part.finished = false;
  return study;
}
