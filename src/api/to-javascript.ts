/** Converts Java values for JavaScript. It allocates nothing in Java's heap, so references stay valid. */

import { NULL, type Ref } from '../heap/layout.ts';
import { unwrapped } from '../library/dynamic/conversions.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/threads/thread.ts';
import type { Handles } from './handles.ts';
import { copyToTypedArray } from './typed-arrays.ts';
import type { JavaValue } from './types.ts';

/** The JavaScript array for each Java array met so far, by its address. */
type Arrays = Map<Ref, JavaValue[]>;

function convertPrimitive(value: Value, type: string): JavaValue | undefined {
  if (type === 'Z') return value !== 0;
  return type === 'C' ? String.fromCharCode(value as number) : value;
}

export class ToJavaScript {
  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
  ) {}

  /** `type` is a field descriptor, or `V`. */
  convert(value: Value, type: string): JavaValue | undefined {
    if (type.length === 1) return convertPrimitive(value, type);
    const arrays: Arrays = new Map();
    const result = this.convertReference(value as Ref, arrays);
    // The loop also meets what it adds, so arrays may nest to any depth, or hold themselves.
    for (const [array, elements] of arrays) this.fill(array, elements, arrays);
    return result;
  }

  /** An array that has no typed form is left empty, and noted in `arrays`. */
  private convertReference(object: Ref, arrays: Arrays): JavaValue {
    if (object === NULL) return null;
    const { classes, objects, library } = this.runtime;
    const klass = classes.of(object);
    if (klass.name === 'java/lang/String') return library.readString(object);
    const boxed = unwrapped(klass.descriptor);
    if (boxed) return convertPrimitive(objects.read(object + klass.field('value').offset, boxed), boxed) as JavaValue;
    if (!klass.component) return this.handles.create(object);
    const typed = copyToTypedArray(this.runtime, object);
    if (typed) return typed;
    if (!arrays.has(object)) arrays.set(object, []);
    return arrays.get(object) as JavaValue[];
  }

  private fill(array: Ref, elements: JavaValue[], arrays: Arrays): void {
    const { classes, objects } = this.runtime;
    const { descriptor } = classes.of(array).component as Klass;
    for (let index = 0; index < objects.length(array); index++) {
      const value = objects.read(array + elementsOffset(descriptor) + index * sizeOfType(descriptor), descriptor);
      elements.push(descriptor === 'Z' ? value !== 0 : this.convertReference(value as Ref, arrays));
    }
  }
}
