import { CollectedHeap, type HeapSetting, OVERDRAFT_BYTES } from './collected-heap.ts';
import { type Compact, createCompactor, STRESS_DRIFT_BYTES } from './compactor.ts';
import type { HeapOptions } from './heap.ts';
import { NULL, type Ref, Region } from './layout.ts';
import { loadLoops } from './loops/load-loops.ts';
import type { Marking } from './marker.ts';
import { Space } from './space.ts';

const FIRST_THRESHOLD_BYTES = 2 * 1024 * 1024;
/** The space may grow to this multiple of the live data, which makes the cost of collecting linear in allocation. */
const GROWTH = 3;

/** The address space for a compacted space that can hold the whole heap. */
export function compactedSpaceBytes({ maxBytes, stress }: HeapOptions): number {
  return maxBytes + OVERDRAFT_BYTES + (stress ? STRESS_DRIFT_BYTES : 0);
}

/** One sliding space, with no copy reserve and no use for cards. */
export class CompactHeap extends CollectedHeap {
  private readonly space: Space;
  /** Made for the first collection. */
  private compact: Compact | undefined;
  private threshold = FIRST_THRESHOLD_BYTES;

  constructor(setting: HeapSetting) {
    const { memory, options } = setting;
    const space = new Space(memory, Region.HEAP, compactedSpaceBytes(options));
    super(setting, space);
    this.space = space;
  }

  protected spaces(): readonly Space[] {
    return [this.space];
  }

  protected tryAllocate(bytes: number, lastResort: boolean): Ref {
    const wanted = this.space.usedBytes + bytes;
    if (lastResort) this.threshold = Math.max(this.threshold, GROWTH * wanted);
    const spareBytes = Math.min(this.threshold, this.maxBytes) - wanted;
    return spareBytes < 0 ? NULL : this.window.allocate(bytes, spareBytes);
  }

  protected collectPart(): boolean {
    return false;
  }

  protected compactAll(clearSoft: boolean): Marking {
    const { memory, space, client, stress } = this;
    this.compact ??= createCompactor(memory.i32, loadLoops(memory.wasm, space, space.base), client, [space], stress);
    return this.compact(clearSoft);
  }
}
