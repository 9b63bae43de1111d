import { CompactHeap, compactedSpaceBytes } from './compact-heap.ts';
import { GenerationalHeap, nurseryBytes } from './generational-heap.ts';
import type { Heap, HeapClient, HeapOptions } from './heap.ts';
import { Region } from './layout.ts';
import type { Memory } from './memory.ts';

/** The bytes of address space that a heap needs from `Region.HEAP`. Its side tables live outside the memory. */
export function heapReservation(options: HeapOptions): number {
  return compactedSpaceBytes(options) + (options.collector === 'generational' ? nurseryBytes(options) : 0);
}

/** The reserved part of the memory must still be zero. `now` gives milliseconds, and is used only in reports. */
export function createHeap(memory: Memory, options: HeapOptions, client: HeapClient, now: () => number): Heap {
  const needed = heapReservation(options);
  const available = Math.min(memory.u8.length, Region.END) - Region.HEAP;
  if (needed > available) {
    throw new RangeError(
      `A heap of ${options.maxBytes} bytes needs ${needed} bytes of memory, and there are ${available}. Lower -Xmx.`,
    );
  }
  const setting = { memory, options, client, now };
  return options.collector === 'generational' ? new GenerationalHeap(setting) : new CompactHeap(setting);
}
