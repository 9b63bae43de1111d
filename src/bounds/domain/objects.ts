/**
 * The fields of the objects that the call has made. An object is tracked only while no other thread can reach it. Once it
 * is stored where one might, it is released, and is then one of all the objects of its class.
 */

import type { Field } from '../../runtime/classes/klass.ts';
import { ANY_LENGTH, hull, type Merge, type Range } from './ranges.ts';
import {
  exactly,
  isReference,
  isTracked,
  joinSorts,
  joinValues,
  lengthOf,
  type Reference,
  type Sort,
  type Value,
  withoutDrift,
} from './values.ts';

/** One value stands for all the elements of an array. */
export type Slot = Field | 'elements';

/** A released object has the sort that it has become. */
type Entry = { readonly slots: ReadonlyMap<Slot, Value>; readonly became?: undefined } | { readonly became: Sort };

export type Objects = ReadonlyMap<Sort, Entry>;

export const NO_OBJECTS: Objects = new Map();

/** Whether the field gives its object's `length`. Nothing but a constructor writes these two. */
export function givesLength({ owner, name }: Field): boolean {
  return name === { 'java/lang/String': 'value', 'java/lang/Throwable': 'detailMessage' }[owner.name];
}

const trackedIn = (value: Value): readonly Sort[] => (isReference(value) ? value.sorts.filter(isTracked) : []);
const entryOf = (objects: Objects, sort: Sort): Entry => objects.get(sort) as Entry;

/** The value with each released object replaced by what it has become. */
export function resolve<Given extends Value>(objects: Objects, value: Given): Given {
  if (!isReference(value) || !value.sorts.some((sort) => objects.get(sort)?.became)) return value;
  const sorts = value.sorts.map((sort) => objects.get(sort)?.became ?? sort);
  return { ...value, sorts: joinSorts([], sorts) };
}

/** `unset` is the answer while the field that gives the length is null. */
function measure(objects: Objects, sort: Sort, unset: Range): Range {
  const entry = objects.get(sort);
  if (!entry || entry.became) return (entry?.became ?? sort).length;
  for (const [slot, value] of entry.slots) {
    if (slot === 'elements' || !givesLength(slot)) continue;
    const { mayBeNull, sorts } = value as Reference;
    const lengths = sorts.map((inner) => measure(objects, inner, ANY_LENGTH));
    return (mayBeNull ? [unset, ...lengths] : lengths).reduce(hull);
  }
  return sort.length;
}

/** The length of the strings or the arrays that a reference may be to. It must have some sort. */
export function measureAll(objects: Objects, reference: Reference): Range {
  if (!reference.sorts.some(isTracked)) return lengthOf(reference);
  return reference.sorts.map((sort) => measure(objects, sort, ANY_LENGTH)).reduce(hull);
}

function reachable(objects: Objects, roots: Iterable<Sort>): Set<Sort> {
  const found = new Set(roots);
  for (const sort of found) {
    const entry = entryOf(objects, sort);
    if (!entry.became) for (const value of entry.slots.values()) for (const inner of trackedIn(value)) found.add(inner);
  }
  return found;
}

function releaseSorts(objects: Objects, sorts: readonly Sort[], unset = ANY_LENGTH): Objects {
  if (sorts.every((sort) => entryOf(objects, sort).became)) return objects;
  const after = new Map(objects);
  for (const sort of reachable(objects, sorts)) {
    after.set(sort, { became: exactly(sort.klass, measure(objects, sort, sorts.includes(sort) ? unset : ANY_LENGTH)) });
  }
  return after;
}

/** Releases all that the values reach. `unset` is the length of one whose constructor has run, and has given it none. */
export function release(objects: Objects, values: readonly Value[], unset?: Range): Objects {
  return objects.size === 0 ? objects : releaseSorts(objects, values.flatMap(trackedIn), unset);
}

export function withObject(objects: Objects, sort: Sort, slots: ReadonlyMap<Slot, Value>): Objects {
  return new Map(objects).set(sort, { slots });
}

