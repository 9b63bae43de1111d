import { AddressStack } from './address-stack.ts';
import type { CardTable } from './card-table.ts';
import { BULK_COPY_BYTES } from './compactor.ts';
import type { HeapClient } from './heap.ts';
import { ArrayLayout, Card, ClassLayout, Header, NULL, type Ref, Region, Shape } from './layout.ts';
import type { Memory } from './memory.ts';
import { createSizeOf } from './object-size.ts';
import { forwardRoots } from './roots.ts';
import type { Space } from './space.ts';

export interface Scavenging {
  /** The reference objects whose young referents died, and are now null. */
  readonly cleared: number[];
  /** The bytes that survived for the second time. */
  readonly agedBytes: number;
  /** How many roots were forwarded. */
  readonly rootCount: number;
}

/**
 * Copies the live young objects: eden's to `survivors` while `survivorBytes` last, and all others to the old space,
 * which must have room. Weak referents are kept unless `clearWeak` is set.
 */
export type Scavenge = (survivors: Space, survivorBytes: number, clearWeak: boolean) => Scavenging;

/** The first bytes of the heap hold no object. A root that has no address is put here to be forwarded. */
export const SCRATCH_BYTES = 8;

/** A long trace returns this often, because V8 gives a function its best code only on entry. */
const SLOTS_PER_CALL = 1024;
/** How many objects are fetched ahead of being copied. */
const FETCH_BATCH = 128;

/**
 * The survivor spaces lie below eden, and eden below the old space. Copying is depth first, which keeps a node next
 * to its children. A copied object's class word holds its new address, which is above every class record.
 */
