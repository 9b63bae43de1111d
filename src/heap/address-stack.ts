/** A growable stack of addresses. Hot loops keep `items` and `size` in locals, and call `grow` when they need to. */
export class AddressStack {
  /** Large enough that growing, which costs a hot loop its optimised code the first time, is rare. */
  items = new Int32Array(32 * 1024);
  size = 0;

  push(address: number): void {
    if (this.size === this.items.length) this.grow(this.size + 1);
    this.items[this.size++] = address;
  }

  /** Pops every address, those that `keeps` pushes included, and then puts back the ones that it picked. */
  retain(keeps: (address: number) => boolean): void {
    const kept: number[] = [];
    while (this.size > 0) {
      const address = this.items[--this.size];
      if (keeps(address)) kept.push(address);
    }
    for (const address of kept) this.push(address);
  }

  /** Makes room for `capacity` items, and gives the array that now holds them. */
  grow(capacity: number): Int32Array<ArrayBuffer> {
    this.items = withCapacity(this.items, capacity);
    return this.items;
  }
}

/** The same array if it is long enough, or else a copy that is at least twice as long. */
export function withCapacity(items: Int32Array<ArrayBuffer>, capacity: number): Int32Array<ArrayBuffer> {
  if (capacity <= items.length) return items;
  const grown = new Int32Array(Math.max(capacity, 2 * items.length));
  grown.set(items);
  return grown;
}
