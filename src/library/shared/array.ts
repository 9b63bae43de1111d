import { ArrayLayout, type Ref } from '../../heap/layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { JavaError } from '../../runtime/errors.ts';
import type { Natives } from '../../runtime/natives.ts';
import { nonNull } from './non-null.ts';

/** `java.lang.reflect.Array`, but for the methods that box. */
export function arrayNatives({ classes, objects, memory }: NativeEnv): Natives {
  const arrayClass = (mirror: Ref, lengths: readonly number[]): Klass => {
    let klass = objects.classOfMirror(nonNull(mirror));
    const negative = lengths.find((length) => length < 0);
    if (negative !== undefined) throw new JavaError('NegativeArraySizeException', String(negative));
    if (klass.primitive === 'V') throw new JavaError('IllegalArgumentException');
    for (let left = lengths.length; left > 0; left--) klass = classes.arrayOf(klass);
    return klass;
  };
  return {
    'newArray(Ljava/lang/Class;I)Ljava/lang/Object;': (component: Ref, length: number) =>
      objects.newArray(arrayClass(component, [length]), length),
    'multiNewArray(Ljava/lang/Class;[I)Ljava/lang/Object;': (element: Ref, dimensions: Ref) => {
      const first = (nonNull(dimensions) + ArrayLayout.ELEMENTS) >> 2;
      const lengths = [...memory.i32.subarray(first, first + objects.length(dimensions))];
      if (lengths.length === 0) throw new JavaError('IllegalArgumentException', 'Wrong number of dimensions');
      return objects.newMultiArray(arrayClass(element, lengths), lengths);
    },
    'getLength(Ljava/lang/Object;)I': (array: Ref) => {
      if (classes.of(nonNull(array)).component) return objects.length(array);
      throw new JavaError('IllegalArgumentException', 'Argument is not an array');
    },
  };
}
