const ALIGNMENT = 16;

/**
 * Allocates memory that never moves: thread stacks, and blocks for `Unsafe.allocateMemory`. The bookkeeping is outside
 * the memory, where a program that overruns its block cannot reach it, and where it touches no page.
 */
export class NativeAllocator {
  private readonly allocatedSizes = new Map<number, number>();
  private readonly freeEndByStart = new Map<number, number>();
  private readonly freeStartByEnd = new Map<number, number>();
  /** The starts of the free blocks, by the floor of the logarithm of their size. */
  private readonly bins = Array.from({ length: 32 }, () => new Set<number>());

  constructor(start: number, end: number) {
    this.addFree(alignUp(start), end - (end % ALIGNMENT));
  }

  /** The address of a block that is aligned to 16 bytes and not zeroed, or 0 when no free block is large enough. */
  allocate(bytes: number): number {
    if (!(bytes >= 0 && bytes < 2 ** 31)) return 0;
    const size = Math.max(ALIGNMENT, alignUp(bytes));
    const start = this.findFree(size);
    if (start === undefined) return 0;
    this.addFree(start + size, this.removeFree(start));
    this.allocatedSizes.set(start, size);
    return start;
  }

  /** Frees a block and joins it to its free neighbours. As in C, freeing 0 does nothing. */
  free(address: number): void {
    if (address === 0) return;
    const end = address + this.sizeOf(address);
    this.allocatedSizes.delete(address);
    const before = this.freeStartByEnd.get(address);
    if (before !== undefined) this.removeFree(before);
    this.addFree(before ?? address, this.freeEndByStart.has(end) ? this.removeFree(end) : end);
  }

  /** The bytes in a block: what was asked for, rounded up to a multiple of 16. */
  sizeOf(address: number): number {
    const size = this.allocatedSizes.get(address);
    if (size === undefined) throw new RangeError(`No native block starts at ${address}. It may be freed already.`);
    return size;
  }

  /**
   * Small blocks are preferred, since their pages are likely to be resident. Only a bin's first block is tried until
   * nothing else is left, so that many blocks which are slightly too small do not slow every allocation.
   */
  private findFree(size: number): number | undefined {
    const fits = (start: number) => this.freeEnd(start) - start >= size;
    for (let bin = binOf(size); bin < this.bins.length; bin++) {
      const [first] = this.bins[bin];
      if (first !== undefined && fits(first)) return first;
    }
    return [...this.bins[binOf(size)]].find(fits);
  }

  private addFree(start: number, end: number): void {
    if (start >= end) return;
    this.freeEndByStart.set(start, end);
    this.freeStartByEnd.set(end, start);
    this.bins[binOf(end - start)].add(start);
  }

  /** Takes a block off the free lists, and gives its end. */
  private removeFree(start: number): number {
    const end = this.freeEnd(start);
    this.freeEndByStart.delete(start);
    this.freeStartByEnd.delete(end);
    this.bins[binOf(end - start)].delete(start);
    return end;
  }

  private freeEnd(start: number): number {
    return this.freeEndByStart.get(start) ?? start;
  }
}

function alignUp(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

function binOf(size: number): number {
  return 31 - Math.clz32(size);
}
