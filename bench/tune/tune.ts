/** The experiment of `cortado tune`: sweep or search, then run the best settings afresh. */
import { cortadoMode } from '../modes.ts';
import { pairsOf } from '../results/pairs.ts';
import { rankSweep } from '../results/ranking.ts';
import { shardPairs } from '../run/plan.ts';
import type { Runner } from '../run/runner.ts';
import { race } from './race.ts';

/** The rest of the budget is for confirmation. */
const SWEEP_SHARE = 0.6;
const FINALISTS = 2;
const CONFIRMATION_ROUNDS = { min: 3, max: 15 };
const ONCE = { min: 1, max: 1, budgetMs: 0 };

/** Where iterations were timed, one run of the interpreter gives each setting its break-even point. */
function runInterpreter(runner: Runner): Promise<void> {
  const { study, part } = runner;
  const timed = study.workloads.filter(({ name }) =>
    part.cells.some(({ workload, runs }) => workload === name && runs.some((run) => run.iterations)),
  );
  const interpreter = cortadoMode('interpreter', [...study.modes[0].options, '-Xint']);
  return runner.runRounds(pairsOf(timed, [interpreter]), ONCE, 'interpreted');
}

export async function tune(runner: Runner): Promise<void> {
  const { study, plan, part } = runner;
  const origin = performance.now() - runner.spentMs;
  const elapsedMs = (): number => performance.now() - origin;
  const sweepMs = plan.rounds.budgetMs * SWEEP_SHARE;
  if (part.confirmation.length === 0) {
    if (plan.searched) await race(runner, sweepMs, elapsedMs);
    else await runner.runRounds(shardPairs(plan), { ...plan.rounds, budgetMs: sweepMs });
    await runInterpreter(runner);
  }
  // The best of many noisy cells is partly the luckiest, so its figure in the sweep is no evidence for it.
  const finalists = rankSweep(study).slice(0, FINALISTS);
  if (finalists.length === 0) return;
  const pairs = pairsOf(study.workloads, [study.modes[0], ...finalists.map(({ mode }) => mode)]);
  const fixed = plan.rounds.min === plan.rounds.max ? { max: Math.max(plan.rounds.max, CONFIRMATION_ROUNDS.min) } : {};
  const budgetMs = plan.rounds.budgetMs - Math.max(elapsedMs(), sweepMs);
  await runner.runRounds(pairs, { ...CONFIRMATION_ROUNDS, ...fixed, budgetMs }, 'confirmation');
}
