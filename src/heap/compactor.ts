import type { HeapClient } from './heap.ts';
import { NULL, type Ref, Region } from './layout.ts';
import { type Loops, Work } from './loops/protocol.ts';
import { createMarker, type Marking } from './marker.ts';
import { forwardCells, forwardOtherRoots, weakCellsStart } from './roots.ts';
import type { Space } from './space.ts';

export interface Compaction extends Marking {
  /** The objects below this address stayed where they were. */
  readonly firstMoved: number;
}

/** With `to`, the objects go to that address, in place of the space's start. */
export type Compact = (clearSoft: boolean, to?: number) => Compaction;

/** How far above its base a space may start under stress. Its reservation is larger by as much. */
export const STRESS_DRIFT_BYTES = 4 * 1024 * 1024;

/**
 * Makes the function that marks every object, and slides the live ones together in order. Those of the other `spaces`
 * follow those of the first, which must have room. The others start at multiples of 256 bytes, and the caller empties them.
 */
export function createCompactor(
  i32: Int32Array,
  loops: Loops,
  client: HeapClient,
  spaces: readonly Space[],
  stress: boolean,
): Compact {
  const [space] = spaces;
  const mark = createMarker(i32, loops, client, spaces);

  /** Sliding leaves the oldest objects in place, so stress sends them all to addresses that they did not have. */
  function driftedStart(): number {
    const highest = space.base + STRESS_DRIFT_BYTES;
    if (space.top <= highest) return space.top;
    return space.start === space.base ? highest : space.base;
  }

  function slide({ start, top }: Space, firstMoved: number): void {
    for (let from = start; from < top; ) {
      from = loops.slideSome(from, Math.min(top, from + Work.BYTES_PER_CALL), firstMoved);
    }
  }

  return (clearSoft, to) => {
    const { start, top } = space;
    const { cleared, keptSoftReferents } = mark(clearSoft);
    const destination = to ?? (stress ? driftedStart() : start);
    const movesAll = stress || destination !== start;
    const firstMoved = movesAll ? space.base : loops.nextDead(start, top);
    let end = destination;
    for (const each of spaces) end = loops.planMoves(each.start, each.top, end);
    if (firstMoved === end && !movesAll) {
      space.occupy(start, end, false);
      return { cleared, keptSoftReferents, firstMoved };
    }

    const forward = (ref: Ref): Ref =>
      ref === NULL || (ref >= start && ref < firstMoved) ? ref : loops.newAddress(ref);
    forwardCells(i32, Region.ROOTS, client.rootsEnd(), forward);
    forwardCells(i32, weakCellsStart(client), Region.METADATA, forward);
    forwardOtherRoots(client, forward);
    client.weakRoots.forward(forward);
    loops.slideTo.value = start;
    for (const each of spaces) slide(each, firstMoved);
    const slidEnd = start + end - destination;
    space.fillTo(Math.max(top, slidEnd), 0);
    if (destination !== start) i32.copyWithin(destination >> 2, start >> 2, slidEnd >> 2);
    space.occupy(destination, end, stress);
    return { cleared: cleared.map(forward), keptSoftReferents, firstMoved };
  };
}
