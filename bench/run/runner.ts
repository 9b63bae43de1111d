/** Fills in the cells of a study, round by round. */
import { programWords } from '../command-line.ts';
import { addRun } from '../measure/cell.ts';
import type { Trial } from '../measure/guest.ts';
import type { Keeper } from '../measure/keeper.ts';
import { prime } from '../measure/whole-run.ts';
import { libraryOf } from '../modes.ts';
import { cellIn } from '../results/compare.ts';
import type { Cell, Part, Study } from '../results/format.ts';
import type { Pair } from '../results/pairs.ts';
import { checkObjectives } from '../results/scores.ts';
import { mean, sum } from '../statistics.ts';
import type { Plan, Rounds } from './plan.ts';
import type { Progress } from './progress.ts';
import { interleave, plannedRounds } from './rounds.ts';

export interface Surroundings {
  readonly signal: AbortSignal;
  readonly scratch: string;
  readonly keeper: Keeper;
  readonly progress: Progress;
  /** Called after each run. */
  readonly save: () => void;
}

const PRIMING_RUNS = 2;

type Stage = 'cells' | 'confirmation' | 'interpreted';
export type Position = [done: number, total: number, leftMs: number | undefined];

export class Runner {
  readonly part: Part;
  private readonly primedLibraries = new Set<string | undefined>();
  private readonly primedWorkloads = new Set<string>();
  private readonly texts = new Map<string, Buffer>();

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

  /** Runs one cell until it has `runs` runs, or has failed. A process that passes `limitMs` drops the cell. */
  async runUpTo(pair: Pair, runs: number, at: Position, limitMs?: number): Promise<Cell> {
    const cell = this.cellFor(pair, 'cells');
    while (!cell.failure && !cell.dropped && cell.runs.length < runs) await this.runOnce(pair, 'cells', at, limitMs);
    return cell;
  }

  private async runOnce(pair: Pair, stage: Stage, at: Position, limitMs = Number.POSITIVE_INFINITY): Promise<void> {
    const cell = this.cellFor(pair, stage);
    const { command, settings, hotSpot, compileSpeed = false } = this.plan;
    const { signal, scratch, keeper, progress, save } = this.surroundings;
    const label = `${cell.workload}, ${cell.mode}`;
    progress.show(...at, stage === 'confirmation' ? `confirming ${label}` : label);
    const timeoutMs = Math.min(limitMs, this.plan.timeoutMs);
    const trial = { ...pair, settings, java: hotSpot?.java ?? 'java', timeoutMs, signal, scratch, keeper };
    await this.primeFor(trial, cell);
    await addRun(trial, cell, {
      command,
      // The sampler's own thread would count as CPU time.
      tiers: command === 'tune' && stage === 'cells' && settings.metric !== 'cpu',
      // The curves of all the modes of an ablation would hide each other.
      curves: this.plan.curves === true && (command === 'bench' || pair.mode.name === this.study.modes[0].name),
      compileSpeed,
      warms: !settings.coldOnly && stage !== 'confirmation',
      witnesses: { cells: this.part.cells.filter(({ workload }) => workload === cell.workload), texts: this.texts },
    });
    if (cell.failure?.kind === 'timed out' && timeoutMs < this.plan.timeoutMs)
      Object.assign(cell, { failure: undefined, dropped: true });
    if (cell.failure) progress.say(`${label}: ${cell.failure.kind}`);
    checkObjectives(this.study);
    save();
  }

  /**
   * A first run is told from a later one by the program cache alone, so the program also runs beforehand, with the JIT
   * if a mode has it. A JDK's late snapshot is asked for by one run and made by the next.
   */
  private async primeFor(trial: Trial, { library, workload }: Cell): Promise<void> {
    if (!this.primedLibraries.has(library)) await prime(trial);
    this.primedLibraries.add(library);
    if (!trial.settings.laterRuns || trial.mode.vm !== 'cortado' || this.primedWorkloads.has(workload)) return;
    this.primedWorkloads.add(workload);
    const mode = this.study.modes.find(({ vm, interprets }) => vm === 'cortado' && !interprets) ?? trial.mode;
    for (let run = 0; run < PRIMING_RUNS; run++) await prime({ ...trial, mode }, programWords(trial.workload, mode));
  }

  private cellFor({ workload, mode }: Pair, stage: Stage): Cell {
    this.part[stage] ??= [];
    const known = cellIn(this.part[stage], workload.name, mode.name);
    if (known) return known;
    const cell: Cell = { workload: workload.name, mode: mode.name, runs: [] };
    if (mode.vm === 'cortado') cell.library = libraryOf(workload, mode);
    this.part[stage].push(cell);
    return cell;
  }
}
