import { Card, Region } from './layout.ts';
import type { Memory } from './memory.ts';

function fillCards({ u8 }: Memory, start: number, end: number, state: number): void {
  u8.fill(state, Region.CARD_TABLE + (start >> Card.SHIFT), Region.CARD_TABLE + ((end - 1) >> Card.SHIFT) + 1);
}

export function cleanCards(memory: Memory, start: number, end: number): void {
  fillCards(memory, start, end, 0);
}

/** The write barrier for a range of addresses that were given references. */
export function markCards(memory: Memory, start: number, end: number): void {
  fillCards(memory, start, end, Card.DIRTY);
}

/** Stores a reference in a field, an element or a root cell, with the write barrier. */
export function storeReference({ i32, u8 }: Memory, slot: number, ref: number): void {
  i32[slot >> 2] = ref;
  u8[Region.CARD_TABLE + (slot >> Card.SHIFT)] = Card.DIRTY;
}