export function createScavenger(
  memory: Memory,
  client: HeapClient,
  eden: Space,
  old: Space,
  cards: CardTable,
): Scavenge {
  const { i32, u8 } = memory;
  const { SHAPE, REFERENCE_OFFSETS, REFERENT_OFFSET } = ClassLayout;
  const { INSTANCE, PRIMITIVE_ARRAY, REFERENCE_ARRAY, WEAK_REFERENCE } = Shape;
  const { LENGTH, ELEMENTS } = ArrayLayout;
  const { CLASS } = Header;
  const { CARD_TABLE, HEAP } = Region;
  const { SHIFT, DIRTY } = Card;
  const edenBase = eden.base;
  const oldBase = old.base;
  const sizeOf = createSizeOf(i32);
  /** Slots that hold a young object's former address. */
  const pending = new AddressStack();
  const oldSlots = new AddressStack();
  /** Weak references that hold a young object's former address. */
  const references = new AddressStack();
  const state = { survivorTop: 0, survivorEnd: 0, agedBytes: 0, rootCount: 0 };

  const isYoung = (ref: number) => ref < oldBase && ref !== 0;

  function copy(from: number, to: number, bytes: number): void {
    const end = (from + bytes) >> 2;
    if (bytes >= BULK_COPY_BYTES) {
      i32.copyWithin(to >> 2, from >> 2, end);
      return;
    }
    for (let source = from >> 2, target = to >> 2; source < end; source = (source + 2) | 0, target = (target + 2) | 0) {
      i32[target] = i32[source];
      i32[(target + 1) | 0] = i32[(source + 1) | 0];
    }
  }

  function store(slot: number, ref: number): void {
    i32[slot >> 2] = ref;
    u8[CARD_TABLE + (slot >> SHIFT)] |= ref < oldBase ? DIRTY : 0;
  }

  /**
   * Forwards a slot if its object has been copied. Asking this of many slots in a row lets the processor fetch their
   * objects together, where copying would wait for each in turn.
   */
  function needsCopy(slot: number): boolean {
    const record = i32[(i32[slot >> 2] + CLASS) >> 2];
    if (record < HEAP) return true;
    store(slot, record);
    return false;
  }

  function forwardSome(): void {
    let stack = pending.items;
    let depth = pending.size;
    let oldTop = old.top;
    let { survivorTop, agedBytes } = state;
    const { survivorEnd } = state;
    for (let budget = SLOTS_PER_CALL; depth > 0 && budget > 0; budget--) {
      const slot = stack[--depth];
      const ref = i32[slot >> 2];
      const record = i32[(ref + CLASS) >> 2];
      if (record >= HEAP) {
        store(slot, record);
        continue;
      }
      const shape = i32[(record + SHAPE) >> 2];
      const bytes = sizeOf(ref);
      // Every sum is done for every object: V8 discards optimised code on reaching one that has not run before.
      const aged = ref < edenBase;
      const staysYoung = survivorTop + bytes <= survivorEnd && !aged;
      const object = staysYoung ? survivorTop : oldTop;
      survivorTop = (survivorTop + (staysYoung ? bytes : 0)) | 0;
      oldTop = (oldTop + (staysYoung ? 0 : bytes)) | 0;
      agedBytes = (agedBytes + (aged ? bytes : 0)) | 0;
      copy(ref, object, bytes);
      i32[(ref + CLASS) >> 2] = object;
      store(slot, object);

      if (shape === PRIMITIVE_ARRAY) continue;
      if (depth + (bytes >> 2) > stack.length) stack = pending.grow(depth + (bytes >> 2));
      if (shape === REFERENCE_ARRAY) {
        const first = object + ELEMENTS;
        for (let element = first + ((i32[(object + LENGTH) >> 2] - 1) << 2); element >= first; element -= 4) {
          if (isYoung(i32[element >> 2]) && needsCopy(element)) stack[depth++] = element;
        }
        continue;
      }
      // The first field goes on top, so that a tree is laid out in the order in which programs walk it.
      let next = 0;
      for (let list = i32[(record + REFERENCE_OFFSETS) >> 2] >> 2, offset = i32[list]; offset !== 0; ) {
        const field = (object + offset) | 0;
        offset = i32[++list];
        if (!isYoung(i32[field >> 2])) continue;
        if (next === 0) next = field;
        else stack[depth++] = field;
      }
      if (next !== 0) stack[depth++] = next;
      if (shape === INSTANCE) continue;
      const referent = object + i32[(record + REFERENT_OFFSET) >> 2];
      if (!isYoung(i32[referent >> 2])) continue;
      if (shape === WEAK_REFERENCE) references.push(object);
      else stack[depth++] = referent;
    }
    pending.size = depth;
    old.top = oldTop;
    state.survivorTop = survivorTop;
    state.agedBytes = agedBytes;
  }

  function drain(): void {
    while (pending.size > 0) forwardSome();
  }

  function forwardOldSlots(): void {
    const { items, size } = oldSlots;
    for (let first = 0; first < size; first += FETCH_BATCH) {
      for (let index = Math.min(size, first + FETCH_BATCH) - 1; index >= first; index--) {
        if (needsCopy(items[index])) pending.push(items[index]);
      }
      drain();
    }
    oldSlots.size = 0;
  }

  function forwardRoot(ref: Ref): Ref {
    state.rootCount++;
    if (!isYoung(ref)) return ref;
    i32[HEAP >> 2] = ref;
    pending.push(HEAP);
    drain();
    return i32[HEAP >> 2] as Ref;
  }

  function locate(ref: Ref): Ref {
    const record = i32[(ref + CLASS) >> 2];
    return record < HEAP ? NULL : (record as Ref);
  }

  /** Without a list for the `cleared` references, every referent is kept. */
  function settleReferents(cleared?: number[], waits?: (reference: Ref) => boolean): void {
    references.retain((reference) => {
      const slot = reference + i32[(i32[(reference + CLASS) >> 2] + REFERENT_OFFSET) >> 2];
      if (!cleared || locate(i32[slot >> 2] as Ref) !== NULL) {
        pending.push(slot);
        drain();
        return false;
      }
      if (waits?.(reference as Ref)) return true;
      i32[slot >> 2] = 0;
      cleared.push(reference);
      return false;
    });
  }

  return (survivors, survivorBytes, clearWeak) => {
    state.survivorTop = survivors.top;
    state.survivorEnd = survivors.top + survivorBytes;
    state.agedBytes = 0;
    state.rootCount = 0;
    // All cards are cleaned before anything is promoted, since promotion dirties the card at the old space's top.
    cards.findYoungSlots(oldSlots, references);
    forwardOldSlots();
    forwardRoots(i32, client, HEAP, oldBase, forwardRoot);
    const cleared: number[] = [];
    if (clearWeak) {
      const clearReferents = (waits: (reference: Ref) => boolean): void => settleReferents(cleared, waits);
      client.weakRoots.settle({ oldBase, locate, revive: forwardRoot, clearReferents });
    } else {
      client.weakRoots.forward(forwardRoot, oldBase);
      settleReferents();
    }
    survivors.top = state.survivorTop;
    return { cleared, agedBytes: state.agedBytes, rootCount: state.rootCount };
  };
}
