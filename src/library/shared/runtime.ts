import type { NativeEnv } from '../../runtime/environments.ts';
import type { Natives } from '../../runtime/natives.ts';

/** The whole heap is reserved at the start, so its total size is also its greatest. */
export function runtimeNatives({ heap, options, unloader }: NativeEnv): Natives {
  return {
    'gc()V': () => (options.explicitGc ? unloader.collect() : undefined),
    'freeMemory()J': () => BigInt(Math.max(0, options.heapBytes - heap.usedBytes())),
    'totalMemory()J': () => BigInt(options.heapBytes),
    'maxMemory()J': () => BigInt(options.heapBytes),
    'availableProcessors()I': () => 1,
  };
}
