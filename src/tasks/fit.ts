/** Finds how small a heap a program fits, in one run: its heap grows only when a collection cannot make room. */

import { CompactHeap } from '../heap/compact-heap.ts';
import { FUTILE_SHARE } from '../heap/overhead-limit.ts';
import { HEAP_SIZE } from '../options/settings.ts';
import type { Placement } from '../runtime/runtime.ts';
import { bootVm } from '../vm/vm.ts';
import type { PoolProgram } from './run-pool.ts';

/** The growth is how far the answer may be off. The time that the run takes goes with its inverse. */
const TIGHT = { firstBytes: 1024, growth: 1.03, leastGrowthBytes: 1024 };
const KIB = 1024;

export interface Fit {
  readonly exitCode: number;
  /** The most that a collection found alive, with the object that was being asked for. */
  readonly liveBytes: number;
  /** The most that can have been alive at any time. */
  readonly mostLiveBytes: number;
  /** An `-Xmx` that holds that, and leaves the room which the overhead limit demands. */
  readonly heapBytes: number;
  readonly collections: number;
}

export async function measureFit({ options, host, mainClass, args }: PoolProgram): Promise<Fit> {
  const placement: Placement = { createHeap: (setting) => new CompactHeap(setting, TIGHT) };
  // What escape analysis saves depends on what happens to be compiled.
  const jit = { ...options.jit, escape: false };
  const machine = await bootVm({ ...options, collector: 'compact', jit }, host, { placement });
  const exitCode = await machine.runMain(mainClass, args);
  const { neededBytes, threshold: mostLiveBytes } = machine.runtime.heap as CompactHeap;
  const heapBytes = Math.max(HEAP_SIZE.min, Math.ceil(mostLiveBytes / (1 - FUTILE_SHARE) / KIB) * KIB);
  return { exitCode, liveBytes: neededBytes, mostLiveBytes, heapBytes, collections: machine.statistics().collections };
}
