/** Starts a study afresh, or from what an interrupted run saved. */
import { InputError } from '../../src/host/input-error.ts';
import { isStream, nodeFiles } from '../../src/host/node-files.ts';
import { SINGLE_TIERS } from '../modes.ts';
import { currentEnvironment } from '../results/environment.ts';
import { readResults } from '../results/file.ts';
import type { Study } from '../results/format.ts';
import { essenceOf, isSame } from '../results/identity.ts';
import { LATER_TESTS } from '../workloads.ts';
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
  const { command, settings, workloads, modes, defaults, shard, hotSpot, withheld } = plan;
  const environment = currentEnvironment(hotSpot, withheld);
  const part = { startedAt: new Date().toISOString(), environment, shard, finished: false };
  return {
    command,
    settings,
    workloads,
    modes: [...modes],
    defaults,
    parts: [{ ...part, cells: [], confirmation: [] }],
  };
}

export function resumeStudy(plan: Plan, path: string): Study {
  // A job that is always started with --resume has nothing to go on from the first time.
  if (nodeFiles.kind(path) === undefined) return startStudy(plan, path);
  const [study, ...others] = readResults(path);
  if (others.length > 0 || study.parts.length > 1) {
    throw new InputError(`Cannot resume from ${path}: it was merged from several runs. Resume from their own files.`);
  }
  const [part] = study.parts;
  const { cpu, node, cortado, java } = currentEnvironment(plan.hotSpot, plan.withheld);
  const then = part.environment;
  const workloads = plan.workloads.filter(
    ({ name }) => !LATER_TESTS.includes(name) || study.workloads.some((saved) => saved.name === name),
  );
  // A run that was saved before these were among the usual modes is resumed without them.
  const modes = plan.modes.filter(
    ({ name }) => !SINGLE_TIERS.includes(name) || study.modes.some((saved) => saved.name === name),
  );
  const aspects: [what: string, saved: unknown, asked: unknown][] = [
    ['another command', study.command, plan.command],
    ['other tests or another program', study.workloads.map(essenceOf), workloads.map(essenceOf)],
    ['other modes', plan.searched ? study.modes.slice(0, 1) : study.modes, modes],
    ['other settings', { ...study.settings, objective: plan.settings.objective }, plan.settings],
    ['another shard', part.shard, plan.shard],
    [
      'another processor, Node, Cortado or Java',
      [then.cpu, then.node, then.cortado, then.java],
      [cpu, node, cortado, java],
    ],
  ];
  const difference = aspects.find(([, saved, asked]) => !isSame(saved, asked));
  if (difference) {
    throw new InputError(
      `Cannot resume from ${path}: it was made with ${difference[0]}. Repeat its command line, or delete it to start again.`,
    );
  }
  part.finished = false;
  return { ...study, workloads, settings: plan.settings };
}
