/** Blocks are made of granules, and are named by their first. No block starts at granule 0, which stands for none. */
const GRANULE_BYTES = 16;

/** The words of a block's record. SIZE is in granules, negative if the block is free, and 0 where no block starts. */
const Word = { SIZE: 0, BELOW: 1, NEXT_FREE: 2, PREVIOUS_FREE: 3, COUNT: 4 } as const;
/** Records come in pages for this many granules, each made when a block first starts among them. */
const PAGE_GRANULES = 64;
/** Each power of two of sizes is split among 2 to this power of bins. */
const BIN_BITS = 3;
const BINS = 32 << BIN_BITS;

/**
 * Allocates memory that never moves: thread stacks, and blocks for `Unsafe.allocateMemory`. Free blocks are on doubly
 * linked lists by size, so the time of an operation does not depend on the number of blocks. The bookkeeping is outside
 * the memory, where a program that overruns its block cannot reach it, and where it touches no page.
 */
export class NativeAllocator {
  freeBytes: number;
  private readonly pages = new Map<number, Int32Array>();
  /** The first free block of each range of sizes. */
  private readonly bins = new Int32Array(BINS);

  constructor(start: number, end: number) {
    const first = Math.ceil(start / GRANULE_BYTES);
    const size = Math.floor(end / GRANULE_BYTES) - first;
    this.freeBytes = size * GRANULE_BYTES;
    this.addFree(first, size);
  }

  /** The address of a block that is aligned to 16 bytes and not zeroed, or 0 when no free block is large enough. */
  allocate(bytes: number): number {
    if (!(bytes >= 0 && bytes <= this.freeBytes)) return 0;
    const size = Math.max(1, Math.ceil(bytes / GRANULE_BYTES));
    const block = this.findFree(size);
    if (block === 0) return 0;
    const rest = this.removeFree(block) - size;
    this.set(block, Word.SIZE, size);
    this.set(block + size, Word.BELOW, block);
    if (rest > 0) this.addFree(block + size, rest);
    this.freeBytes -= size * GRANULE_BYTES;
    return block * GRANULE_BYTES;
  }

  /** Frees a block and joins it to its free neighbours. As in C, freeing 0 does nothing. */
  free(address: number): void {
    if (address === 0) return;
    const bytes = this.sizeOf(address);
    let block = address / GRANULE_BYTES;
    let size = bytes / GRANULE_BYTES;
    const below = this.get(block, Word.BELOW);
    this.freeBytes += bytes;
    this.set(block, Word.SIZE, 0);
    if (this.get(block + size, Word.SIZE) < 0) size += this.removeFree(block + size);
    if (this.get(below, Word.SIZE) < 0) {
      size += this.removeFree(below);
      block = below;
    }
    this.addFree(block, size);
  }

  /** The bytes in a block: what was asked for, rounded up to a multiple of 16. */
  sizeOf(address: number): number {
    const size = address % GRANULE_BYTES === 0 ? this.get(address / GRANULE_BYTES, Word.SIZE) : 0;
    if (!(size > 0)) throw new RangeError(`No native block starts at ${address}. It may be freed already.`);
    return size * GRANULE_BYTES;
  }

  /**
   * Small blocks are preferred, since their pages are likely to be resident. Only a bin's first block is tried until
   * nothing else is left, so that many blocks which are slightly too small do not slow every allocation.
   */
  private findFree(size: number): number {
    const { bins } = this;
    for (let bin = binOf(size); bin < BINS; bin++) {
      if (bins[bin] !== 0 && -this.get(bins[bin], Word.SIZE) >= size) return bins[bin];
    }
    let block = bins[binOf(size)];
    while (block !== 0 && -this.get(block, Word.SIZE) < size) block = this.get(block, Word.NEXT_FREE);
    return block;
  }

  private addFree(block: number, size: number): void {
    const next = this.bins[binOf(size)];
    this.bins[binOf(size)] = block;
    this.set(block, Word.SIZE, -size);
    this.set(block, Word.NEXT_FREE, next);
    this.set(block, Word.PREVIOUS_FREE, 0);
    this.set(block + size, Word.BELOW, block);
    if (next !== 0) this.set(next, Word.PREVIOUS_FREE, block);
  }

  /** Takes a block off its list, and gives its size. */
  private removeFree(block: number): number {
    const size = -this.get(block, Word.SIZE);
    const next = this.get(block, Word.NEXT_FREE);
    const previous = this.get(block, Word.PREVIOUS_FREE);
    if (previous === 0) this.bins[binOf(size)] = next;
    else this.set(previous, Word.NEXT_FREE, next);
    if (next !== 0) this.set(next, Word.PREVIOUS_FREE, previous);
    this.set(block, Word.SIZE, 0);
    return size;
  }

  private get(block: number, word: number): number {
    return this.pages.get(Math.floor(block / PAGE_GRANULES))?.[(block % PAGE_GRANULES) * Word.COUNT + word] ?? 0;
  }

  private set(block: number, word: number, value: number): void {
    const number = Math.floor(block / PAGE_GRANULES);
    let page = this.pages.get(number);
    if (!page) {
      page = new Int32Array(PAGE_GRANULES * Word.COUNT);
      this.pages.set(number, page);
    }
    page[(block % PAGE_GRANULES) * Word.COUNT + word] = value;
  }
}

/** Like a floating-point number: the exponent, and then the leading bits. Small sizes each have a bin of their own. */
function binOf(size: number): number {
  const shift = Math.max(0, 31 - Math.clz32(size) - BIN_BITS);
  return (shift << BIN_BITS) + (size >> shift);
}
