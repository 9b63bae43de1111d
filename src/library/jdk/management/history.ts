/** The few figures that `java.lang.management` reports since the VM's start, and so must be kept before it is loaded. */

import type { Collection } from '../../../heap/heap.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';

/** A collection, with the size of what lies outside the heap at that time. */
export interface PastCollection extends Collection {
  /** Counts the collections of its kind, from 1. */
  readonly number: number;
  /** The time of it and all earlier ones of its kind. */
  readonly totalMs: number;
  readonly metadataBytes: number;
}

export class History {
  /** When the VM started: on the host's clock, and since 1970. */
  readonly startMs: number;
  readonly startTime: number;
  readonly latest: Partial<Record<Collection['kind'], PastCollection>> = {};
  freedBytes = 0;
  /** The most that the heap has held when a collection began. */
  peakBytes = 0;

  constructor({ host, events, unloader }: NativeEnv) {
    this.startMs = host.now();
    this.startTime = host.wallClock();
    events.on('collected', (collection) => {
      const { number = 0, totalMs = 0 } = this.latest[collection.kind] ?? {};
      this.latest[collection.kind] = {
        ...collection,
        number: number + 1,
        totalMs: totalMs + collection.durationMs,
        metadataBytes: unloader.budget.usedBytes,
      };
      this.freedBytes += collection.bytesBefore - collection.bytesAfter;
      this.peakBytes = Math.max(this.peakBytes, collection.bytesBefore);
    });
  }
}
