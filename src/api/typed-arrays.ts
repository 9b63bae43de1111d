/** Java's arrays of numbers, and JavaScript's typed arrays. Element types are field descriptors. */

import type { Ref } from '../heap/layout.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { PrimitiveArray } from './types.ts';

type Parts = Pick<Runtime, 'memory' | 'objects' | 'classes'>;

const MAKERS: Readonly<Record<string, (new (buffer: ArrayBuffer) => PrimitiveArray) | undefined>> = {
  B: Int8Array,
  C: Uint16Array,
  S: Int16Array,
  I: Int32Array,
  J: BigInt64Array,
  F: Float32Array,
  D: Float64Array,
};

/** By name, so that an array from another realm is known too. */
const ELEMENT_TYPES = new Map([
  ...Object.entries(MAKERS).map(([type, maker]) => [maker?.name, type] as const),
  ['Uint8Array', 'B'],
  ['Uint8ClampedArray', 'B'],
]);

/** Undefined for anything but a typed array that Java has a type for. */
export function elementTypeOf(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? ELEMENT_TYPES.get((value as PrimitiveArray)[Symbol.toStringTag]) : undefined;
}

export function bytesOfTypedArray({ buffer, byteOffset, byteLength }: PrimitiveArray): Uint8Array {
  // A buffer that has been transferred is empty, and refuses new views.
  return byteLength === 0 ? new Uint8Array(0) : new Uint8Array(buffer, byteOffset, byteLength);
}

/** A view of a Java array's elements, valid until the next allocation. */
export function bytesOfJavaArray({ memory, objects, classes }: Parts, array: Ref): Uint8Array {
  const { descriptor } = classes.of(array).component as Klass;
  const start = array + elementsOffset(descriptor);
  return memory.u8.subarray(start, start + objects.length(array) * sizeOfType(descriptor));
}

/** Undefined if the elements are not numbers. */
export function copyToTypedArray(runtime: Parts, array: Ref): PrimitiveArray | undefined {
  const Maker = MAKERS[runtime.classes.of(array).component?.primitive ?? ''];
  return Maker && new Maker(bytesOfJavaArray(runtime, array).slice().buffer);
}

/** Does nothing if JavaScript has transferred or resized its array meanwhile. */
export function copyBytes(from: Uint8Array, to: Uint8Array): void {
  if (from.length === to.length) to.set(from);
}
