import { AllocationWindow } from './allocation-window.ts';
import type { Collection, Heap, HeapClient, HeapOptions } from './heap.ts';
import { NULL, type Ref } from './layout.ts';
import type { Marking } from './marker.ts';
import type { Memory } from './memory.ts';
import { alignDown } from './object-size.ts';
import { OverheadLimit } from './overhead-limit.ts';
import type { Space } from './space.ts';

/** Enough for a few thousand small objects. It takes addresses, but no memory until it is used. */
export const OVERDRAFT_BYTES = 256 * 1024;

export interface HeapSetting {
  readonly memory: Memory;
  readonly options: HeapOptions;
  readonly client: HeapClient;
  readonly now: () => number;
}

/** What both collectors share: the steps from a failed allocation to giving up, and the reports to the runtime. */
export abstract class CollectedHeap implements Heap {
  protected readonly memory: Memory;
  protected maxBytes: number;
  protected readonly stress: boolean;
  protected readonly window: AllocationWindow;
  protected readonly client: HeapClient;
  private readonly now: () => number;
  private readonly overhead: OverheadLimit;
  private bytesAfterCollection = 0;

  /** The engines allocate inline from `allocationSpace`. */
  constructor({ memory, options, client, now }: HeapSetting, allocationSpace: Space) {
    this.memory = memory;
    this.maxBytes = alignDown(options.maxBytes);
    this.stress = options.stress;
    this.window = new AllocationWindow(memory, allocationSpace, options.stress);
    this.client = client;
    this.now = now;
    this.overhead = new OverheadLimit(options.maxBytes);
  }

  protected abstract spaces(): readonly Space[];
  /** Allocates without collecting. Unless it is the `lastResort`, it fails when a collection is due. */
  protected abstract tryAllocate(bytes: number, lastResort: boolean): Ref;
  /** Makes room for `bytes` with less than a full collection if that is worth trying, and tells whether it tried. */
  protected abstract collectPart(bytes: number, cause: Collection['cause']): boolean;
  protected abstract compactAll(clearSoft: boolean): Marking;

  allocate(bytes: number): Ref {
    // Soft references must be cleared before any `OutOfMemoryError`, even one that no collection could prevent.
    if (bytes > this.maxBytes) {
      this.report('full', 'allocation', () => this.compactAll(true));
      return NULL;
    }
    this.window.synchronise();
    const object = this.stress ? NULL : this.tryAllocate(bytes, false);
    return object !== NULL ? object : this.collectAndAllocate(bytes);
  }

  allocateOverdrawn(bytes: number): Ref {
    const { maxBytes } = this;
    let object = this.usedBytes() > maxBytes ? NULL : this.allocate(bytes);
    if (object !== NULL) return object;
    this.maxBytes += OVERDRAFT_BYTES;
    object = this.allocate(bytes);
    this.maxBytes = maxBytes;
    this.window.close();
    return object;
  }

  collect(cause: 'explicit' | 'metadata' = 'explicit', clearsSoft = false): void {
    this.collectFull(cause, clearsSoft);
  }

  usedBytes(): number {
    this.window.synchronise();
    let bytes = 0;
    for (const space of this.spaces()) bytes += space.usedBytes;
    return bytes;
  }

  forEachObject(visit: (object: Ref, bytes: number) => void): void {
    this.window.synchronise();
    for (const space of this.spaces()) space.forEachObject(visit);
  }

  /** Runs a collection, and tells the runtime about it once the heap is whole again. */
  protected report<Result extends { readonly cleared: number[] }>(
    kind: Collection['kind'],
    cause: Collection['cause'],
    collect: () => Result,
  ): Result {
    const startMs = this.now();
    const bytesBefore = this.usedBytes();
    this.overhead.allocated(bytesBefore - this.bytesAfterCollection);
    const result = collect();
    this.window.close();
    const bytesAfter = this.usedBytes();
    this.bytesAfterCollection = bytesAfter;
    const durationMs = this.now() - startMs;
    for (const reference of result.cleared) this.client.referenceCleared(reference as Ref);
    this.client.collected({ kind, cause, bytesBefore, bytesAfter, startMs, durationMs });
    return result;
  }

  private collectAndAllocate(bytes: number): Ref {
    const cause = this.stress ? 'stress' : 'allocation';
    if (this.collectPart(bytes, cause)) {
      const object = this.tryAllocate(bytes, false);
      if (object !== NULL) return object;
    }
    const { keptSoftReferents } = this.collectFull(cause, false);
    if (this.isExhausted(bytes) && keptSoftReferents) this.collectFull('allocation', true);
    if (!this.isExhausted(bytes)) return this.tryAllocate(bytes, true);
    this.overhead.reset();
    return NULL;
  }

  private collectFull(cause: Collection['cause'], clearSoft: boolean): Marking {
    const marking = this.report('full', cause, () => this.compactAll(clearSoft));
    if (cause === 'allocation') this.overhead.collected(this.maxBytes - this.usedBytes());
    return marking;
  }

  private isExhausted(bytes: number): boolean {
    return this.overhead.exceeded || this.usedBytes() + bytes > this.maxBytes;
  }
}
