import { ArrayLayout, type Ref } from '../../heap/layout.ts';
import type { NativeEnv } from '../../runtime/environments.ts';

type Parts = Pick<NativeEnv, 'memory' | 'objects'>;

/** A view of a `byte[]`, valid until the next allocation. */
export function bytesOf({ memory, objects }: Parts, array: Ref): Uint8Array {
  const start = array + ArrayLayout.ELEMENTS;
  return memory.u8.subarray(start, start + objects.length(array));
}

/** `bytes` must not be a view of the heap. */
export function newByteArray({ memory, objects }: Parts, bytes: Uint8Array): Ref {
  const array = objects.newPrimitiveArray('B', bytes.length);
  memory.u8.set(bytes, array + ArrayLayout.ELEMENTS);
  return array;
}
