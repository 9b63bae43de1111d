/** Methods written in TypeScript. */

import type { Method } from './classes/method.ts';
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

export type NativeFinder = (method: Method) => Native | undefined;
