/** Copies the objects that are alive end to end, so that they can be put anywhere in any heap. */

import { ArrayLayout, ClassLayout, Header, Shape } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import { createSizeOf } from '../../heap/object-size.ts';
import { UnsavableError } from './format.ts';

export class HeapPacker {
  private readonly places = new Map<number, number>();
  private readonly sizeOf: (object: number) => number;
  private size = 0;

  constructor(private readonly memory: Memory) {
    this.sizeOf = createSizeOf(memory.i32);
  }

  /** The saved form of a reference: 0 for null, and otherwise one more than the object's offset. */
  add(object: number): number {
    if (object === 0) return 0;
    if (!this.places.has(object)) {
      this.places.set(object, this.size);
      this.size += this.sizeOf(object);
    }
    return (this.places.get(object) as number) + 1;
  }

  /** Follows what has been added. `references` has the place of each, in words. */
  finish(): { heap: Uint8Array; references: number[] } {
    const { i32, u8 } = this.memory;
    const slots: [word: number, value: number][] = [];
    for (const [object, place] of this.places) {
      if (i32[(object + Header.STATE) >> 2] & Header.INFLATED) throw new UnsavableError('a monitor is in use');
      for (const offset of this.referenceOffsets(object)) {
        const target = i32[(object + offset) >> 2];
        if (target !== 0) slots.push([(place + offset) >> 2, this.add(target)]);
      }
    }
    const heap = new Uint8Array(this.size);
    for (const [object, place] of this.places) heap.set(u8.subarray(object, object + this.sizeOf(object)), place);
    const words = new Int32Array(heap.buffer);
    for (const [word, value] of slots) words[word] = value;
    return { heap, references: slots.map(([word]) => word) };
  }

  /** A weak referent counts, since no collection has cleared it. */
  private referenceOffsets(object: number): number[] {
    const { i32 } = this.memory;
    const ofClass = (offset: number): number => i32[(i32[(object + Header.CLASS) >> 2] + offset) >> 2];
    const shape = ofClass(ClassLayout.SHAPE);
    if (shape === Shape.PRIMITIVE_ARRAY) return [];
    if (shape === Shape.REFERENCE_ARRAY) {
      const length = i32[(object + ArrayLayout.LENGTH) >> 2];
      return Array.from({ length }, (_, index) => ArrayLayout.ELEMENTS + 4 * index);
    }
    const offsets = shape === Shape.INSTANCE ? [] : [ofClass(ClassLayout.REFERENT_OFFSET)];
    for (let list = ofClass(ClassLayout.REFERENCE_OFFSETS) >> 2; i32[list] !== 0; list++) offsets.push(i32[list]);
    return offsets;
  }
}
