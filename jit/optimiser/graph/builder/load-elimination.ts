/**
 * Load elimination: the values that memory is known to hold at a point, since they were just read or written. It is
 * done while the graph is built, because the class of a value that was stored can let a later call be inlined.
 */

import { Limits } from '../../../policy/tuning.ts';
import type { Node, Subject } from '../ir.ts';

/** A list that blocks share the tails of. */
export class Contents {
  readonly size: number;

  constructor(
    readonly location: Subject,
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
  location: Subject,
  object?: Node,
  index?: Node,
): Node | undefined {
  for (let entry = contents; entry; entry = entry.rest) {
    if (entry.location === location && entry.object === object && entry.index === index) return entry.value;
  }
  return undefined;
}

function newest(contents: Contents | undefined, count: number): Contents | undefined {
  return count === 0 ? undefined : contents?.before(newest(contents.rest, count - 1));
}

export function remember(
  contents: Contents | undefined,
  location: Subject,
  value: Node,
  object?: Node,
  index?: Node,
): Contents {
  const rest = contents?.size === Limits.REMEMBERED ? newest(contents, Limits.REMEMBERED / 2) : contents;
  return new Contents(location, object, index, value, rest);
}

export function forget(contents: Contents | undefined, location: Subject): Contents | undefined {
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
