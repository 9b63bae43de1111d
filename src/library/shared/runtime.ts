import type { Natives } from '../../runtime/natives.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** The whole heap is reserved at the start, so its total size is also its greatest. */
export function runtimeNatives({ heap, options }: Runtime): Natives {
  return {
    'gc()V'() {
      if (options.explicitGc) heap.collect();
    },
    'freeMemory()J': () => BigInt(Math.max(0, options.heapBytes - heap.usedBytes())),
    'totalMemory()J': () => BigInt(options.heapBytes),
    'maxMemory()J': () => BigInt(options.heapBytes),
    'availableProcessors()I': () => 1,
  };
}
