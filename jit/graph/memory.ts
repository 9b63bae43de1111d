/** Which templates read and write what, and the values that memory is known to hold at a point. */

import type { Node } from './ir.ts';

/**
 * A node's `location` is the `Field` that it accesses, or for an array element the letter that its bytecode starts with.
 * Only this thread runs until compiled code is left, so nothing else can change either, volatile or not.
 */
export const ANYWHERE = Symbol('anywhere');
/** For loads that always give the same value. */
export const IMMUTABLE = Symbol('immutable');

export function isStore({ template, location }: Node): boolean {
  return location === ANYWHERE || (location !== undefined && template?.results.length === 0);
}

export function sameValue(a: Node | undefined, b: Node | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  const x = a.root;
  const y = b.root;
  return x === y || (!x.block && !y.block && x.kind === y.kind && x.operand === y.operand && x.bits === y.bits);
}

/** A list that blocks share the tails of. */
export interface Contents {
  readonly location: unknown;
  readonly object: Node | undefined;
  readonly index: Node | undefined;
  readonly value: Node;
  readonly rest: Contents | undefined;
  readonly size: number;
}

/** Keeps searches short, and values from staying in registers for long. */
const MAX_REMEMBERED = 24;

export function recall(
  contents: Contents | undefined,
  location: unknown,
  object?: Node,
  index?: Node,
): Node | undefined {
  for (let entry = contents; entry; entry = entry.rest) {
    if (entry.location === location && sameValue(entry.object, object) && sameValue(entry.index, index))
      return entry.value;
  }
  return undefined;
}

export function remember(
  contents: Contents | undefined,
  location: unknown,
  value: Node,
  object?: Node,
  index?: Node,
): Contents {
  const rest = contents?.size === MAX_REMEMBERED ? keep(contents, ({ size }) => size > MAX_REMEMBERED / 2) : contents;
  return { location, object, index, value, rest, size: (rest?.size ?? 0) + 1 };
}

export function keep(contents: Contents | undefined, stays: (entry: Contents) => boolean): Contents | undefined {
  if (!contents) return undefined;
  const rest = keep(contents.rest, stays);
  if (!stays(contents)) return rest;
  if (rest === contents.rest) return contents;
  const { location, object, index, value } = contents;
  return { location, object, index, value, rest, size: (rest?.size ?? 0) + 1 };
}

export function intersect(a: Contents | undefined, b: Contents | undefined): Contents | undefined {
  return a === b ? a : keep(a, ({ location, object, index, value }) => recall(b, location, object, index) === value);
}
