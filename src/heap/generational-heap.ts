import { cleanCards, markCards } from './card-table.ts';
import { CollectedHeap, type HeapSetting } from './collected-heap.ts';
import { compactedSpaceBytes } from './compact-heap.ts';
import { type Compact, createCompactor } from './compactor.ts';
import type { Collection, HeapOptions } from './heap.ts';
import { Card, NULL, type Ref, Region } from './layout.ts';
import { loadLoops } from './loops/load-loops.ts';
import type { Marking } from './marker.ts';
import { NurseryPolicy } from './nursery-policy.ts';
import { FUTILE_SHARE } from './overhead-limit.ts';
import { Scavenger, type Scavenging } from './scavenger.ts';
import { Space } from './space.ts';

const KIB = 1024;
const MIB = 1024 * KIB;
const CARD_BYTES = 1 << Card.SHIFT;
const MAX_EDEN_BYTES = 192 * MIB;
const STRESS_EDEN_BYTES = 256 * KIB;
const FIRST_THRESHOLD_BYTES = 16 * MIB;
/** The old space may grow to this multiple of the live data before the next full collection. */
const GROWTH = 3;
/** A full collection is due when the old space has taken this share of the bytes that the last one left free. */
const FREE_SHARE = 3 / 4;
/** Under stress, a full collection follows this many young ones, and one more for each step of old data. */
const STRESS_YOUNG_COLLECTIONS = 4;
const STRESS_STEP_BYTES = 8 * KIB;

interface Collectors {
  readonly scavenger: Scavenger;
  readonly compact: Compact;
}

function maxEdenBytes(options: HeapOptions): number {
  const addressable = (Region.END - Region.HEAP - compactedSpaceBytes(options)) / 2 - CARD_BYTES;
  const bytes = Math.min(options.maxBytes / 4, options.stress ? STRESS_EDEN_BYTES : MAX_EDEN_BYTES, addressable);
  return Math.max(CARD_BYTES, bytes & -CARD_BYTES);
}

/** The address space below the old space: a card for the scratch word, two survivor spaces, then eden. */
export function nurseryBytes(options: HeapOptions): number {
  return CARD_BYTES + 2 * maxEdenBytes(options);
}

/**
 * A copying nursery and a sliding old space. The old space has addresses for the whole of `maxBytes`, and eden closes
 * early when all spaces together reach that figure. So promotion always finds room, and live data can fill the heap.
 */
export class GenerationalHeap extends CollectedHeap {
  private readonly eden: Space;
  private readonly old: Space;
  private survivors: Space;
  private reserve: Space;
  private collectors: Collectors | undefined;
  private readonly policy: NurseryPolicy;
  /** What the last full collection left, and the most that one has left. */
  private liveBytes = 0;
  private peakLiveBytes = 0;
  private youngCollectionsSinceFull = 0;

  constructor(setting: HeapSetting) {
    const { memory, options } = setting;
    const edenBytes = maxEdenBytes(options);
    const oldBase = Region.HEAP + nurseryBytes(options);
    const eden = new Space(memory, oldBase - edenBytes, edenBytes);
    super(setting, eden);
    this.eden = eden;
    this.survivors = new Space(memory, Region.HEAP + CARD_BYTES, edenBytes / 2);
    this.reserve = new Space(memory, this.survivors.end, edenBytes / 2);
    this.old = new Space(memory, oldBase, compactedSpaceBytes(options));
    this.policy = new NurseryPolicy(edenBytes);
  }

  protected spaces(): readonly Space[] {
    return [this.old, this.survivors, this.eden];
  }

