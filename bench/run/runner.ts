/** Fills in the cells of a study, round by round. */
import { addRun } from '../measure/cell.ts';
import { prime } from '../measure/whole-run.ts';
import { libraryOf } from '../modes.ts';
import { cellIn } from '../results/compare.ts';
import type { Cell, Part, Study } from '../results/format.ts';
import type { Pair } from '../results/pairs.ts';
import { mean, sum } from '../statistics.ts';
import type { Plan, Rounds } from './plan.ts';
import type { Progress } from './progress.ts';
import { interleave, plannedRounds } from './rounds.ts';

export interface Surroundings {
  readonly signal: AbortSignal;
  readonly scratch: string;
  readonly progress: Progress;
  /** Called after each run. */
  readonly save: () => void;
}

type Stage = 'cells' | 'confirmation';
type Position = [done: number, total: number, leftMs: number | undefined];

export class Runner {
  readonly part: Part;
  private readonly primed = new Set<string | undefined>();

  constructor(
    readonly plan: Plan,
    readonly study: Study,
    private readonly surroundings: Surroundings,
  ) {
    this.part = study.parts[0];
  }

  /** What the runs have cost, those before a `--resume` included. */
  get spentMs(): number {
    return sum([...this.part.cells, ...this.part.confirmation].flatMap(({ runs }) => runs.map((run) => run.costMs)));
  }

  /** Runs that the cells already have are kept, and count. */
  async runRounds(pairs: readonly Pair[], rounds: Rounds, stage: Stage = 'cells'): Promise<void> {
    const jobs = pairs.map((pair) => ({ ...pair, cell: this.cellFor(pair, stage) }));
    const cells = jobs.map(({ cell }) => cell);
    for (let round = 0; round < plannedRounds(cells, rounds); round++) {
      for (const job of interleave(jobs, round)) {
        if (job.cell.failure || job.cell.runs.length > round) continue;
        const live = cells.filter((cell) => !cell.failure);
        const costs = live.flatMap(({ runs }) => runs.map((run) => run.costMs));
        const total = Math.max(plannedRounds(cells, rounds) * live.length, costs.length + 1);
        const leftMs = costs.length > 0 ? (total - costs.length) * mean(costs) : undefined;
        await this.runOnce(job, stage, [costs.length, total, leftMs]);
      }
    }
  }

  /** Runs one cell until it has `runs` runs, or has failed. */
  async runUpTo(pair: Pair, runs: number, at: Position): Promise<void> {
    const cell = this.cellFor(pair, 'cells');
    while (!cell.failure && cell.runs.length < runs) await this.runOnce(pair, 'cells', at);
  }

  private async runOnce(pair: Pair, stage: Stage, at: Position): Promise<void> {
    const cell = this.cellFor(pair, stage);
    const { command, settings, timeoutMs, hotSpot, compileSpeed = false } = this.plan;
    const { signal, scratch, progress, save } = this.surroundings;
    const label = `${cell.workload}, ${cell.mode}`;
    progress.show(...at, stage === 'confirmation' ? `confirming ${label}` : label);
    const witness = this.part.cells.find((other) => other.workload === cell.workload && other.output !== undefined);
    const trial = { ...pair, settings, java: hotSpot?.java ?? 'java', timeoutMs, signal, scratch };
    if (!this.primed.has(cell.library)) await prime(trial);
    this.primed.add(cell.library);
    const tiers = command === 'tune' && stage === 'cells';
    // The curves of all the modes of an ablation would hide each other.
    const curves = this.plan.curves === true && (command === 'bench' || pair.mode.name === this.study.modes[0].name);
    await addRun(trial, cell, { command, tiers, curves, compileSpeed, witness });
    if (cell.failure) progress.say(`${label}: ${cell.failure.kind}`);
    save();
  }

  private cellFor({ workload, mode }: Pair, stage: Stage): Cell {
    const known = cellIn(this.part[stage], workload.name, mode.name);
    if (known) return known;
    const cell: Cell = { workload: workload.name, mode: mode.name, runs: [] };
    if (mode.vm === 'cortado') cell.library = libraryOf([...workload.options, ...mode.options]);
    this.part[stage].push(cell);
    return cell;
  }
}
