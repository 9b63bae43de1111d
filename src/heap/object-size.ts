import { ArrayLayout, ClassLayout, Header, Shape } from './layout.ts';

export type SizeOf = (object: number) => number;

/** Makes the function that gives an object's aligned size in bytes. */
export function createSizeOf(i32: Int32Array): SizeOf {
  const { SIZE, SHAPE, ELEMENT_SHIFT } = ClassLayout;
  const { PRIMITIVE_ARRAY, REFERENCE_ARRAY } = Shape;
  const { LENGTH } = ArrayLayout;
  const { CLASS, ALIGNMENT } = Header;
  return (object) => {
    const record = i32[(object + CLASS) >> 2];
    const shape = i32[(record + SHAPE) >> 2];
    const size = i32[(record + SIZE) >> 2];
    if (shape !== PRIMITIVE_ARRAY && shape !== REFERENCE_ARRAY) return size;
    const elementBytes = i32[(object + LENGTH) >> 2] << i32[(record + ELEMENT_SHIFT) >> 2];
    return (size + elementBytes + ALIGNMENT - 1) & -ALIGNMENT;
  };
}

/** Where a reference object holds its referent. */
export function referentSlot(i32: Int32Array, reference: number): number {
  return reference + i32[(i32[(reference + Header.CLASS) >> 2] + ClassLayout.REFERENT_OFFSET) >> 2];
}

export function alignDown(bytes: number): number {
  return bytes & -Header.ALIGNMENT;
}
