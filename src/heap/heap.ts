import type { ClassRoots } from './class-roots.ts';
import type { Forward, Ref } from './layout.ts';
import type { WeakRoots } from './weak-roots.ts';

export type CollectorName = 'generational' | 'compact';

export interface HeapOptions {
  readonly collector: CollectorName;
  /** The most bytes that objects may fill. */
  readonly maxBytes: number;
  /** Collect at every allocation, and move what survives. */
  readonly stress: boolean;
}

/** What a collector needs from the runtime. None of these allocates. */
export interface HeapClient {
  readonly weakRoots: WeakRoots;
  readonly classRoots?: ClassRoots;
  /** The end of the cells in use in `Region.ROOTS`, which the collector scans itself. Their stores mark cards. */
  rootsEnd(): number;
  /** Replaces every other root by `forward(root)`, once each. A collection may call this more than once. */
  updateRoots(forward: Forward): void;
  /** Reports, after the collection and at its new address, a reference object whose referent was cleared. */
  referenceCleared(reference: Ref): void;
  collected(collection: Collection): void;
}

export interface Collection {
  readonly kind: 'young' | 'full';
  readonly cause: 'allocation' | 'explicit' | 'metadata' | 'stress';
  readonly bytesBefore: number;
  readonly bytesAfter: number;
  /** On the clock that the heap was given. */
  readonly startMs: number;
  readonly durationMs: number;
}

/**
 * An exact, moving heap at `Region.HEAP`. Both engines allocate inline from `Register.ALLOCATION_TOP`, and call
 * `allocate` when the object does not fit below `Register.ALLOCATION_LIMIT`.
 */
export interface Heap {
  /** Zeroed space of an aligned size, or null when even a full collection finds none. The caller writes the header. */
  allocate(bytes: number): Ref;
  /** The same, but where that gives null this goes a little past `maxBytes`, so that the next `allocate` fails instead. */
  allocateOverdrawn(bytes: number): Ref;
  /** A full collection, by default as for `System.gc`. */
  collect(cause?: 'explicit' | 'metadata', clearsSoft?: boolean): void;
  usedBytes(): number;
  /** Visits every object, dead ones included, in no particular order. */
  forEachObject(visit: (object: Ref, bytes: number) => void): void;
}
