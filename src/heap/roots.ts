import type { Forward, HeapClient } from './heap.ts';
import { type Ref, Region } from './layout.ts';

/** Forwards every root. Of the cells, only those that point into the range from `start` to `end` are passed on. */
export function forwardRoots(i32: Int32Array, client: HeapClient, start: number, end: number, forward: Forward): void {
  const cellsEnd = client.rootsEnd() >> 2;
  for (let cell = Region.ROOTS >> 2; cell < cellsEnd; cell++) {
    const ref = i32[cell];
    if (ref >= start && ref < end) i32[cell] = forward(ref as Ref);
  }
  const { doomed } = client.weakRoots;
  for (let index = 0; index < doomed.length; index++) doomed[index] = forward(doomed[index]);
  client.updateRoots(forward);
}
