/** Counts the heap's objects by class. */

import { typeName } from '../classfile/descriptors.ts';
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
      bin = { name: klass.component ? typeName(klass.name) : klass.javaName, objects: 0, bytes: 0 };
      bins.set(klass, bin);
    }
    bin.objects++;
    bin.bytes += bytes;
  });
  return [...bins.values()].sort((a, b) => b.bytes - a.bytes);
}

/** Gives what reads the histogram after the collection that left the most, to within `PEAK_GROWTH`. */
export function watchPeak(runtime: Pick<Runtime, 'heap' | 'classes' | 'events'>): () => Bin[] | undefined {
  let peak: Bin[] | undefined;
  let peakBytes = 0;
  runtime.events.on('collected', ({ bytesAfter }) => {
    if (bytesAfter <= peakBytes * PEAK_GROWTH) return;
    peakBytes = bytesAfter;
    peak = histogram(runtime);
  });
  return () => peak;
}