  protected tryAllocate(bytes: number, lastResort: boolean): Ref {
    const { eden, old } = this;
    const freeBytes = this.maxBytes - old.usedBytes - this.survivors.usedBytes - eden.usedBytes;
    if (bytes > freeBytes) return NULL;
    if (!this.isLarge(bytes)) {
      const spareBytes = Math.min(freeBytes, eden.base + this.policy.edenBytes - eden.top) - bytes;
      return spareBytes < 0 ? NULL : this.window.allocate(bytes, spareBytes);
    }
    if (lastResort) this.noteLive(old.usedBytes + bytes);
    else if (old.usedBytes + bytes > this.threshold()) return NULL;
    // The window was opened on the strength of bytes that this object takes.
    this.window.close();
    const object = old.allocate(bytes);
    // Like any new object, this one may be filled in without the barrier.
    markCards(this.memory, object, object + bytes);
    return object;
  }

  protected collectPart(bytes: number, cause: Collection['cause']): boolean {
    const oldBytes = this.old.usedBytes;
    if (oldBytes + (this.isLarge(bytes) ? bytes : 0) > this.threshold()) return false;
    // With eden squeezed to almost nothing young collections would thrash, unseen by the overhead limit.
    const edenRoom = this.maxBytes - oldBytes - this.survivors.usedBytes;
    if (edenRoom < Math.min(this.policy.edenBytes, this.maxBytes * FUTILE_SHARE)) return false;
    const stressInterval = STRESS_YOUNG_COLLECTIONS + oldBytes / STRESS_STEP_BYTES;
    if (this.stress && this.youngCollectionsSinceFull >= stressInterval) return false;
    this.youngCollectionsSinceFull++;
    this.report('young', cause, () => this.collectYoung());
    return true;
  }

  protected compactAll(clearSoft: boolean): Marking {
    const { old } = this;
    const { compact, scavenger } = this.loadCollectors();
    const compaction = compact(clearSoft);
    this.emptyNursery();
    cleanCards(this.memory, old.start, old.top);
    scavenger.objectsMoved(compaction.firstMoved);
    this.noteLive(old.usedBytes);
    this.youngCollectionsSinceFull = 0;
    return compaction;
  }

  private collectYoung(): Scavenging {
    const { old, policy, survivors, reserve } = this;
    const oldBytes = old.usedBytes;
    const survivorBytes = survivors.usedBytes;
    const scavenging = this.loadCollectors().scavenger.scavenge(reserve, policy.survivorBytes);
    this.emptyNursery();
    this.survivors = reserve;
    this.reserve = survivors;
    const copiedBytes = old.usedBytes - oldBytes + reserve.usedBytes;
    policy.aged(scavenging.agedBytes, survivorBytes);
    // Each term is the bytes that could be copied in the time that it takes.
    policy.resize(copiedBytes + 32 * scavenging.rootCount + oldBytes / (8 * CARD_BYTES));
    return scavenging;
  }

  private emptyNursery(): void {
    const { eden, survivors, stress } = this;
    survivors.occupy(survivors.base, survivors.base, stress);
    // Stress works its way through eden's first half, so that a stale reference keeps pointing at poison.
    const start = stress && eden.top < (eden.base + eden.end) / 2 ? eden.top : eden.base;
    eden.occupy(start, start, stress);
  }

  /** A program that never collects does not pay for these. */
  private loadCollectors(): Collectors {
    if (this.collectors) return this.collectors;
    const { memory, client, old } = this;
    const loops = loadLoops(memory.wasm, old, this.eden.base);
    this.collectors = {
      scavenger: new Scavenger(memory.i32, loops, client, old),
      compact: createCompactor(memory.i32, loops, client, [old, this.survivors, this.reserve, this.eden], this.stress),
    };
    return this.collectors;
  }

  private isLarge(bytes: number): boolean {
    return bytes > this.policy.edenBytes / 2;
  }

  private noteLive(bytes: number): void {
    this.liveBytes = bytes;
    this.peakLiveBytes = Math.max(this.peakLiveBytes, bytes);
  }

  /** The size of the old space at which a full collection is due. Pages once touched stay, so the peak counts. */
  private threshold(): number {
    const wanted = Math.max(FIRST_THRESHOLD_BYTES, GROWTH * this.peakLiveBytes, this.liveBytes + this.policy.edenBytes);
    return Math.min(wanted, this.liveBytes + (this.maxBytes - this.liveBytes) * FREE_SHARE);
  }
}
