/** Methods written in TypeScript. */

import type { Memory } from '../heap/memory.ts';
import type { Task, Value } from './threads/thread.ts';

// biome-ignore lint/suspicious/noConfusingVoidType: a native for a void method has no return statement.
export type NativeResult = Value | boolean | void;

/**
 * Takes the receiver and the arguments: a `bigint` for a long, a `Ref` for a reference, and a number for the rest,
 * booleans included. It fails by throwing a `JavaError`, and is called again from its start if it throws `Retry`.
 *
 * To call Java code or to block, it is a generator. A `Ref` is stale after any allocation or `yield`, so keep it with
 * `objects.hold`.
 */
export type Native = (...args: never[]) => NativeResult | Task<NativeResult>;

/** The natives of one class, by name and descriptor, as in `'hashCode()I'`. */
export type Natives = Readonly<Record<string, Native>>;

type Callable = (...args: Value[]) => NativeResult | Task<NativeResult>;

/** Calls a native with the arguments in the frame at `fp`, whose kinds are `slots`. */
export function callNative(native: Native, slots: string, { i32, view }: Memory, fp: number): ReturnType<Native> {
  const args: Value[] = [];
  for (let slot = 0; slot < slots.length; slot++) {
    const kind = slots[slot];
    const address = fp + 4 * slot;
    if (kind === 'A' || kind === 'I') args.push(i32[address >> 2]);
    else if (kind === 'J') args.push(view.getBigInt64(address, true));
    else if (kind === 'D') args.push(view.getFloat64(address, true));
    else if (kind === 'F') args.push(view.getFloat32(address, true));
  }
  return (native as Callable)(...args);
}
