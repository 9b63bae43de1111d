/** The arrays that the natives of management take and give. */

import { ArrayLayout, NULL, type Ref } from '../../../heap/layout.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk } from '../jdk.ts';

/** A view, which is stale after an allocation. */
export function longsOf({ runtime: { memory, objects } }: Jdk, array: Ref): BigInt64Array {
  return new BigInt64Array(memory.u8.buffer, nonNull(array) + ArrayLayout.WIDE_ELEMENTS, objects.length(array));
}

export function setElement(jdk: Jdk, array: Handle, index: number, element: Handle | undefined): void {
  jdk.runtime.objects.setRef(array.ref, ArrayLayout.ELEMENTS + 4 * index, element?.ref ?? NULL);
}

/** Undefined stands for null. */
export function arrayOf(jdk: Jdk, className: string, elements: readonly (Handle | undefined)[]): Handle {
  const { objects } = jdk.runtime;
  return objects.hold(objects.newReferenceArray(jdk.class(className).klass, elements, (item) => item?.ref ?? NULL));
}

/** An array of what Java code makes for each item. */
export function* buildArray<T>(
  jdk: Jdk,
  className: string,
  items: readonly T[],
  make: (item: T) => Task<Handle | undefined>,
): Task<Handle> {
  const elements: (Handle | undefined)[] = [];
  for (const item of items) elements.push(yield* make(item));
  return arrayOf(jdk, className, elements);
}

export function* refOf(task: Task<Handle>): Task<Ref> {
  return (yield* task).ref;
}
