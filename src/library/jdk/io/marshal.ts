/** Moves bytes, names and fields between Java's memory and the natives. */

import { ArrayLayout, NULL, type Ref, Region } from '../../../heap/layout.ts';
import { decodeName, encodeName } from '../../../host/file-names.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/threads/thread.ts';
import { fail } from './system-errors.ts';

export class Marshal {
  constructor(private readonly runtime: Pick<NativeEnv, 'memory' | 'objects' | 'classes'>) {}

  /** A view of part of a `byte[]`, valid until the next allocation. */
  slice(array: Ref, offset: number, length: number): Uint8Array {
    if (array === NULL) throw new JavaError('NullPointerException');
    if (offset < 0 || length < 0 || offset + length > this.runtime.objects.length(array)) {
      throw new JavaError('IndexOutOfBoundsException');
    }
    const start = array + ArrayLayout.ELEMENTS + offset;
    return this.runtime.memory.u8.subarray(start, start + length);
  }

  /** A view of memory outside the heap. */
  block(address: bigint, length: number): Uint8Array {
    const start = Number(address);
    if (length > 0 && (start < Region.NATIVE || start + length > Region.HEAP)) fail('EFAULT');
    return this.runtime.memory.u8.subarray(start, start + length);
  }

  /** The zero-terminated name at an address outside the heap. */
  name(address: bigint): string {
    const start = Number(address);
    return decodeName(this.block(address, this.runtime.memory.u8.indexOf(0, start) - start));
  }

  newBytes(text: string): Ref {
    const bytes = encodeName(text);
    const array = this.runtime.objects.newPrimitiveArray('B', bytes.length);
    this.runtime.memory.u8.set(bytes, array + ArrayLayout.ELEMENTS);
    return array;
  }

  /** A reader of one field that is an int or a reference. The class's own field, whatever a subclass declares. */
  reader<T extends number>(className: string, name: string): (object: Ref) => T {
    const { offset } = this.runtime.classes.boot(className).field(name);
    const { i32 } = this.runtime.memory;
    return (object) => {
      if (object === NULL) throw new JavaError('NullPointerException');
      return i32[(object + offset) >> 2] as T;
    };
  }

  /** Sets those of the fields that this release of the class has. */
  fill(className: string, object: Ref, values: Readonly<Record<string, Value | boolean>>): void {
    for (const { name, offset, descriptor } of this.runtime.classes.boot(className).fields) {
      if (Object.hasOwn(values, name)) this.runtime.objects.write(object + offset, descriptor, values[name]);
    }
  }
}
