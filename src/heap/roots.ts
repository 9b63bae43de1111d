import type { HeapClient } from './heap.ts';
import { type Forward, type Ref, Region } from './layout.ts';

export function forwardCells(i32: Int32Array, client: HeapClient, forward: Forward): void {
  const cellsEnd = client.rootsEnd() >> 2;
  for (let cell = Region.ROOTS >> 2; cell < cellsEnd; cell++) {
    const ref = i32[cell];
    if (ref !== 0) i32[cell] = forward(ref as Ref);
  }
}

export function forwardOtherRoots(client: HeapClient, forward: Forward): void {
  const { doomed } = client.weakRoots;
  for (let index = 0; index < doomed.length; index++) doomed[index] = forward(doomed[index]);
  client.updateRoots(forward);
}
