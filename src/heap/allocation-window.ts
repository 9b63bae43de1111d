import { type Ref, Register } from './layout.ts';
import type { Memory } from './memory.ts';
import type { Space } from './space.ts';

/** Zeroing this little at a time leaves the bytes in the cache for the program to fill; less costs too many calls. */
const CHUNK_BYTES = 64 * 1024;

/** Lends the engines a zeroed stretch at the top of a space, to allocate from inline. */
export class AllocationWindow {
  private readonly i32: Int32Array;
  private readonly space: Space;
  private readonly stress: boolean;

  constructor(memory: Memory, space: Space, stress: boolean) {
    this.i32 = memory.i32;
    this.space = space;
    this.stress = stress;
    this.close();
  }

  /** Brings the space's top up to date with what the engines have allocated. */
  synchronise(): void {
    this.space.top = this.i32[Register.ALLOCATION_TOP >> 2];
  }

  /** Puts an empty window at the space's top, so that the next allocation comes to the heap. */
  close(): void {
    this.set(this.space.top);
  }

  /** Allocates, and leaves a window that lets the engines take at most `spareBytes` more. */
  allocate(bytes: number, spareBytes: number): Ref {
    const { space } = this;
    const object = space.top;
    const zeroed = Math.max(object, this.i32[Register.ALLOCATION_LIMIT >> 2]);
    space.top += bytes;
    if (space.top <= zeroed) {
      this.set(zeroed);
    } else {
      const limit = space.top + (this.stress ? 0 : Math.min(spareBytes, CHUNK_BYTES));
      space.zero(zeroed, limit);
      this.set(limit);
    }
    return object as Ref;
  }

  private set(limit: number): void {
    this.i32[Register.ALLOCATION_TOP >> 2] = this.space.top;
    this.i32[Register.ALLOCATION_LIMIT >> 2] = this.stress ? 0 : limit;
  }
}
