/** The classes that descriptors name, where they are loaded already. Compiling loads no class just to know a type. */

import { resultOf } from '../../../../src/classfile/descriptors.ts';
import type { ClassTable } from '../../../../src/runtime/classes/class-table.ts';
import type { Field, Klass } from '../../../../src/runtime/classes/klass.ts';
import { Method } from '../../../../src/runtime/classes/method.ts';

export function loadedType(classes: ClassTable, from: Klass, descriptor: string): Klass | undefined {
  if (descriptor[0] === 'L') return from.loader.classes.get(descriptor.slice(1, -1));
  if (descriptor[0] === '[') return loadedType(classes, from, descriptor.slice(1))?.arrayClass;
  return classes.primitive(descriptor);
}

const found = new WeakMap<Field | Method, Klass>();

/** The type of a field, or of a method's result. */
export function typeOfMember(classes: ClassTable, member: Field | Method): Klass | undefined {
  let type = found.get(member);
  if (!type) {
    const { owner, descriptor } = member;
    type = loadedType(classes, owner, member instanceof Method ? resultOf(descriptor) : descriptor);
    if (type) found.set(member, type);
  }
  return type;
}
