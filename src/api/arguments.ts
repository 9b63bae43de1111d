/** JavaScript values on their way into Java: checked, and with their handles held. */

import { InputError } from '../host/input-error.ts';
import { type Handles, ObjectHandle, type Root } from './handles.ts';
import { elementTypeOf } from './typed-arrays.ts';
import type { PrimitiveArray } from './types.ts';

export type Scalar = boolean | number | bigint | string;
export type Argument = null | Scalar | PrimitiveArray | Root | Argument[];

/** Java's limit, which also stops at an array that holds itself. */
const MAX_DIMENSIONS = 255;

export function isScalar(value: unknown): value is Scalar {
  const type = typeof value;
  return type === 'number' || type === 'string' || type === 'bigint' || type === 'boolean';
}

function kindOf(value: unknown): string {
  if (value === undefined) return 'undefined';
  return `A value of the type ${typeof value === 'object' ? (value?.constructor?.name ?? 'Object') : typeof value}`;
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
    if (!Array.isArray(value)) {
      const choices = 'null, a boolean, a number, a bigint, a string, an array, a typed array or a handle';
      throw new InputError(`${kindOf(value)} has no form in Java. Give ${choices}.`);
    }
    if (depth >= MAX_DIMENSIONS) throw new InputError(`A Java array has at most ${MAX_DIMENSIONS} dimensions.`);
    return Array.from(value, (element) => this.take(element, depth + 1));
  }

  release(): void {
    for (const root of this.roots.splice(0)) this.handles.release(root);
  }
}
