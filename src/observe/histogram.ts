/** Counts the heap's objects by class. */

import { sourceName } from '../inspect/frames.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** Walking the heap costs about as much as collecting it, so a new peak must beat the last by this factor. */
const PEAK_GROWTH = 1.2;

export interface Bin {
  readonly name: string;
  objects: number;
  bytes: number;
}

/** Largest first. It includes the dead objects that no collection has removed yet. */
export function histogram({ heap, classes }: Pick<Runtime, 'heap' | 'classes'>): Bin[] {
  const bins = new Map<Klass, Bin>();
  heap.forEachObject((object, bytes) => {
    const klass = classes.of(object);
    let bin = bins.get(klass);
    if (!bin) {
      bin = { name: sourceName(klass), objects: 0, bytes: 0 };
      bins.set(klass, bin);
    }
    bin.objects++;
    bin.bytes += bytes;
  });
  return [...bins.values()].sort((a, b) => b.bytes - a.bytes);
}

/** Calls `listener` after each collection that leaves more than any before it, by `PEAK_GROWTH`. */
export function onPeak(events: Runtime['events'], listener: () => void): void {
  let peakBytes = 0;
  events.on('collected', ({ bytesAfter }) => {
    if (bytesAfter <= peakBytes * PEAK_GROWTH) return;
    peakBytes = bytesAfter;
    listener();
  });
}

/** Gives what reads the histogram after the last such collection. */
export function watchPeak(runtime: Pick<Runtime, 'heap' | 'classes' | 'events'>): () => Bin[] | undefined {
  let peak: Bin[] | undefined;
  onPeak(runtime.events, () => {
    peak = histogram(runtime);
  });
  return () => peak;
}
