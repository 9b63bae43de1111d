/** What a command has been asked to measure, and the share of it that falls to one shard. */
import type { HotSpot } from '../hotspot.ts';
import type { Shard, Study } from '../results/format.ts';
import { type Pair, pairsOf } from '../results/pairs.ts';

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
  readonly suiteFile?: string;
  readonly curves?: boolean;
  readonly compileSpeed?: boolean;
  /** The settings that `tune` searches, choosing the modes after the reference as the run goes. */
  readonly searched?: readonly string[];
  /** The variables with options for `java` that were taken out of the environment. */
  readonly withheld: readonly string[];
}

/** Shards take whole workloads where they can. Otherwise they take modes, and each runs the reference as well. */
export function shardPairs({ command, workloads, modes, shard }: Plan): Pair[] {
  const isMine = (_: unknown, index: number): boolean => !shard || index % shard.count === shard.index - 1;
  if (command !== 'tune' && workloads.length >= (shard?.count ?? 1)) return pairsOf(workloads.filter(isMine), modes);
  return pairsOf(workloads, [modes[0], ...modes.slice(1).filter(isMine)]);
}
