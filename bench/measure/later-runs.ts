/** Runs a workload several times in a row with one program cache, as a user who repeats a command does. */
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Run } from '../results/format.ts';
import { removeFolder, type Trial } from './guest.ts';
import { observe } from './instruments.ts';
import { type ColdRun, runCold } from './whole-run.ts';

/** The second and the third. */
const LATER_RUNS = 2;

/** Calls `action` with a trial whose processes share a program cache, which starts empty. */
export async function learning<Result>(trial: Trial, action: (trial: Trial) => Promise<Result>): Promise<Result> {
  const programCache = mkdtempSync(join(trial.scratch, 'learnt-'));
  try {
    return await action({ ...trial, programCache });
  } finally {
    removeFolder(programCache);
  }
}

/** The runs that follow the first. `check` throws if one has printed something else. */
export async function runAgain(trial: Trial, check: (run: ColdRun) => void): Promise<Run['later']> {
  const later: Run['later'] = [];
  while (later.length < LATER_RUNS) {
    const { result, statistics } = await observe(trial, undefined, (instruments) => runCold(trial, instruments));
    check(result);
    later.push({ ms: result.ms, ...result.usage, statistics });
  }
  return later;
}
