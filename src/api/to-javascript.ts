/** Converts Java values for JavaScript. It allocates nothing in Java's heap, so references stay valid. */

import { NULL, type Ref } from '../heap/layout.ts';
import { unwrapped } from '../library/dynamic/conversions.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/threads/thread.ts';
import type { Handles } from './handles.ts';
import { copyToTypedArray } from './typed-arrays.ts';
import type { JavaValue } from './types.ts';

const STRING = 'java/lang/String';

export class ToJavaScript {
  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
  ) {}

  /** `type` is a field descriptor, or `V`. */
  convert(value: Value, type: string): JavaValue | undefined {
    if (type === 'Z') return value !== 0;
    if (type === 'C') return String.fromCharCode(value as number);
    if (type.length === 1) return value;
    return value === NULL ? null : this.convertObject(value as Ref);
  }

  private convertObject(object: Ref): JavaValue | undefined {
    const { classes, objects, library } = this.runtime;
    const klass = classes.of(object);
    if (klass.name === STRING) return library.readString(object);
    const boxed = unwrapped(klass.descriptor);
    if (boxed) return this.convertAt(object + klass.field('value').offset, boxed);
    const { component, elementClass } = klass;
    // An array of other objects may hold itself, and has an identity worth keeping.
    if (!component || !(elementClass.primitive || elementClass.name === STRING)) return this.handles.create(object);
    const { descriptor } = component;
    const elementAt = (_: unknown, index: number): JavaValue =>
      this.convertAt(object + elementsOffset(descriptor) + index * sizeOfType(descriptor), descriptor) as JavaValue;
    return copyToTypedArray(this.runtime, object) ?? Array.from({ length: objects.length(object) }, elementAt);
  }

  private convertAt(address: number, type: string): JavaValue | undefined {
    return this.convert(this.runtime.objects.read(address, type), type);
  }
}
