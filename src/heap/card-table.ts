import { type AddressStack, withCapacity } from './address-stack.ts';
import { ArrayLayout, Card, ClassLayout, Header, Region, Shape } from './layout.ts';
import type { Memory } from './memory.ts';
import { createSizeOf } from './object-size.ts';
import type { Space } from './space.ts';

/** The old space's cards, which say where it may point into the nursery below it. */
export interface CardTable {
  /** Cleans each dirty card, and pushes its slots that hold young objects, or for a weak referent its owner. */
  findYoungSlots(strong: AddressStack, weak: AddressStack): void;
  dirty(from: number, to: number): void;
  /** Forgets where objects start from `firstMoved` upwards. */
  objectsMoved(firstMoved: number): void;
}

/** A long run of dirty cards is scanned in pieces, because V8 gives a function its best code only on entry. */
const CARDS_PER_CALL = 16;

/** The old space's base must be the start of a card. */
export function createCardTable(memory: Memory, old: Space): CardTable {
  const { i32, u8 } = memory;
  const { SHAPE, REFERENCE_OFFSETS, REFERENT_OFFSET } = ClassLayout;
  const { INSTANCE, PRIMITIVE_ARRAY, REFERENCE_ARRAY, SOFT_REFERENCE } = Shape;
  const { LENGTH, ELEMENTS } = ArrayLayout;
  const { CLASS } = Header;
  const { CARD_TABLE } = Region;
  const { SHIFT, DIRTY } = Card;
  const { base } = old;
  const sizeOf = createSizeOf(i32);
  /** For each card, the object that covers its first byte. It is filled in on demand, as far as `indexed`. */
  let covering = new Int32Array(0);
  let indexed = base;

  const cardOf = (address: number) => CARD_TABLE + (address >> SHIFT);
  const addressOf = (card: number) => (card - CARD_TABLE) << SHIFT;

  function indexPast(address: number): void {
    covering = withCapacity(covering, ((old.top - base) >> SHIFT) + 1);
    const table = covering;
    let object = Math.max(indexed, old.start);
    let card = (object - base + (1 << SHIFT) - 1) >> SHIFT;
    while (object <= address) {
      const end = object + sizeOf(object);
      for (; card << SHIFT < end - base; card++) table[card] = object;
      object = end;
    }
    indexed = object;
  }

  function objectCovering(address: number): number {
    if (address <= old.start) return old.start;
    if (address >= indexed) indexPast(address);
    return covering[(address - base) >> SHIFT];
  }

  /** Null wraps round to the largest number, which leaves one branch that is rarely taken. */
  const holdsYoung = (slot: number) => ((i32[slot >> 2] - 1) & 0x7fffffff) < base - 1;

  /** Looks only at the slots from `from` to `to`, so that no slot is pushed twice and no array is read whole. */
  function scanRange(from: number, to: number, strong: AddressStack, weak: AddressStack): void {
    for (let object = objectCovering(from); object < to; object += sizeOf(object)) {
      const record = i32[(object + CLASS) >> 2];
      const shape = i32[(record + SHAPE) >> 2];
      if (shape === REFERENCE_ARRAY) {
        const end = Math.min(to, object + ELEMENTS + (i32[(object + LENGTH) >> 2] << 2));
        for (let slot = Math.max(from, object + ELEMENTS); slot < end; slot += 4) {
          if (holdsYoung(slot)) strong.push(slot);
        }
      } else if (shape !== PRIMITIVE_ARRAY) {
        for (let list = i32[(record + REFERENCE_OFFSETS) >> 2] >> 2; i32[list] !== 0; list++) {
          const slot = object + i32[list];
          if (holdsYoung(slot) && slot >= from && slot < to) strong.push(slot);
        }
        if (shape === INSTANCE) continue;
        const referent = object + i32[(record + REFERENT_OFFSET) >> 2];
        if (!holdsYoung(referent) || referent < from || referent >= to) continue;
        if (shape === SOFT_REFERENCE) strong.push(referent);
        else weak.push(object);
      }
    }
  }

  /** The first dirty card from `from` on, or one at or past `end`. Clean cards are skipped sixteen at a time. */
  function nextDirty(from: number, end: number): number {
    let card = from;
    while (card < end && u8[card] === 0) {
      card++;
      if ((card & 15) !== 0) continue;
      for (let word = card >> 2; card < end && (i32[word] | i32[word + 1] | i32[word + 2] | i32[word + 3]) === 0; ) {
        word += 4;
        card += 16;
      }
    }
    return card;
  }

  return {
    findYoungSlots(strong, weak) {
      const end = cardOf(old.top - 1) + 1;
      for (let card = nextDirty(cardOf(old.start), end); card < end; card = nextDirty(card, end)) {
        const from = addressOf(card);
        const runEnd = Math.min(end, card + CARDS_PER_CALL);
        while (card < runEnd && u8[card] !== 0) u8[card++] = 0;
        scanRange(from, Math.min(addressOf(card), old.top), strong, weak);
      }
    },
    dirty(from, to) {
      u8.fill(DIRTY, cardOf(from), cardOf(to - 1) + 1);
    },
    objectsMoved(firstMoved) {
      indexed = Math.min(indexed, firstMoved);
    },
  };
}
