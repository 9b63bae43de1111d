import { alignDown } from './object-size.ts';

/** As fast to allocate in as a smaller one, and enough that a short program never collects. */
const FIRST_EDEN_BYTES = 4 * 1024 * 1024;
/** Eden grows until a collection's work, counted in bytes copied, is at most this share of it. */
const WORK_SHARE = 1 / 16;
/**
 * A page that is written for the first time costs about as much as copying it. So from this size on, eden doubles only
 * once collections have done as much work as the new pages will be.
 */
const LARGE_EDEN_BYTES = 32 * 1024 * 1024;
/** Eden shrinks back towards the cache after this many collections in a row that would be cheap in half of it. */
const CHEAP_COLLECTIONS = 16;
/** Ageing is a waste when more than this share of the survivors survive again. */
const LONG_LIVED_SHARE = 0.8;
/** How many collections then promote at once, before ageing is tried again. */
const PROMOTING_COLLECTIONS = 3;

/** Sizes eden and the survivor spaces from what collections find. It reads no clock, so runs repeat exactly. */
export class NurseryPolicy {
  edenBytes: number;
  private readonly maxEdenBytes: number;
  private cheapCollections = 0;
  private promotingCollections = 0;
  private workSinceGrowth = 0;

  constructor(maxEdenBytes: number) {
    this.maxEdenBytes = maxEdenBytes;
    this.edenBytes = Math.min(FIRST_EDEN_BYTES, maxEdenBytes);
  }

  /** How much of eden the next collection may keep young. */
  get survivorBytes(): number {
    return this.promotingCollections > 0 ? 0 : alignDown(this.edenBytes / 2);
  }

  resize(workBytes: number): void {
    const affordable = this.edenBytes * WORK_SHARE;
    this.cheapCollections = workBytes < affordable / 4 ? this.cheapCollections + 1 : 0;
    if (workBytes > affordable) {
      this.workSinceGrowth += workBytes;
      if (this.edenBytes >= LARGE_EDEN_BYTES && this.workSinceGrowth < this.edenBytes) return;
      this.workSinceGrowth = 0;
      this.edenBytes = Math.min(2 * this.edenBytes, this.maxEdenBytes);
    } else if (this.cheapCollections >= CHEAP_COLLECTIONS && this.edenBytes >= 2 * FIRST_EDEN_BYTES) {
      this.edenBytes = alignDown(this.edenBytes / 2);
      this.cheapCollections = 0;
    }
  }

  /** Notes that `agedBytes` of `survivorBytes` survived a second collection. */
  aged(agedBytes: number, survivorBytes: number): void {
    const costly = agedBytes > this.edenBytes * WORK_SHARE;
    if (costly && agedBytes > survivorBytes * LONG_LIVED_SHARE) this.promotingCollections = PROMOTING_COLLECTIONS;
    else if (this.promotingCollections > 0) this.promotingCollections--;
  }
}
