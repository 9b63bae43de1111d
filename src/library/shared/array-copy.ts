/** The whole of `System.arraycopy`, with HotSpot's messages. A template takes the common cases first. */

import { typeName } from '../../classfile/descriptors.ts';
import { markCards } from '../../heap/card-table.ts';
import { NULL, type Ref } from '../../heap/layout.ts';
import { elementsOffset } from '../../runtime/classes/class-record.ts';
import { sizeOfType } from '../../runtime/classes/field-layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError } from '../../runtime/errors.ts';
import { nonNull } from './non-null.ts';

export function copyArray(
  { classes, objects, memory }: Pick<NativeEnv, 'classes' | 'objects' | 'memory'>,
  source: Ref,
  sourceStart: number,
  target: Ref,
  targetStart: number,
  count: number,
): void {
  const sourceClass = classes.of(nonNull(source));
  const targetClass = classes.of(nonNull(target));
  const from = componentOf(sourceClass, 'source');
  const to = componentOf(targetClass, 'destination');
  if (from.primitive !== to.primitive) {
    throw badStore(`type mismatch: can not copy ${kindName(from)}[] into ${kindName(to)}[]`);
  }
  checkBounds(from, sourceStart, objects.length(source), targetStart, objects.length(target), count);
  if (count === 0) return;

  const type = from.primitive ?? 'L';
  const size = sizeOfType(type);
  const first = source + elementsOffset(type) + sourceStart * size;
  const destination = target + elementsOffset(type) + targetStart * size;
  let fitting = from.isSubtypeOf(to) ? count : 0;
  for (; fitting < count; fitting++) {
    const element = memory.i32[(first >> 2) + fitting] as Ref;
    if (element !== NULL && !classes.of(element).isSubtypeOf(to)) break;
  }
  memory.u8.copyWithin(destination, first, first + fitting * size);
  if (!from.primitive && fitting > 0) markCards(memory, destination, destination + fitting * size);
  if (fitting < count) throw badElement(from, to);
}

function componentOf(klass: Klass, role: string): Klass {
  if (klass.component) return klass.component;
  throw badStore(`${role} type ${klass.javaName} is not an array`);
}

function kindName({ primitive }: Klass): string {
  return primitive ? typeName(primitive) : 'object array';
}

function checkBounds(of: Klass, start: number, length: number, at: number, room: number, count: number): void {
  let fault: string;
  const within = (size: number): string => `out of bounds for ${kindName(of)}[${size}]`;
  if (start < 0) fault = `source index ${start} ${within(length)}`;
  else if (at < 0) fault = `destination index ${at} ${within(room)}`;
  else if (count < 0) fault = `length ${count} is negative`;
  else if (start + count > length) fault = `last source index ${start + count} ${within(length)}`;
  else if (at + count > room) fault = `last destination index ${at + count} ${within(room)}`;
  else return;
  throw new JavaError('ArrayIndexOutOfBoundsException', `arraycopy: ${fault}`);
}

function badElement(from: Klass, to: Klass): JavaError {
  if (!to.isSubtypeOf(from)) return badStore(`type mismatch: can not copy ${from.javaName}[] into ${to.javaName}[]`);
  return badStore(
    `element type mismatch: can not cast one of the elements of ${from.javaName}[] ` +
      `to the type of the destination array, ${to.javaName}`,
  );
}

function badStore(fault: string): JavaError {
  return new JavaError('ArrayStoreException', `arraycopy: ${fault}`);
}
