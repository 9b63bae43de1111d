/** One task's heap: a space that slides, in a stretch of the pool that grows, shrinks and moves. */

import { CollectedHeap, type HeapSetting } from '../heap/collected-heap.ts';
import { type Compact, createCompactor } from '../heap/compactor.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import { loadLoops } from '../heap/loops/load-loops.ts';
import type { Marking } from '../heap/marker.ts';
import { Space } from '../heap/space.ts';
import type { Holder, Pool } from './pool.ts';

/** A task collects once it has allocated this share of its live data, which keeps the cost linear in allocation. */
const HEADROOM_SHARE = 1 / 2;
/** But a task with little data may allocate this share of the pool first, within the limit. */
const POOL_SHARE = 1 / 32;
const MOST_POOL_SHARE_BYTES = 2 * 1024 * 1024;

export class PooledHeap extends CollectedHeap implements Holder {
  /** The most that has been seen alive, with the object that was being asked for. No smaller heap would have done. */
  neededBytes = 0;
  private readonly space: Space;
  private compact: Compact | undefined;
  private threshold = 0;

  /** `seated` runs work with this task's registers in place. */
  constructor(
    setting: HeapSetting,
    private readonly pool: Pool,
    start: number,
    private readonly seated: (work: () => void) => void,
  ) {
    const space = new Space(setting.memory, pool.start, pool.bytes);
    space.occupy(start, start, false);
    // Other tasks write all over the pool, so none of it may be taken to be zero.
    space.fillTo(start, space.end - start);
    super(setting, space);
    this.space = space;
    this.setThreshold(0);
    pool.join(this);
  }

  get start(): number {
    return this.space.start;
  }

  giveBack(clearsSoft: boolean): void {
    this.seated(() => this.report('full', 'allocation', () => this.compactAll(clearsSoft)));
  }

  moveTo(start: number): void {
    this.seated(() => this.report('full', 'allocation', () => this.compactAll(false, start)));
  }

  protected spaces(): readonly Space[] {
    return [this.space];
  }

  protected collectPart(): boolean {
    return false;
  }

  protected tryAllocate(bytes: number, lastResort: boolean): Ref {
    const { pool, space } = this;
    if (!lastResort && space.usedBytes + bytes > Math.min(this.threshold, this.maxBytes)) return NULL;
    if (!this.hold(bytes) && !(lastResort && this.holdByForce(bytes))) return NULL;
    const wanted = space.usedBytes + bytes;
    if (lastResort) this.setThreshold(wanted);
    const limit = Math.min(this.threshold, this.maxBytes, pool.heldBy(this));
    return this.window.allocate(bytes, Math.max(0, limit - wanted));
  }

  protected compactAll(clearSoft: boolean, destination?: number): Marking {
    const { memory, space, client } = this;
    this.compact ??= createCompactor(memory.i32, loadLoops(memory.wasm, space, space.base), client, [space], false);
    const marking = this.compact(clearSoft, destination);
    this.pool.trim(this, space.usedBytes);
    this.setThreshold(space.usedBytes);
    return marking;
  }

  private hold(bytes: number): boolean {
    const wanted = this.space.usedBytes + bytes;
    return wanted <= this.pool.heldBy(this) || this.pool.grant(this, wanted, this.maxBytes);
  }

  /** This task has just collected. Next go the others' garbage, then its own soft references, and then theirs. */
  private holdByForce(bytes: number): boolean {
    const reclaim = (clearsSoft: boolean): void => this.pool.reclaimFor(this, this.space.usedBytes + bytes, clearsSoft);
    return [() => reclaim(false), () => this.giveBack(true), () => reclaim(true)].some((step) => {
      step();
      return this.hold(bytes);
    });
  }

  private setThreshold(liveBytes: number): void {
    const least = Math.min(this.pool.bytes * POOL_SHARE, MOST_POOL_SHARE_BYTES);
    this.neededBytes = Math.max(this.neededBytes, liveBytes);
    this.threshold = liveBytes + 8 * Math.ceil(Math.max(least, liveBytes * HEADROOM_SHARE) / 8);
  }
}
