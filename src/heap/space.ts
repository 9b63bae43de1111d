import type { Ref } from './layout.ts';
import type { Memory } from './memory.ts';
import { createSizeOf } from './object-size.ts';

/** Four of these make an address outside the memory, so a stale reference traps as soon as it is followed. */
export const POISON = 0xde;

/** A range of addresses in which objects lie end to end, from `start` to `top`. */
export class Space {
  readonly base: number;
  readonly end: number;
  /** Above `base` only under stress, which keeps objects away from the addresses they have just left. */
  start: number;
  top: number;
  private readonly memory: Memory;
  /** Above both this and `top`, pages have never been written: they are zero and take no physical memory. */
  private touched: number;

  constructor(memory: Memory, base: number, bytes: number) {
    this.memory = memory;
    this.base = base;
    this.end = base + bytes;
    this.start = base;
    this.top = base;
    this.touched = base;
  }

  get usedBytes(): number {
    return this.top - this.start;
  }

  holds(address: number): boolean {
    return address >= this.start && address < this.top;
  }

  /** Takes zeroed bytes from the top. The caller knows that they fit. */
  allocate(bytes: number): Ref {
    const object = this.top;
    this.top += bytes;
    this.zero(object, this.top);
    return object as Ref;
  }

  /** Takes in the objects that were copied to the top. `spoiledBytes` after them may have been written too. */
  fillTo(top: number, spoiledBytes: number): void {
    this.top = top;
    this.touched = Math.max(this.touched, top + spoiledBytes);
  }

  /** Clears a range that holds no object. */
  zero(from: number, to: number): void {
    if (from < this.touched) this.memory.u8.fill(0, from, Math.min(to, this.touched));
  }

  /** Records where the objects lie after a collection, and poisons what they left if asked to. */
  occupy(start: number, top: number, poison: boolean): void {
    if (poison) {
      this.memory.u8.fill(POISON, this.start, Math.min(this.top, start));
      this.memory.u8.fill(POISON, Math.max(this.start, top), this.top);
    }
    this.touched = Math.max(this.touched, this.top);
    this.start = start;
    this.top = top;
  }

  forEachObject(visit: (object: Ref, bytes: number) => void): void {
    const sizeOf = createSizeOf(this.memory.i32);
    for (let object = this.start; object < this.top; ) {
      const bytes = sizeOf(object);
      visit(object as Ref, bytes);
      object += bytes;
    }
  }
}
