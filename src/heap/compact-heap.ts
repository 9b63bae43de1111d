import { CollectedHeap, type HeapSetting, OVERDRAFT_BYTES } from './collected-heap.ts';
import { type Compact, createCompactor, STRESS_DRIFT_BYTES } from './compactor.ts';
import type { HeapOptions } from './heap.ts';
import { NULL, type Ref, Region } from './layout.ts';
import { loadLoops } from './loops/load-loops.ts';
import type { Marking } from './marker.ts';
import { alignDown } from './object-size.ts';
import { Space } from './space.ts';

/** How full the space may get before a collection: at first, and then by the most live data that there has been. */
interface Sizing {
  readonly firstBytes: number;
  readonly growth: number;
  readonly leastGrowthBytes: number;
}

/** A multiple of the live data makes the cost of collecting linear in allocation. */
const ROOMY: Sizing = { firstBytes: 2 * 1024 * 1024, growth: 3, leastGrowthBytes: 0 };

/** The address space for a compacted space that can hold the whole heap. */
export function compactedSpaceBytes({ maxBytes, stress }: HeapOptions): number {
  return maxBytes + OVERDRAFT_BYTES + (stress ? STRESS_DRIFT_BYTES : 0);
}

/** One sliding space, with no copy reserve and no use for cards. */
export class CompactHeap extends CollectedHeap {
  private readonly space: Space;
  /** Made for the first collection. */
  private compact: Compact | undefined;
  /** The most that has been alive when an allocation collected, with that allocation. */
  neededBytes = 0;

  constructor(
    setting: HeapSetting,
    private readonly sizing = ROOMY,
  ) {
    const { memory, options } = setting;
    const space = new Space(memory, Region.HEAP, compactedSpaceBytes(options));
    super(setting, space);
    this.space = space;
  }

  get threshold(): number {
    const { firstBytes, growth, leastGrowthBytes } = this.sizing;
    return alignDown(
      Math.min(Math.max(firstBytes, growth * this.neededBytes, this.neededBytes + leastGrowthBytes), this.maxBytes),
    );
  }

  protected spaces(): readonly Space[] {
    return [this.space];
  }

  protected tryAllocate(bytes: number, lastResort: boolean): Ref {
    const wanted = this.space.usedBytes + bytes;
    if (lastResort) this.neededBytes = Math.max(this.neededBytes, wanted);
    const spareBytes = this.threshold - wanted;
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
