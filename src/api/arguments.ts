/** JavaScript values on their way into Java: checked, and with their handles held. */

import { InputError } from '../host/input-error.ts';
import { type Handles, ObjectHandle, type Root } from './handles.ts';
import { elementTypeOf } from './typed-arrays.ts';
import type { PrimitiveArray } from './types.ts';

export type Scalar = boolean | number | bigint | string;
export type Argument = null | Scalar | PrimitiveArray | Root | Composite | Argument[];

/** What becomes a collection, or the implementation of an interface, as the parameter asks. */
export class Composite {
  constructor(
    readonly kind: 'Set' | 'Map' | 'function' | 'object',
    readonly source: object,
    /** A set's elements, or keys and values in turn. Undefined for what is no data. */
    readonly items: readonly Argument[] | undefined,
  ) {}
}

/** Java's limit, which also stops at a value that holds itself. */
const MAX_DIMENSIONS = 255;

export function isScalar(value: unknown): value is Scalar {
  const type = typeof value;
  return type === 'number' || type === 'string' || type === 'bigint' || type === 'boolean';
}

/** By name, so that a value from another realm is known too. */
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** An instance of a class is no data, and nor is an object that has both methods and state. */
function isData(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return new Set(Object.values(object).map((value) => typeof value === 'function')).size < 2;
}

function refusal(value: unknown): InputError {
  if (tagOf(value) === 'Promise') return new InputError('A promise has no form in Java. Await it first.');
  const type = typeof value === 'object' ? tagOf(value) : typeof value;
  const what = value === undefined ? 'undefined' : `A value of the type ${type}`;
  const choices = 'null, a boolean, a number, a bigint, a string, an array, a typed array, a Map, a Set';
  return new InputError(`${what} has no form in Java. Give ${choices}, a function, a plain object or a handle.`);
}

/** The arguments of one call. Whoever makes it must `release` it. */
export class Arguments {
  private readonly roots: Root[] = [];

  constructor(private readonly handles: Handles) {}

  /** Throws `InputError` for what has no form in Java. */
  take(value: unknown, depth = 0): Argument {
    if (value === null || isScalar(value) || elementTypeOf(value)) return value as Argument;
    if (value instanceof ObjectHandle) {
      const root = this.handles.use(value);
      this.roots.push(root);
      return root;
    }
    if (typeof value === 'function') return new Composite('function', value, undefined);
    if (depth >= MAX_DIMENSIONS) {
      const limit = `A Java array has at most ${MAX_DIMENSIONS} dimensions`;
      throw new InputError(`${limit}, and no argument may nest deeper than that, or hold itself.`);
    }
    const takeAll = (items: Iterable<unknown>): Argument[] => Array.from(items, (item) => this.take(item, depth + 1));
    if (Array.isArray(value)) return takeAll(value);
    const tag = tagOf(value);
    const object = value as object;
    if (tag === 'Set') return new Composite(tag, object, takeAll(object as Set<unknown>));
    if (tag === 'Map') return new Composite(tag, object, takeAll([...(object as Map<unknown, unknown>)].flat()));
    if (tag !== 'Object') throw refusal(value);
    // As in JSON, a property that is undefined is left out.
    const entries = isData(object) ? Object.entries(object).filter(([, item]) => item !== undefined) : undefined;
    return new Composite('object', object, entries && takeAll(entries.flat()));
  }

  release(): void {
    for (const root of this.roots.splice(0)) this.handles.release(root);
  }
}
