/** How well a JavaScript value fits a Java type, and its conversion to one that it fits. */

import { typeName } from '../classfile/descriptors.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import { unwrapped, WRAPPERS } from '../library/dynamic/conversions.ts';
import { elementsOffset } from '../runtime/classes/class-record.ts';
import { sizeOfType } from '../runtime/classes/field-layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Handle, type Task, type Value } from '../runtime/threads/thread.ts';
import { type Argument, Composite, isScalar, type Scalar } from './arguments.ts';
import { type Container, chooseContainer } from './containers.ts';
import { type Handles, Root } from './handles.ts';
import type { Implementations } from './implementations.ts';
import type { JavaType } from './java-types.ts';
import { construct } from './library-calls.ts';
import { bytesOfJavaArray, bytesOfTypedArray, elementTypeOf } from './typed-arrays.ts';
import type { PrimitiveArray } from './types.ts';

/** A typed array and the Java array that is its copy. */
export type Copy = readonly [PrimitiveArray, Handle];

export const NO_FIT = Number.POSITIVE_INFINITY;
/** As in Java, any primitive type is better than any box. */
const BOXED = 10;
/** A value that becomes a collection or implements an interface ranks at least so, which is worse than any array. */
export const ADAPTED = 10_000;
const OBJECT = 'Ljava/lang/Object;';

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

const typeOfItem = ({ types }: Container, index: number): JavaType => types[index % types.length];

export class ToJava {
  constructor(
    private readonly runtime: Runtime,
    private readonly handles: Handles,
    private readonly implementations: Implementations,
  ) {}

  /** Lower is better. */
  rank(value: Argument, type: JavaType): number {
    const { klass } = type;
    if (klass.primitive) return isScalar(value) ? primitiveRank(value, klass.primitive) : NO_FIT;
    if (value === null) return 0;
    if (Array.isArray(value) || value instanceof Composite) {
      if (this.implements(value, klass)) return ADAPTED + this.implementations.rank(value.source, klass);
      const container = chooseContainer(this.runtime, value, type);
      return container ? this.rankContainer(container, klass) : NO_FIT;
    }
    if (!isScalar(value)) return this.classOf(value).isSubtypeOf(klass) ? 0 : NO_FIT;
    const { classes } = this.runtime;
    const boxed = this.boxedAs(value, klass);
    if (boxed) return classes.boot(WRAPPERS[boxed]).isSubtypeOf(klass) ? BOXED + primitiveRank(value, boxed) : NO_FIT;
    return typeof value === 'string' && classes.boot('java/lang/String').isSubtypeOf(klass) ? 0 : NO_FIT;
  }

  /** `value` must fit `type`. A reference is valid until the next allocation. Typed arrays are noted in `copies`. */
  *convert(value: Argument, type: JavaType, copies: Copy[]): Task<Value> {
    const { objects, library } = this.runtime;
    const { klass } = type;
    if (klass.primitive) return toPrimitive(value as Scalar, klass.primitive);
    if (value === null) return NULL;
    if (value instanceof Root) return this.handles.read(value);
    if (Array.isArray(value) || value instanceof Composite) {
      if (this.implements(value, klass)) return yield* this.implementations.instance(value.source, klass);
      const container = chooseContainer(this.runtime, value, type) as Container;
      return yield* container.klass.component
        ? this.newArray(container, copies)
        : this.newCollection(container, copies);
    }
    if (isScalar(value)) {
      const boxed = this.boxedAs(value, klass);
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
    if (value instanceof Composite) return value.kind === 'object' ? 'an object' : `a ${value.kind}`;
    if (typeof value === 'string') return 'a string';
    if (typeof value === 'bigint') return `${value}n`;
    return value === null || isScalar(value) ? String(value) : typeName(this.classOf(value).descriptor);
  }

  /** A sentence that follows a message and says why a value does not fit, if that may not be plain. Else nothing. */
  explain(value: Argument, type: JavaType): string {
    if (!Array.isArray(value) && !(value instanceof Composite)) return '';
    const container = chooseContainer(this.runtime, value, type);
    for (const [at, item] of container?.items.entries() ?? []) {
      const wanted = typeOfItem(container as Container, at);
      if (this.rank(item, wanted) !== NO_FIT) continue;
      const misfit = ` It holds ${this.describe(item)}, where ${typeName(wanted.klass.descriptor)} is wanted.`;
      return this.explain(item, wanted) || misfit;
    }
    if (container || Array.isArray(value) || value.kind === 'Map' || value.kind === 'Set') return '';
    const advice = type.klass.name === 'java/lang/Object' ? ', so name one with vm.implement' : '';
    const objection = this.implementations.objection(value.source, type.klass);
    return objection ? ` ${objection.replace(/^the/, 'The')}${advice}.` : '';
  }

  private implements(value: Composite | Argument[], klass: Klass): value is Composite {
    const mayHaveMethods = value instanceof Composite && (value.kind === 'function' || value.kind === 'object');
    return mayHaveMethods && klass.isInterface && !this.implementations.objection(value.source, klass);
  }

  private rankContainer(container: Container, wanted: Klass): number {
    const { klass, place, items } = container;
    const worst = items.reduce<number>(
      (rank, item, at) => Math.max(rank, this.rank(item, typeOfItem(container, at))),
      0,
    );
    if (klass.component) return worst + (klass === wanted ? 0 : 2 * BOXED);
    // The type of a collection's elements is erased, so it does not make one overload better than another.
    return worst === NO_FIT ? NO_FIT : ADAPTED + place;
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

  private *newArray({ klass, items, types: [type] }: Container, copies: Copy[]): Task<Ref> {
    const { objects } = this.runtime;
    const { descriptor } = type.klass;
    const array = objects.hold(objects.newArray(klass, items.length));
    for (const [index, item] of items.entries()) {
      const element = yield* this.convert(item, type, copies);
      objects.write(array.ref + elementsOffset(descriptor) + index * sizeOfType(descriptor), descriptor, element);
    }
    return array.ref;
  }

  private *newCollection({ klass, items, types }: Container, copies: Copy[]): Task<Ref> {
    const { runtime } = this;
    const isMap = types.length === 2;
    const insert = isMap ? klass.method('put', `(${OBJECT}${OBJECT})${OBJECT}`) : klass.method('add', `(${OBJECT})Z`);
    const collection = yield* construct(runtime, klass.name, '()V');
    const parts = types.map(() => runtime.objects.hold(NULL));
    for (let start = 0; start < items.length; start += types.length) {
      for (const [at, type] of types.entries())
        parts[at].ref = (yield* this.convert(items[start + at], type, copies)) as Ref;
      yield* call(insert, collection.ref, ...parts.map(({ ref }) => ref));
    }
    return collection.ref;
  }
}