/** The object must be tracked, and not released. */
export function slotsOf(objects: Objects, sort: Sort): ReadonlyMap<Slot, Value> {
  return (objects.get(sort) as Entry & { became: undefined }).slots;
}

/** `target` must be resolved. The old value is gone only if the store is certainly to that one place. */
export function store(objects: Objects, target: Reference, slot: Slot, given: Value): Objects {
  let after = objects;
  const replaces = target.sorts.length === 1 && slot !== 'elements';
  for (const sort of trackedIn(target)) {
    const slots = slotsOf(objects, sort);
    if (!slots.has(slot)) continue;
    const value = replaces ? withoutDrift(given) : joinValues(slots.get(slot), withoutDrift(given));
    if (value !== slots.get(slot)) after = withObject(after, sort, new Map(slots).set(slot, value));
  }
  return target.sorts.every(isTracked) ? after : release(after, [given]);
}

/** The part that a callee can reach from its arguments. */
export function reachedFrom(objects: Objects, values: readonly Value[]): Objects {
  const roots = objects.size === 0 ? [] : values.flatMap(trackedIn);
  if (roots.length === 0) return NO_OBJECTS;
  return new Map([...reachable(objects, roots)].map((sort) => [sort, entryOf(objects, sort)]));
}

/**
 * Releases the objects from the id `firstReleased` on, and forgets all that neither the values reach nor the callers
 * may, who have the `pinned` ones. The values are resolved in place.
 */
export function tidy(given: Objects, values: Value[][], pinned: Objects, firstReleased: number): Objects {
  if (given.size === 0) return given;
  const late = [...given.keys()].filter(({ id }) => (id as number) >= firstReleased);
  const objects = releaseSorts(given, late);
  const roots = [...pinned.keys()];
  for (const list of values) {
    for (let at = 0; at < list.length; at++) {
      if (!isReference(list[at])) continue;
      list[at] = resolve(objects, list[at]);
      roots.push(...trackedIn(list[at]));
    }
  }
  const live = reachable(objects, roots);
  if (live.size === objects.size && ![...live].some((sort) => entryOf(objects, sort).became && !pinned.has(sort))) {
    return objects;
  }
  const kept = new Map<Sort, Entry>();
  for (const sort of live) {
    const entry = entryOf(objects, sort);
    if (!entry.became) kept.set(sort, { slots: mapSlots(entry.slots, (value) => resolve(objects, value)) });
    else if (pinned.has(sort)) kept.set(sort, entry);
  }
  return kept;
}

function mapSlots(slots: ReadonlyMap<Slot, Value>, change: (value: Value, slot: Slot) => Value) {
  let changed = slots;
  for (const [slot, value] of slots) {
    const next = change(value, slot);
    if (next !== value) changed = new Map(changed).set(slot, next);
  }
  return changed;
}

function joinEntries(a: Entry, b: Entry, merge: Merge): Entry {
  if (a.became || b.became) {
    const [became] = joinSorts([a.became as Sort], [b.became as Sort], merge);
    return became === a.became ? a : { became };
  }
  const slots = mapSlots(a.slots, (value, slot) => joinValues(value, b.slots.get(slot), merge));
  return slots === a.slots ? a : { slots };
}

/** Stands for both. It is `first` itself, if that does. An object that one of them lacks does not exist on that path. */
export function joinObjects(first: Objects, second: Objects, merge: Merge = hull): Objects {
  if (first === second) return first;
  const behind = (own: Objects, other: Objects): Sort[] =>
    [...own.keys()].filter((sort) => other.get(sort)?.became && !entryOf(own, sort).became);
  const [a, b] = [releaseSorts(first, behind(first, second)), releaseSorts(second, behind(second, first))];
  if (a !== first || b !== second) return joinObjects(a, b, merge);
  let joined: Map<Sort, Entry> | undefined;
  for (const [sort, other] of b) {
    const own = a.get(sort);
    const entry = own && own !== other ? joinEntries(own, other, merge) : other;
    if (entry === own) continue;
    joined ??= new Map(a);
    joined.set(sort, entry);
  }
  return joined ?? a;
}
