/** What a command has been asked to measure, and the share of it that falls to one shard. */
import { availableParallelism, cpus, machine, release, totalmem, type } from 'node:os';
import manifest from '../../package.json' with { type: 'json' };
import type { HotSpot } from '../hotspot.ts';
import type { Environment, Mode, Shard, Study, Workload } from '../results/format.ts';
import { isSingleLoop } from '../workloads.ts';

/** After `min` rounds, more are run while they fit in the budget, up to `max`. */
export interface Rounds {
  readonly min: number;
  readonly max: number;
  readonly budgetMs: number;
}

export interface Plan extends Omit<Study, 'parts'> {
  readonly rounds: Rounds;
  readonly timeoutMs: number;
  readonly shard: Shard | undefined;
  readonly hotSpot?: HotSpot;
  readonly curves?: boolean;
  readonly compileSpeed?: boolean;
  /** Whether the modes after the reference are chosen as the run goes. */
  readonly searches?: boolean;
}

export interface Pair {
  readonly workload: Workload;
  readonly mode: Mode;
}

export function pairsOf(workloads: readonly Workload[], modes: readonly Mode[]): Pair[] {
  return workloads.flatMap((workload) =>
    modes.filter((mode) => !(mode.interprets && isSingleLoop(workload))).map((mode) => ({ workload, mode })),
  );
}

/** Shards take whole workloads where they can. Otherwise they take modes, and each runs the reference as well. */
export function shardPairs({ command, workloads, modes, shard }: Plan): Pair[] {
  const isMine = (_: unknown, index: number): boolean => !shard || index % shard.count === shard.index - 1;
  if (command !== 'tune' && workloads.length >= (shard?.count ?? 1)) return pairsOf(workloads.filter(isMine), modes);
  return pairsOf(workloads, [modes[0], ...modes.slice(1).filter(isMine)]);
}

export function currentEnvironment(hotSpot: HotSpot | undefined): Environment {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${release()} ${machine()}`,
    node: process.versions.node,
    cortado: manifest.version,
    ...(hotSpot && { java: hotSpot.version }),
  };
}
