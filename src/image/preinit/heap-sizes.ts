/** How much of an image's data could stay in read-only memory. */

import { Access } from '../../classfile/class-file.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import { createSizeOf } from '../../heap/object-size.ts';
import { LiveObjects } from '../../inspect/live-objects.ts';
import { sizeOfType } from '../../runtime/classes/field-layout.ts';
import { ClassState, type Field, type Klass } from '../../runtime/classes/klass.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { ANY_DEPTH, type Depths, findArrayWrites } from './array-writes.ts';
import type { FollowedHeap } from './follow-heap.ts';
import { isReference } from './start-heap.ts';

/** Objects, and the bytes of those and of static fields. */
export type Amount = [objects: number, bytes: number];

export interface HeapSizes {
  readonly readOnly: Amount;
  readonly writable: Amount;
  readonly removed: Amount;
}

const staticsOf = ({ state, fields }: Klass): Field[] =>
  state === ClassState.INITIALISED ? fields.filter(({ access }) => access & Access.STATIC) : [];

function writtenArrays({ analysis, heap, ready }: FollowedHeap): Set<Ref> {
  const { objects, classes } = heap.vm;
  const depthsOf = findArrayWrites(analysis);
  const waiting: [Ref, Depths][] = [];
  const follow = (object: Ref, fields: readonly Field[]): void => {
    for (const field of fields.filter((it) => isReference(it) && heap.isRead(it))) {
      const member = heap.memberOf(field);
      waiting.push([objects.getRef(object, field.offset), member ? depthsOf(member) : ANY_DEPTH]);
    }
  };
  follow(NULL, ready.flatMap(staticsOf));
  for (const [object, role] of heap.objects) if (role === 'instance') follow(object, heap.fieldsOf(classes.of(object)));
  const found = new Map<Ref, Depths>();
  for (const [array, depths] of waiting) {
    const known = found.get(array) ?? 0;
    if (heap.objects.get(array) !== 'array' || (known | depths) === known) continue;
    found.set(array, known | depths);
    for (const element of heap.elementsOf(array)) waiting.push([element, depths >> 1]);
  }
  return new Set([...found].filter(([, depths]) => depths & 1).map(([array]) => array));
}

function readOnlyObjects(followed: FollowedHeap): Ref[] {
  const { analysis, heap } = followed;
  const arrays = writtenArrays(followed);
  const isWritten = (field: Field): boolean => {
    const member = heap.memberOf(field);
    // A constructor writes a final field only in a new object.
    return member !== undefined && analysis.written.has(member) && !member.is(Access.FINAL);
  };
  return [...heap.objects.keys()].filter(
    (object) => !arrays.has(object) && !heap.fieldsOf(heap.vm.classes.of(object)).some(isWritten),
  );
}

function measure(vm: Runtime, hasObject: (object: Ref) => boolean, hasField: (field: Field) => boolean): Amount {
  const sizeOf = createSizeOf(vm.memory.i32);
  const statics = vm.classes.all.flatMap(staticsOf).filter(hasField);
  const amount: Amount = [0, statics.reduce((sum, { descriptor }) => sum + sizeOfType(descriptor), 0)];
  new LiveObjects(vm).forEach((object) => {
    if (!hasObject(object)) return;
    amount[0]++;
    amount[1] += sizeOf(object);
  });
  return amount;
}

const less = ([objects, bytes]: Amount, other: Amount): Amount => [objects - other[0], bytes - other[1]];

/** `vm` holds the copies, and has its fields frozen. */
export function sizesOfHeap(followed: FollowedHeap, vm: Runtime, copyOf: (object: Ref) => Ref): HeapSizes {
  const readOnly = new Set(readOnlyObjects(followed).map(copyOf));
  const string = vm.classes.boot('java/lang/String');
  const { offset } = string.field('value');
  // A string writes only its cached hash, which a device can do without.
  new LiveObjects(vm).forEach((object) => {
    if (vm.classes.of(object) === string) readOnly.add(object).add(vm.objects.getRef(object, offset));
  });
  const all = (): boolean => true;
  const kept = measure(vm, all, all);
  const fixed = measure(
    vm,
    (object) => readOnly.has(object),
    ({ isFrozen }) => isFrozen === true,
  );
  return { readOnly: fixed, writable: less(kept, fixed), removed: less(measure(followed.heap.vm, all, all), kept) };
}
