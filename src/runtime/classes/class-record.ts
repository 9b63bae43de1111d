/** Writes the part of a class that the engines and the collector read: see `ClassLayout`. */

import { ArrayLayout, ClassLayout, Header, LookupEntry, NULL, Shape } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Metadata } from '../metadata.ts';
import { sizeOfType } from './field-layout.ts';
import { finaliserOf } from './finalisers.ts';
import type { Klass } from './klass.ts';

const REFERENCE_SHAPES: Readonly<Record<string, number>> = {
  'java/lang/ref/Reference': Shape.WEAK_REFERENCE,
  'java/lang/ref/SoftReference': Shape.SOFT_REFERENCE,
};

/** Spreads the rows of consecutive classes over the lookup cache. */
const ROW_STRIDE = 0x9e37 * LookupEntry.SIZE;

/** Where the records of subclasses hold `klass`, or undefined if a test against it needs the lookup cache. */
export function displayOffset(klass: Klass): number | undefined {
  const listed = !klass.isInterface && !klass.component && klass.depth < ClassLayout.DISPLAY_DEPTH;
  return listed ? ClassLayout.DISPLAY + 4 * klass.depth : undefined;
}

export function instanceBytes(klass: Klass): number {
  return (klass.fieldsEnd + Header.ALIGNMENT - 1) & -Header.ALIGNMENT;
}

export function elementsOffset(elementDescriptor: string): number {
  return sizeOfType(elementDescriptor) === 8 ? ArrayLayout.WIDE_ELEMENTS : ArrayLayout.ELEMENTS;
}

/** Keys of classes are even multiples of the entry size, which leaves the odd ones for interface methods. */
export function lookupKeyOf(klass: Klass): number {
  return (klass.id + 1) * 2 * LookupEntry.SIZE;
}

function isCloneable({ trusted, name, superclass, interfaces }: Klass, u8: Uint8Array): boolean {
  const isMarked = ({ address }: Klass): boolean => u8[address + ClassLayout.IS_CLONEABLE] !== 0;
  if (trusted && name === 'java/lang/Cloneable') return true;
  return interfaces.some(isMarked) || (superclass !== undefined && isMarked(superclass));
}

/** Everything but the vtable, which is filled when the class is linked. */
export function writeClassRecord(klass: Klass, { i32, u8 }: Memory, metadata: Metadata): void {
  const { superclass, component, referenceOffsets, arena } = klass;
  const vtableEnd = ClassLayout.VTABLE + 4 * klass.vtable.length;
  const address = metadata.allocate(vtableEnd + 4 * (referenceOffsets.length + 1), arena);
  const set = (offset: number, value: number): void => {
    i32[(address + offset) >> 2] = value;
  };
  const inherited = (offset: number): number => (superclass ? i32[(superclass.address + offset) >> 2] : 0);
  klass.address = address;
  set(ClassLayout.ID, klass.id);
  set(ClassLayout.SUPERCLASS, superclass && !klass.isInterface ? superclass.address : 0);
  u8[address + ClassLayout.IS_INTERFACE] = Number(klass.isInterface);
  u8[address + ClassLayout.IS_PRIMITIVE] = Number(klass.primitive !== undefined);
  // The template of `clone` leaves an object with a finaliser to the native, which registers the copy.
  u8[address + ClassLayout.IS_CLONEABLE] = Number(isCloneable(klass, u8) && !finaliserOf(klass));
  const mirrorCell = metadata.newCell(NULL, arena);
  set(ClassLayout.MIRROR_CELL, mirrorCell);
  if (arena) {
    // An arena that is no loader's is kept by the mirror of its first class.
    arena.keeperCell ||= mirrorCell;
    set(ClassLayout.KEEPER_CELL, arena.keeperCell);
  }
  set(ClassLayout.LOOKUP_KEY, lookupKeyOf(klass));
  set(ClassLayout.LOOKUP_ROW, Math.imul(klass.id, ROW_STRIDE) & LookupEntry.MASK);
  set(ClassLayout.REFERENCE_OFFSETS, address + vtableEnd);
  i32.set(referenceOffsets, (address + vtableEnd) >> 2);

  for (let offset = ClassLayout.DISPLAY; offset < ClassLayout.VTABLE; offset += 4) set(offset, inherited(offset));
  const display = displayOffset(klass);
  set(ClassLayout.DISPLAY_OFFSET, display ?? ClassLayout.NOT_IN_DISPLAY);
  if (display !== undefined) set(display, address);

  if (component) {
    set(ClassLayout.SIZE, elementsOffset(component.descriptor));
    set(ClassLayout.SHAPE, component.primitive ? Shape.PRIMITIVE_ARRAY : Shape.REFERENCE_ARRAY);
    set(ClassLayout.ELEMENT_SHIFT, Math.log2(sizeOfType(component.descriptor)));
    set(ClassLayout.COMPONENT, component.address);
    set(ClassLayout.STORE_MASK, component.primitive === 'Z' ? 1 : -1);
    return;
  }
  const shape = klass.trusted ? REFERENCE_SHAPES[klass.name] : undefined;
  set(ClassLayout.SIZE, instanceBytes(klass));
  set(ClassLayout.SHAPE, shape ?? inherited(ClassLayout.SHAPE));
  set(ClassLayout.REFERENT_OFFSET, shape ? klass.field('referent').offset : inherited(ClassLayout.REFERENT_OFFSET));
}
