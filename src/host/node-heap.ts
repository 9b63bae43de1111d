/** What the VM asks and tells about V8's own heap, in which most of a class lies. */
import { builtin } from './node-builtins.ts';

/** V8 starts to collect each time that buffers have grown by more than 64 MiB. */
const PRESSING_BYTES = 65 * 1024 * 1024;

export function heapLimit(): number {
  return builtin('node:v8').getHeapStatistics().heap_size_limit;
}

/**
 * Left alone, V8 lets its heap grow to four times what is alive. There is no call that asks for a collection, but a large
 * buffer has that effect. It is never written, so it takes no memory.
 */
export function hintGarbage(): void {
  try {
    new ArrayBuffer(PRESSING_BYTES);
  } catch {
    // The process is short of addresses, which makes V8 collect too.
  }
}
