/** What is known of the value in a local, on the operand stack or in a field. */

import type { Klass } from '../../runtime/classes/klass.ts';
import { ANY_LENGTH, hull, type Merge, type Range, range } from './ranges.ts';

/** A set of objects. With an `id` it is a single one, which the call has made, and whose fields `Objects` tracks. */
export interface Sort {
  readonly klass: Klass;
  /** If not, any subtype is possible too. */
  readonly isExact: boolean;
  /** Of an array, a string, or an exception's message. */
  readonly length: Range;
  readonly id?: number;
  /** By name, what certain fields hold at all times. */
  readonly fields?: ReadonlyMap<string, Reference>;
}

export interface Reference {
  readonly mayBeNull: boolean;
  readonly sorts: readonly Sort[];
}

/** Undefined for a float, a double, the second slot of a long, and a dead local. */
export type Value = Range | Reference | undefined;

export const NULL: Reference = { mayBeNull: true, sorts: [] };

export const isRange = (value: Value): value is Range => value !== undefined && 'bits' in value;
export const isReference = (value: Value): value is Reference => value !== undefined && 'sorts' in value;
export const isTracked = (sort: Sort): boolean => sort.id !== undefined;

export function referenceTo(sort: Sort, mayBeNull = false): Reference {
  return { mayBeNull, sorts: [sort] };
}

export function exactly(klass: Klass, length = ANY_LENGTH): Sort {
  return { klass, isExact: true, length };
}

export function anyOf(klass: Klass, length = ANY_LENGTH): Sort {
  return { klass, isExact: klass.isLeaf, length };
}

/** The reference must have some sort. */
export function lengthOf({ sorts }: Reference): Range {
  return sorts.length === 1 ? sorts[0].length : sorts.map(({ length }) => length).reduce(hull);
}

export function withoutDrift(value: Value): Value {
  return isRange(value) && value.drift ? range(value.low, value.high, value.bits) : value;
}

function isAlike(a: Sort, b: Sort): boolean {
  return a.id === b.id && a.klass === b.klass && a.isExact === b.isExact && a.fields === b.fields;
}

/** Gives `sorts` itself if it holds the others already. */
export function joinSorts(sorts: readonly Sort[], others: readonly Sort[], merge = hull): readonly Sort[] {
  let all = sorts;
  for (const other of others) {
    const at = all.findIndex((sort) => isAlike(sort, other));
    const length = at < 0 ? other.length : merge(all[at].length, other.length);
    if (at < 0) all = [...all, other];
    else if (length !== all[at].length) all = all.with(at, { ...other, length });
  }
  return all;
}

/** A value that stands for both. It is `a` itself, if that does. */
export function joinValues(a: Value, b: Value, merge: Merge = hull): Value {
  if (a === b) return a;
  if (isRange(a)) return isRange(b) && a.bits === b.bits ? merge(a, b) : undefined;
  if (!a || !isReference(b)) return undefined;
  const sorts = joinSorts(a.sorts, b.sorts, merge);
  const mayBeNull = a.mayBeNull || b.mayBeNull;
  return sorts === a.sorts && mayBeNull === a.mayBeNull ? a : { mayBeNull, sorts };
}

/** Equal for equal values that have no tracked objects. */
export function keyOf(value: Value): string {
  if (!value) return '';
  if (isRange(value)) return `${value.low} ${value.high}`;
  const sorts = value.sorts.map(({ klass, isExact, length, fields }) => [klass.id, isExact, keyOf(length), !fields]);
  return `${value.mayBeNull} ${sorts.join(' ')}`;
}

function mayShareInstances(a: Klass, b: Klass): boolean {
  if (a.isSubtypeOf(b) || b.isSubtypeOf(a)) return true;
  if (a.component && b.component) return mayShareInstances(a.component, b.component);
  return (a.isInterface || b.isInterface) && ![a, b].some((klass) => klass.isLeaf || klass.component);
}

/** Divides sorts into the objects that may be instances of a class, and those that may not be. */
export function partition(sorts: readonly Sort[], klass: Klass): { passing: readonly Sort[]; failing: Sort[] } {
  const failing = sorts.filter((sort) => !sort.klass.isSubtypeOf(klass));
  if (failing.length === 0) return { passing: sorts, failing };
  const passing = sorts.flatMap((sort) => {
    if (!failing.includes(sort)) return sort;
    return sort.isExact || !mayShareInstances(sort.klass, klass) ? [] : anyOf(klass, sort.length);
  });
  return { passing: joinSorts([], passing), failing };
}
