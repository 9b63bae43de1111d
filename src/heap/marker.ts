import { AddressStack } from './address-stack.ts';
import type { HeapClient } from './heap.ts';
import { ArrayLayout, ClassLayout, Header, NULL, type Ref, Shape } from './layout.ts';
import { claim, isMarked, type LiveMap, markRange } from './live-map.ts';
import type { Memory } from './memory.ts';
import { createSizeOf } from './object-size.ts';
import { forwardRoots } from './roots.ts';
import type { Space } from './space.ts';

export interface Marking {
  /** The live reference objects whose referents were not, and are now null. */
  readonly cleared: number[];
  /** Whether any soft reference still has a referent, so that clearing them might free more. */
  readonly keptSoftReferents: boolean;
}

export type Mark = (map: LiveMap, clearSoft: boolean) => Marking;

/** A long trace returns this often, because V8 gives a function its best code only on entry. */
const OBJECTS_PER_CALL = 4096;

/** Makes the function that marks what the roots reach, in a space that holds every object. */
export function createMarker(memory: Memory, client: HeapClient, space: Space): Mark {
  const { i32 } = memory;
  const { SHAPE, REFERENCE_OFFSETS, REFERENT_OFFSET } = ClassLayout;
  const { INSTANCE, PRIMITIVE_ARRAY, REFERENCE_ARRAY, SOFT_REFERENCE } = Shape;
  const { LENGTH, ELEMENTS } = ArrayLayout;
  const { CLASS } = Header;
  const sizeOf = createSizeOf(i32);
  const unscanned = new AddressStack();
  const references = new AddressStack();
  let keptSoftReferents = false;

  const referentSlot = (object: number) => (object + i32[(i32[(object + CLASS) >> 2] + REFERENT_OFFSET) >> 2]) >> 2;

  function scanSome(map: LiveMap, start: number, clearSoft: boolean): void {
    let stack = unscanned.items;
    let depth = unscanned.size;
    for (let budget = OBJECTS_PER_CALL; depth > 0 && budget > 0; budget--) {
      const object = stack[--depth];
      const record = i32[(object + CLASS) >> 2];
      const shape = i32[(record + SHAPE) >> 2];
      const bytes = sizeOf(object);
      markRange(map, object - start, bytes);
      if (shape === PRIMITIVE_ARRAY) continue;
      if (depth + (bytes >> 2) > stack.length) stack = unscanned.grow(depth + (bytes >> 2));
      if (shape === REFERENCE_ARRAY) {
        const first = (object + ELEMENTS) >> 2;
        for (let slot = first + i32[(object + LENGTH) >> 2] - 1; slot >= first; slot--) {
          const ref = i32[slot];
          if (ref !== 0 && claim(map, ref - start)) stack[depth++] = ref;
        }
        continue;
      }
      // The first field is scanned next, which is the order in which the scavenger lays objects out.
      let next = 0;
      for (let list = i32[(record + REFERENCE_OFFSETS) >> 2] >> 2, offset = i32[list]; offset !== 0; ) {
        const ref = i32[(object + offset) >> 2];
        offset = i32[++list];
        if (ref === 0 || !claim(map, ref - start)) continue;
        if (next === 0) next = ref;
        else stack[depth++] = ref;
      }
      if (next !== 0) stack[depth++] = next;
      if (shape === INSTANCE) continue;
      const referent = i32[referentSlot(object)];
      if (referent === 0) continue;
      if (shape === SOFT_REFERENCE && !clearSoft) {
        keptSoftReferents = true;
        if (claim(map, referent - start)) stack[depth++] = referent;
      } else {
        references.push(object);
      }
    }
    unscanned.size = depth;
  }

  function clearDeadReferents(map: LiveMap, cleared: number[], waits: (reference: Ref) => boolean): void {
    references.retain((reference) => {
      const slot = referentSlot(reference);
      if (isMarked(map, i32[slot] - space.start)) return false;
      if (waits(reference as Ref)) return true;
      i32[slot] = 0;
      cleared.push(reference);
      return false;
    });
  }

  return (map, clearSoft) => {
    const { start, top } = space;
    const cleared: number[] = [];
    const reach = (ref: Ref): Ref => {
      if (ref === 0) return ref;
      if (ref < start || ref >= top) throw new Error(`A root holds ${ref}, which is not the address of an object.`);
      if (claim(map, ref - start)) unscanned.push(ref);
      return ref;
    };
    const scanAll = (): void => {
      while (unscanned.size > 0) scanSome(map, start, clearSoft);
    };
    keptSoftReferents = false;
    forwardRoots(i32, client, start, top, reach);
    scanAll();
    client.weakRoots.settle({
      locate: (ref) => (isMarked(map, ref - start) ? ref : NULL),
      revive(ref) {
        reach(ref);
        scanAll();
        return ref;
      },
      clearReferents: (waits) => clearDeadReferents(map, cleared, waits),
    });
    return { cleared, keptSoftReferents };
  };
}
