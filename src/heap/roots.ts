import type { HeapClient } from './heap.ts';
import { type Forward, type Ref, Region } from './layout.ts';

/** Where the weak cells start. They end at `Region.METADATA`. */
export function weakCellsStart({ classRoots }: HeapClient): number {
  return classRoots?.start() ?? Region.METADATA;
}

export function forwardCells(i32: Int32Array, start: number, end: number, forward: Forward): void {
  for (let cell = start >> 2; cell < end >> 2; cell++) {
    const ref = i32[cell];
    if (ref !== 0) i32[cell] = forward(ref as Ref);
  }
}

export function forwardOtherRoots(client: HeapClient, forward: Forward): void {
  const { doomed } = client.weakRoots;
  for (let index = 0; index < doomed.length; index++) doomed[index] = forward(doomed[index]);
  client.weakRoots.ofTool?.updateStrong(forward);
  client.updateRoots(forward);
}
