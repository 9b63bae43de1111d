/** Which templates read and write what, and the values that memory is known to hold at a point. */

import { Limits } from '../../policy/tuning.ts';
import type { Node } from './ir.ts';

/**
 * A node's `location` is the `Field` that it accesses, or for an array element the letter that its bytecode starts with.
 * Only this thread runs until compiled code is left, so nothing else can change either, volatile or not.
 */
export const ANYWHERE = Symbol('anywhere');
/** For loads that always give the same value. */
export const IMMUTABLE = Symbol('immutable');

export function isStore({ kind, location }: Node): boolean {
  return location === ANYWHERE || (location !== undefined && kind === 'V');
}

export function sameValue(a: Node | undefined, b: Node | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  const x = a.root;
  const y = b.root;
  return x === y || (!x.block && !y.block && x.kind === y.kind && x.operand === y.operand && x.bits === y.bits);
}

/** A list that blocks share the tails of. */
export class Contents {
  readonly size: number;

  constructor(
    readonly location: unknown,
    readonly object: Node | undefined,
    readonly index: Node | undefined,
    readonly value: Node,
    readonly rest: Contents | undefined,
  ) {
    this.size = rest ? rest.size + 1 : 1;
  }

  /** The same entry in front of another list. */
  before(rest: Contents | undefined): Contents {
    return rest === this.rest ? this : new Contents(this.location, this.object, this.index, this.value, rest);
  }
}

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

function newest(contents: Contents | undefined, count: number): Contents | undefined {
  return count === 0 ? undefined : contents?.before(newest(contents.rest, count - 1));
}

export function remember(
  contents: Contents | undefined,
  location: unknown,
  value: Node,
  object?: Node,
  index?: Node,
): Contents {
  const rest = contents?.size === Limits.REMEMBERED ? newest(contents, Limits.REMEMBERED / 2) : contents;
  return new Contents(location, object, index, value, rest);
}

export function forget(contents: Contents | undefined, location: unknown): Contents | undefined {
  if (!contents) return undefined;
  const rest = forget(contents.rest, location);
  return contents.location === location ? rest : contents.before(rest);
}

export function intersect(a: Contents | undefined, b: Contents | undefined): Contents | undefined {
  if (a === b) return a;
  if (!a || !b) return undefined;
  const rest = intersect(a.rest, b);
  return recall(b, a.location, a.object, a.index) === a.value ? a.before(rest) : rest;
}
