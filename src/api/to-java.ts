/** How well a JavaScript value fits a Java type, and its conversion to one that it fits. */

import { typeName } from '../classfile/descriptors.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import { unwrapped, WRAPPERS } from '../library/dynamic/conversions.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';
import { type Argument, isScalar, type Scalar } from './arguments.ts';
import { type Handles, Root } from './handles.ts';
import { bytesOfJavaArray, bytesOfTypedArray, elementTypeOf } from './typed-arrays.ts';
import type { PrimitiveArray } from './types.ts';

/** A typed array and the Java array that is its copy. */
export type Copy = readonly [PrimitiveArray, Handle];

export const NO_FIT = Number.POSITIVE_INFINITY;
/** As in Java, any primitive type is better than any box. */
const BOXED = 10;

const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  I: [-(2 ** 31), 2 ** 31 - 1],
  J: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  S: [-(2 ** 15), 2 ** 15 - 1],
  B: [-128, 127],
  C: [0, 2 ** 16 - 1],
};

/** The primitive types that can take a value, best first. */
function primitivesFor(value: Scalar): string[] {
  if (typeof value === 'boolean') return ['Z'];
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? ['J'] : [];
  if (typeof value === 'string') return value.length === 1 ? ['C'] : [];
  const isWithin = (type: string): boolean =>
    !RANGES[type] || (Number.isInteger(value) && value >= RANGES[type][0] && value <= RANGES[type][1]);
  return [...(Object.is(value, -0) ? 'DFIJSBC' : 'IJDFSBC')].filter(isWithin);
}

/** A string's best type is `String`, so `char` starts one place down. */
function primitiveRank(value: Scalar, type: string): number {
  const place = primitivesFor(value).indexOf(type);
  return place < 0 ? NO_FIT : place + Number(typeof value === 'string');
}

/** `value` must fit the primitive type. */
export function toPrimitive(value: Scalar, type: string): Value {
  if (typeof value === 'string') return value.charCodeAt(0);
  return type === 'J' ? BigInt(value) : Number(value);
}

export class ToJava {
  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
  ) {}

  /** Lower is better. */
  rank(value: Argument, type: Klass): number {
    if (type.primitive) return isScalar(value) ? primitiveRank(value, type.primitive) : NO_FIT;
    if (value === null) return 0;
    if (Array.isArray(value)) {
      const { component } = type;
      if (component) return value.reduce<number>((worst, item) => Math.max(worst, this.rank(item, component)), 0);
      const array = this.objectArray;
      return array.isSubtypeOf(type) ? 2 * BOXED + this.rank(value, array) : NO_FIT;
    }
    if (!isScalar(value)) return this.classOf(value).isSubtypeOf(type) ? 0 : NO_FIT;
    const { classes } = this.runtime;
    const boxed = this.boxedAs(value, type);
    if (boxed) return classes.boot(WRAPPERS[boxed]).isSubtypeOf(type) ? BOXED + primitiveRank(value, boxed) : NO_FIT;
    return typeof value === 'string' && classes.boot('java/lang/String').isSubtypeOf(type) ? 0 : NO_FIT;
  }

  /** `value` must fit `type`. A reference is valid until the next allocation. Typed arrays are noted in `copies`. */
  *convert(value: Argument, type: Klass, copies: Copy[]): Task<Value> {
    const { objects, library } = this.runtime;
    if (type.primitive) return toPrimitive(value as Scalar, type.primitive);
    if (value === null) return NULL;
    if (value instanceof Root) return this.handles.read(value);
    if (Array.isArray(value)) return yield* this.newArray(value, type.component ? type : this.objectArray, copies);
    if (isScalar(value)) {
      const boxed = this.boxedAs(value, type);
      return boxed ? yield* this.box(value, boxed) : library.newString(value as string);
    }
    const array = objects.newArray(this.classOf(value), value.length);
    bytesOfJavaArray(this.runtime, array).set(bytesOfTypedArray(value));
    copies.push([value, objects.hold(array)]);
    return array;
  }

  /** For messages. */
  describe(value: Argument): string {
    if (Array.isArray(value)) return 'an array';
    if (typeof value === 'string') return 'a string';
    if (typeof value === 'bigint') return `${value}n`;
    return value === null || isScalar(value) ? String(value) : typeName(this.classOf(value).descriptor);
  }

  private get objectArray(): Klass {
    const { classes } = this.runtime;
    return classes.arrayOf(classes.boot('java/lang/Object'));
  }

  private classOf(value: Root | PrimitiveArray): Klass {
    const { classes } = this.runtime;
    if (value instanceof Root) return classes.of(this.handles.read(value));
    return classes.arrayOf(classes.primitive(elementTypeOf(value) as string));
  }

  /** The primitive type whose box would stand for a value: the one that `type` names, or else the value's best. */
  private boxedAs(value: Scalar, type: Klass): string | undefined {
    return unwrapped(type.descriptor) ?? (typeof value === 'string' ? undefined : primitivesFor(value)[0]);
  }

  private *box(value: Scalar, type: string): Task<Value> {
    const { classes, initialiser } = this.runtime;
    const wrapper = classes.boot(WRAPPERS[type]);
    yield* initialiser.initialise(wrapper);
    return yield* call(wrapper.method('valueOf', `(${type})${wrapper.descriptor}`), toPrimitive(value, type));
  }

  private *newArray(items: readonly Argument[], type: Klass, copies: Copy[]): Task<Ref> {
    const { objects } = this.runtime;
    const component = type.component as Klass;
    const { descriptor } = component;
    const array = objects.hold(objects.newArray(type, items.length));
    for (const [index, item] of items.entries()) {
      const element = yield* this.convert(item, component, copies);
      objects.write(array.ref + elementsOffset(descriptor) + index * sizeOfType(descriptor), descriptor, element);
    }
    return array.ref;
  }
}
