import { CompactHeap, compactedSpaceBytes } from './compact-heap.ts';
import { GenerationalHeap, nurseryBytes } from './generational-heap.ts';
import type { Heap, HeapClient, HeapOptions } from './heap.ts';
import { Region } from './layout.ts';
import { sideTableBytes } from './loops/load-loops.ts';
import type { Memory } from './memory.ts';

/** The bytes of address space, from `Region.HEAP`, in which a heap's objects may lie. */
export function heapReservation(options: HeapOptions): number {
  return compactedSpaceBytes(options) + (options.collector === 'generational' ? nurseryBytes(options) : 0);
}

/** The size of a memory that has room for a heap, and after it for the collectors' side tables. */
export function memoryBytes(options: HeapOptions): number {
  return Region.HEAP + heapReservation(options) + sideTableBytes(heapReservation(options));
}

/** The reserved part of the memory must still be zero. `now` gives milliseconds, and is used only in reports. */
export function createHeap(memory: Memory, options: HeapOptions, client: HeapClient, now: () => number): Heap {
  const needed = memoryBytes(options);
  const available = memory.u8.length;
  if (needed > available) {
    throw new RangeError(
      `A heap of ${options.maxBytes} bytes needs ${needed} bytes of memory, and there are ${available}. Lower -Xmx.`,
    );
  }
  const setting = { memory, options, client, now };
  return options.collector === 'generational' ? new GenerationalHeap(setting) : new CompactHeap(setting);
}
