/**
 * Shares one memory among runtimes. Each has its own part of the metadata and of native memory. But the engines find
 * their registers, their root cells and a few tables at fixed addresses, so those are swapped, as a processor's are.
 */

import { type Extent, HashState, Region } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';

/** The lookup cache needs no swapping, since it goes by the addresses of classes. */
const FIXED: readonly Extent[] = [
  [0, Region.EXIT_BUFFER],
  [Region.LOOP_ENTRIES, Region.CRC],
  [Region.UNWIND_PLANS, Region.LOOKUP_CACHE],
  [HashState.ADDRESS, HashState.ADDRESS + HashState.BYTES],
];
const ALIGNMENT = 4096;

/** One of `count` equal parts. */
export function partOf([start, end]: Extent, index: number, count: number): Extent {
  const bytes = Math.floor((end - start) / count / ALIGNMENT) * ALIGNMENT;
  return [start + index * bytes, start + (index + 1) * bytes];
}

/** What one runtime has at the fixed addresses. It is all zeros at first. */
export class Sitter {
  readonly fixed = FIXED.map(([start, end]) => new Uint8Array(end - start));
  cells = new Uint8Array(0);
  /** The end of its root cells. */
  rootsEnd: () => number = () => Region.ROOTS;
}

export class Seat {
  private sitter: Sitter | undefined;

  constructor(private readonly memory: Memory) {}

  /** Makes the fixed addresses those of `next`. */
  giveTo(next: Sitter): void {
    const { sitter } = this;
    const { u8 } = this.memory;
    if (next === sitter) return;
    for (const [at, [start, end]] of FIXED.entries()) {
      sitter?.fixed[at].set(u8.subarray(start, end));
      u8.set(next.fixed[at], start);
    }
    if (sitter) {
      sitter.cells = u8.slice(Region.ROOTS, sitter.rootsEnd());
      u8.fill(0, Region.ROOTS, sitter.rootsEnd());
    }
    u8.set(next.cells, Region.ROOTS);
    this.sitter = next;
  }

  /** Lends the seat for the time of `work`. */
  lendTo(guest: Sitter, work: () => void): void {
    const { sitter = guest } = this;
    this.giveTo(guest);
    work();
    this.giveTo(sitter);
  }
}
