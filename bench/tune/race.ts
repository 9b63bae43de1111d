/** Spends a search's budget: more runs for the settings that lead, and none for those that cannot win. */

import { SETTINGS } from '../jit-settings.ts';
import { cellIn, cold, meanOf, ratio, statistic } from '../results/compare.ts';
import type { Mode, Study } from '../results/format.ts';
import { pairsOf } from '../results/pairs.ts';
import { defaultsOf, rankSweep } from '../results/ranking.ts';
import { objectiveOf, rankedScoresOf } from '../results/scores.ts';
import type { Runner } from '../run/runner.ts';
import { judge } from '../statistics.ts';
import { modeAt } from './grid.ts';
import { nextPoint, type Outcome, spaceOf } from './search.ts';

const ROUNDS = 2;
/** A setting that takes the lead gets one more, since the search goes on from it. */
const LEADER_ROUNDS = 3;
/** The reference runs again after this many settings, so that its runs span the whole search. */
const REFERENCE_INTERVAL = 3;
/** A setting is dropped once it is behind the best by this factor, and by more than the noise. */
const HOPELESS = 1.3;
/** A process is stopped once it has run this many times as long as the reference's, and a little more. */
const PATIENCE = { factor: 5, ms: 2000 };

/** Whether a setting is too far behind, even if it should match the best at the workloads that it has yet to run. */
function isHopeless(study: Study, mode: Mode, done: readonly string[]): boolean {
  const { workloads, cost } = objectiveOf(study);
  const counted = done.filter((name) => workloads.includes(name));
  const leader = rankSweep(study).find((it) => it.mode !== mode && it.cost.value < 1)?.mode ?? study.modes[0];
  const behind = ratio(study, counted, mode.name, leader.name, cost);
  return (
    behind !== undefined && judge(behind) === 'higher' && behind.value ** (counted.length / workloads.length) > HOPELESS
  );
}

/** A switch makes no difference if its optimisation has never applied. */
function isWorthVarying(study: Study, name: string): boolean {
  const spec = SETTINGS.get(name);
  if (spec?.kind !== 'optimisation' || defaultsOf(study)[name] === 'off') return true;
  return study.parts[0].cells.some((cell) => meanOf(cell, statistic(spec.counter)));
}

function outcomesOf(study: Study): Outcome[] {
  const ranked = rankSweep(study);
  const costOf = (mode: Mode): number | undefined => ranked.find((it) => it.mode === mode)?.cost.value;
  return study.modes.flatMap((mode) => (mode.point ? { point: mode.point, cost: costOf(mode) } : []));
}

/** `elapsedMs` includes runs that failed, which a cell does not record and a timeout makes dear. */
export async function race(runner: Runner, budgetMs: number, elapsedMs: () => number): Promise<void> {
  const { study, plan, part } = runner;
  const [reference] = study.modes;
  const fixed = plan.rounds.min === plan.rounds.max ? plan.rounds.min : undefined;

  const limitOf = (workload: string): number | undefined => {
    const ms = meanOf(cellIn(part.cells, workload, reference.name), cold);
    // A warmed run is a longer process, and a program that times itself may take longer the better it does.
    const isComparable = plan.settings.coldOnly && rankedScoresOf(study, workload).length === 0;
    return ms && isComparable ? ms * PATIENCE.factor + PATIENCE.ms : undefined;
  };

  /** Brings each of a mode's cells to `runs` runs, and tells whether the mode is still in the race. */
  const measure = async (mode: Mode, runs: number): Promise<boolean> => {
    const done: string[] = [];
    for (const pair of pairsOf(study.workloads, [mode])) {
      const tried = Math.max(study.modes.length - 2, 0);
      const total = Math.max(tried + 1, Math.round((tried * budgetMs) / Math.max(elapsedMs(), 1)));
      const limitMs = mode === reference ? undefined : limitOf(pair.workload.name);
      const cell = await runner.runUpTo(
        pair,
        runs,
        [tried, total, Math.max(plan.rounds.budgetMs - elapsedMs(), 0)],
        limitMs,
      );
      done.push(cell.workload);
      if (mode !== reference && isHopeless(study, mode, done)) cell.dropped = true;
      if (cell.failure || cell.dropped) return false;
    }
    return true;
  };

  const enter = async (mode: Mode): Promise<void> => {
    const survives = (await measure(mode, 1)) && (await measure(mode, fixed ?? ROUNDS));
    if (survives && !fixed && rankSweep(study)[0]?.mode === mode) await measure(mode, LEADER_ROUNDS);
  };

  // Nothing can be ranked against a reference that fails.
  if (!(await measure(reference, fixed ?? ROUNDS))) return;
  // The last setting of an interrupted search may be short of runs.
  if (study.modes.length > 1) await enter(study.modes[study.modes.length - 1]);
  while (study.modes.length === 1 || elapsedMs() * (1 + 1 / study.modes.length) < budgetMs) {
    const names = plan.searched ?? [];
    const useful = names.filter((name) => isWorthVarying(study, name));
    const next = (among: readonly string[]) => nextPoint(spaceOf(among, defaultsOf(study)), outcomesOf(study));
    const point = next(useful) ?? next(names);
    if (!point) return;
    study.modes.push(modeAt(point, reference));
    await enter(study.modes[study.modes.length - 1]);
    await measure(reference, (fixed ?? ROUNDS) + Math.floor(study.modes.length / REFERENCE_INTERVAL));
  }
}
