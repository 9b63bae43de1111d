/** The experiment of `cortado tune`: sweep or search, then run the best settings afresh. */
import type { Mode } from '../results/format.ts';
import { pairsOf } from '../results/pairs.ts';
import { rankSweep } from '../results/ranking.ts';
import { shardPairs } from '../run/plan.ts';
import type { Runner } from '../run/runner.ts';
import { modeAt } from './grid.ts';
import { nextPoint } from './search.ts';

/** The rest of the budget is for confirmation. */
const SWEEP_SHARE = 0.6;
const FINALISTS = 2;
const CONFIRMATION_ROUNDS = { min: 3, max: 15 };
const SEARCH_ROUNDS = 2;
/** A search runs the reference again after this many settings, so that its runs span the whole search. */
const REFERENCE_INTERVAL = 3;

/** `elapsedMs` includes runs that failed, which a cell does not record and a timeout makes dear. */
async function search(runner: Runner, budgetMs: number, elapsedMs: () => number): Promise<void> {
  const { study, plan } = runner;
  const [reference] = study.modes;
  const rounds = plan.rounds.min === plan.rounds.max ? plan.rounds.min : SEARCH_ROUNDS;
  const measure = async (mode: Mode, runs: number): Promise<void> => {
    for (const pair of pairsOf(study.workloads, [mode])) {
      const tried = Math.max(study.modes.length - 2, 0);
      const total = Math.max(tried + 1, Math.round((tried * budgetMs) / Math.max(elapsedMs(), 1)));
      await runner.runUpTo(pair, runs, [tried, total, Math.max(plan.rounds.budgetMs - elapsedMs(), 0)]);
    }
  };
  await measure(reference, rounds);
  // The last setting of an interrupted search may be short of runs.
  await measure(study.modes[study.modes.length - 1], rounds);
  while (study.modes.length === 1 || elapsedMs() * (1 + 1 / study.modes.length) < budgetMs) {
    const pointsOf = (modes: readonly Mode[]) => modes.map(({ point }) => point).filter((point) => point !== undefined);
    const point = nextPoint(pointsOf(study.modes), pointsOf(rankSweep(study).map(({ mode }) => mode)));
    if (!point) return;
    const mode = modeAt(point, reference);
    study.modes.push(mode);
    await measure(mode, rounds);
    await measure(reference, rounds + Math.floor(study.modes.length / REFERENCE_INTERVAL));
  }
}

export async function tune(runner: Runner): Promise<void> {
  const { study, plan, part } = runner;
  const origin = performance.now() - runner.spentMs;
  const elapsedMs = (): number => performance.now() - origin;
  const sweepMs = plan.rounds.budgetMs * SWEEP_SHARE;
  if (part.confirmation.length === 0) {
    if (plan.searches) await search(runner, sweepMs, elapsedMs);
    else await runner.runRounds(shardPairs(plan), { ...plan.rounds, budgetMs: sweepMs });
  }
  // The best of many noisy cells is partly the luckiest, so its time in the sweep is no evidence for it.
  const finalists = rankSweep(study).slice(0, FINALISTS);
  if (finalists.length === 0) return;
  const pairs = pairsOf(study.workloads, [study.modes[0], ...finalists.map(({ mode }) => mode)]);
  const fixed = plan.rounds.min === plan.rounds.max ? { max: Math.max(plan.rounds.max, CONFIRMATION_ROUNDS.min) } : {};
  const budgetMs = plan.rounds.budgetMs - Math.max(elapsedMs(), sweepMs);
  await runner.runRounds(pairs, { ...CONFIRMATION_ROUNDS, ...fixed, budgetMs }, 'confirmation');
}
