import type { HeapClient } from './heap.ts';
import { ArrayLayout, ClassLayout, Header, type Ref, Shape } from './layout.ts';
import { clearLiveMap, findGranule, type LiveMap, newAddress, planMoves } from './live-map.ts';
import { createMarker, type Marking } from './marker.ts';
import type { Memory } from './memory.ts';
import { createSizeOf } from './object-size.ts';
import { forwardRoots } from './roots.ts';
import type { Space } from './space.ts';

export interface Compaction extends Marking {
  /** The objects below this address stayed where they were. */
  readonly firstMoved: number;
}

export type Compact = (clearSoft: boolean) => Compaction;

/** How far above its base a space may start under stress. Its reservation is larger by as much. */
export const STRESS_DRIFT_BYTES = 4 * 1024 * 1024;

/** Below this, a loop moves bytes faster than a call to `copyWithin`. */
export const BULK_COPY_BYTES = 192;

/** A long run of objects is updated in pieces, because V8 gives a function its best code only on entry. */
const BYTES_PER_CALL = 64 * 1024;

/** Makes the function that marks a space which holds every object, and slides the live ones together in order. */
export function createCompactor(memory: Memory, client: HeapClient, space: Space, stress: boolean): Compact {
  const { i32 } = memory;
  const { SHAPE, REFERENCE_OFFSETS, REFERENT_OFFSET } = ClassLayout;
  const { INSTANCE, PRIMITIVE_ARRAY, REFERENCE_ARRAY } = Shape;
  const { LENGTH, ELEMENTS } = ArrayLayout;
  const { CLASS } = Header;
  const sizeOf = createSizeOf(i32);
  const mark = createMarker(memory, client, space);
  let liveMap: LiveMap = new Int32Array(0);

  function updateSlot(map: LiveMap, start: number, firstMoved: number, slot: number): void {
    const ref = i32[slot];
    if (ref >= firstMoved) i32[slot] = newAddress(map, ref - start);
  }

  /** Updates the references in the objects that start from `from` up to `to`, and gives the end of the last one. */
  function updateObjects(map: LiveMap, start: number, firstMoved: number, from: number, to: number): number {
    let object = from;
    for (; object < to; object += sizeOf(object)) {
      const record = i32[(object + CLASS) >> 2];
      const shape = i32[(record + SHAPE) >> 2];
      if (shape === REFERENCE_ARRAY) {
        const first = (object + ELEMENTS) >> 2;
        const end = first + i32[(object + LENGTH) >> 2];
        for (let slot = first; slot < end; slot++) updateSlot(map, start, firstMoved, slot);
      } else if (shape !== PRIMITIVE_ARRAY) {
        for (let list = i32[(record + REFERENCE_OFFSETS) >> 2] >> 2; i32[list] !== 0; list++) {
          updateSlot(map, start, firstMoved, (object + i32[list]) >> 2);
        }
        if (shape !== INSTANCE)
          updateSlot(map, start, firstMoved, (object + i32[(record + REFERENT_OFFSET) >> 2]) >> 2);
      }
    }
    return object;
  }

  function moveDown(to: number, from: number, bytes: number): void {
    if (bytes >= BULK_COPY_BYTES) i32.copyWithin(to >> 2, from >> 2, (from + bytes) >> 2);
    else for (let word = 0; word < bytes >> 2; word++) i32[(to >> 2) + word] = i32[(from >> 2) + word];
  }

  /** Updates and moves each run of live objects in one pass, and gives the bytes that they fill. */
  function slide(map: LiveMap, firstMoved: number): number {
    const { start, usedBytes } = space;
    let next = start;
    for (let run = findGranule(map, 0, usedBytes, true); run < usedBytes; ) {
      const runEnd = findGranule(map, run, usedBytes, false);
      for (let from = start + run; from < start + runEnd; ) {
        const to = updateObjects(map, start, firstMoved, from, Math.min(start + runEnd, from + BYTES_PER_CALL));
        if (next !== from) moveDown(next, from, to - from);
        next += to - from;
        from = to;
      }
      run = findGranule(map, runEnd, usedBytes, true);
    }
    return next - start;
  }

  /** Sliding leaves the oldest objects in place, so stress sends them all to addresses that they did not have. */
  function driftedStart(): number {
    const highest = space.base + STRESS_DRIFT_BYTES;
    if (space.top <= highest) return space.top;
    return space.start === space.base ? highest : space.base;
  }

  return (clearSoft) => {
    const { start, top, usedBytes } = space;
    const map = clearLiveMap(liveMap, usedBytes);
    liveMap = map;
    const { cleared, keptSoftReferents } = mark(map, clearSoft);
    const destination = stress ? driftedStart() : start;
    const firstMoved = stress ? space.base : start + findGranule(map, 0, usedBytes, false);
    if (firstMoved === top && !stress) return { cleared, keptSoftReferents, firstMoved };

    planMoves(map, usedBytes, destination);
    const forward = (ref: number) => (ref < firstMoved ? ref : newAddress(map, ref - start)) as Ref;
    forwardRoots(i32, client, firstMoved, top, forward);
    client.weakRoots.forward(forward);
    const liveBytes = slide(map, firstMoved);
    if (destination !== start) i32.copyWithin(destination >> 2, start >> 2, (start + liveBytes) >> 2);
    space.occupy(destination, destination + liveBytes, stress);
    return { cleared: cleared.map(forward), keptSoftReferents, firstMoved };
  };
}
