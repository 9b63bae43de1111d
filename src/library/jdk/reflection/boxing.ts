/** Boxes, unboxes and widens values, as reflection does. Types are field descriptors. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { JavaError } from '../../../runtime/errors.ts';
import { FLOAT, roundBinary } from '../../../runtime/float-rounding.ts';
import type { Task, Value } from '../../../runtime/threads/thread.ts';
import { WIDER, WRAPPERS } from '../../dynamic/conversions.ts';
import type { Jdk } from '../jdk.ts';

const PRIMITIVES = new Map(Object.entries(WRAPPERS).map(([primitive, wrapper]) => [wrapper, primitive]));

export function mismatch(): JavaError {
  return new JavaError('IllegalArgumentException', 'argument type mismatch');
}

/** JLS 5.1.2. */
export function widen(value: Value, from: string, to: string): Value {
  if (from === to) return value;
  if (!WIDER[from]?.includes(to)) throw mismatch();
  if (typeof value !== 'bigint') return to === 'J' ? BigInt(value as number) : value;
  if (to === 'D') return Number(value);
  return value < 0n ? -roundBinary(-value, 0, FLOAT) : roundBinary(value, 0, FLOAT);
}

/** The value in a box, as the primitive type `to`. */
export function unbox(jdk: Jdk, object: Ref, to: string): Value {
  if (object === NULL) throw new JavaError('IllegalArgumentException');
  const { name } = jdk.runtime.classes.of(object);
  const from = PRIMITIVES.get(name);
  if (!from) throw mismatch();
  return widen(jdk.class(name).get(object, 'value'), from, to);
}

/** A reference stays as it is, and nothing becomes null. */
export function* box(jdk: Jdk, value: Value, type: string): Task<Ref> {
  if (type.length > 1 || type === 'V') return (value ?? NULL) as Ref;
  const wrapper = jdk.class(WRAPPERS[type]);
  yield* wrapper.initialise();
  const object = wrapper.allocate();
  wrapper.set(object, 'value', value);
  return object.ref;
}
