/** The methods of `java.lang.reflect.Array` that get and set elements. */

import { typeName } from '../../../classfile/descriptors.ts';
import { NULL, type Ref } from '../../../heap/layout.ts';
import { elementsOffset } from '../../../runtime/classes/class-record.ts';
import { sizeOfType } from '../../../runtime/classes/field-layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import { JavaError } from '../../../runtime/errors.ts';
import type { Native, Natives } from '../../../runtime/natives.ts';
import type { Value } from '../../../runtime/threads/thread.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk } from '../jdk.ts';
import { box, unbox, widen } from './boxing.ts';

const OBJECT = 'Ljava/lang/Object;';

export function arrayElementNatives(jdk: Jdk): Natives {
  const { classes, objects } = jdk.runtime;
  const componentOf = (array: Ref, mustBePrimitive = false): Klass => {
    const { component } = classes.of(nonNull(array));
    if (component && (component.primitive || !mustBePrimitive)) return component;
    throw new JavaError('IllegalArgumentException', `Argument is not an array${component ? ' of primitive type' : ''}`);
  };
  const addressOf = (array: Ref, index: number, type: string): number => {
    if (index < 0 || index >= objects.length(array)) throw new JavaError('ArrayIndexOutOfBoundsException');
    return array + elementsOffset(type) + index * sizeOfType(type);
  };
  const natives: Record<string, Native> = {
    [`get(${OBJECT}I)${OBJECT}`](array: Ref, index: number) {
      const { descriptor } = componentOf(array);
      return box(jdk, objects.read(addressOf(array, index, descriptor), descriptor), descriptor);
    },
    [`set(${OBJECT}I${OBJECT})V`](array: Ref, index: number, value: Ref) {
      const component = componentOf(array);
      const { descriptor, primitive } = component;
      const address = addressOf(array, index, descriptor);
      if (!primitive && value !== NULL && !classes.of(value).isSubtypeOf(component)) {
        throw new JavaError('IllegalArgumentException', 'array element type mismatch');
      }
      objects.write(address, descriptor, primitive ? unbox(jdk, value, primitive) : value);
    },
  };
  for (const type of 'ZBCSIJFD') {
    const name = typeName(type).replace(/./, (first) => first.toUpperCase());
    natives[`get${name}(${OBJECT}I)${type}`] = (array: Ref, index: number) => {
      const { descriptor } = componentOf(array, true);
      return widen(objects.read(addressOf(array, index, descriptor), descriptor), descriptor, type);
    };
    natives[`set${name}(${OBJECT}I${type})V`] = (array: Ref, index: number, value: Value) => {
      const { descriptor } = componentOf(array, true);
      objects.write(addressOf(array, index, descriptor), descriptor, widen(value, type, descriptor));
    };
  }
  return natives;
}
