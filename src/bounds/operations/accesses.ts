/** The bytecodes that read, write and test objects, with the exceptions that each may throw. */

import { slotsOf as widthOf } from '../../classfile/descriptors.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import { givesLength, release, resolve, slotsOf, store } from '../domain/objects.ts';
import { clamp, narrowed, type Range, range, TYPE_RANGES } from '../domain/ranges.ts';
import { NO_SOURCE } from '../domain/state.ts';
import {
  exactly,
  isRange,
  isTracked,
  joinValues,
  lengthOf,
  partition,
  type Reference,
  referenceTo,
  type Sort,
  type Value,
} from '../domain/values.ts';
import type { Frame } from '../frame.ts';
import { INT_DIGITS } from './allocation.ts';

/** In the order of the opcodes of array loads, and of stores. */
const ELEMENTS = 'IJFDABCS';
const BAD_INDEX = 'Index  out of bounds for length '.length + 2 * INT_DIGITS;
/** A failed cast names both classes twice, each with its module and its loader. */
const BAD_CAST_WORDS = 160;

function joinOver(sorts: readonly Sort[], valueIn: (sort: Sort) => Value): Value {
  return sorts.map(valueIn).reduce((a, b) => joinValues(a, b));
}

/** What a field or an element of this type holds, once the value is stored. */
function asStored(value: Value, descriptor: string): Value {
  if (descriptor.length > 1) return value;
  return isRange(value) && TYPE_RANGES[descriptor] ? narrowed(value, descriptor) : undefined;
}

export function accessField(frame: Frame, field: Field): boolean {
  const { context, state } = frame;
  const { opcode } = frame.step;
  const width = widthOf(field.descriptor);
  const isPut = opcode === Opcode.putfield || opcode === Opcode.putstatic;
  const isStatic = opcode <= Opcode.putstatic;
  const target = isStatic ? undefined : frame.dereference(isPut ? width + 1 : 1);
  if (!isStatic && !target) return false;
  if (isPut) {
    const value = asStored(state.pop(width), field.descriptor);
    state.objects = target ? store(state.objects, target, field, value) : release(state.objects, [value]);
    context.statics.stored(frame, field, value);
  }
  if (target) state.pop();
  if (isPut) return true;
  const inSort = (sort: Sort): Value => {
    if (isTracked(sort) && slotsOf(state.objects, sort).has(field)) return slotsOf(state.objects, sort).get(field);
    if (!givesLength(field)) return sort.fields?.get(field.name) ?? context.statics.read(frame, field);
    const holder = exactly(context.world.typeOf(field.owner, field.descriptor), sort.length);
    return referenceTo(holder, !holder.klass.component);
  };
  const value = target ? joinOver(target.sorts, inSort) : context.statics.read(frame, field);
  state.push(context.values.constrained(value, context.facts.about('field', field)), width);
  return true;
}

/** `arrays` is resolved, and has some sort. */
export function elementsOf({ state, context }: Frame, arrays: Reference): Value {
  const { values, world } = context;
  return joinOver(arrays.sorts, (sort) =>
    isTracked(sort)
      ? slotsOf(state.objects, sort).get('elements')
      : values.anyOf(sort.klass.component ?? world.boot('java/lang/Object')),
  );
}

/** The length of arrays that have some sort. */
export function arrayLength({ context }: Frame, arrays: Reference): Range {
  const length = lengthOf(arrays);
  return clamp(length, 0n, context.values.anyLength.high) ?? length;
}

/** Whether the arrays take any of the objects. An array of a class that is not final may be one of a subclass. */
export function accepts(arrays: Reference, { sorts }: Reference): boolean {
  return arrays.sorts.every(({ klass: { component }, isExact }) =>
    sorts.every(({ klass }) => isExact && component !== undefined && klass.isSubtypeOf(component)),
  );
}

export function accessElement(frame: Frame): boolean {
  const { state } = frame;
  const { opcode } = frame.step;
  const isStore = opcode >= Opcode.iastore;
  const type = ELEMENTS[opcode - (isStore ? Opcode.iastore : Opcode.iaload)];
  const width = widthOf(type);
  const depth = isStore ? width + 1 : 1;
  const arrays = frame.dereference(depth + 1);
  if (!arrays) return false;
  const index = state.operandAt(depth).value;
  const length = arrayLength(frame, arrays);
  if (index.low < 0n || index.high >= length.low) frame.mayRaise('java/lang/ArrayIndexOutOfBoundsException', BAD_INDEX);
  const checked = clamp(index, 0n, length.high - 1n);
  if (!checked) return false;
  state.refine(depth, checked);
  if (!isStore) {
    state.pop(2);
    state.push(type === 'I' || type === 'A' ? elementsOf(frame, arrays) : TYPE_RANGES[type], width);
    return true;
  }
  if (type === 'A' && !accepts(arrays, state.referenceAt(1))) {
    frame.mayRaise('java/lang/ArrayStoreException', frame.context.world.longestName());
  }
  const value = state.pop(width);
  state.pop(2);
  // One value stands for all the elements, so it cannot be a single object.
  state.objects = release(state.objects, [value]);
  state.objects = store(state.objects, resolve(state.objects, arrays), 'elements', resolve(state.objects, value));
  return true;
}

export function measureArray(frame: Frame): boolean {
  const arrays = frame.dereference(1);
  frame.state.pop();
  if (arrays) frame.state.push(arrayLength(frame, arrays));
  return arrays !== undefined;
}

export function testType(frame: Frame, klass: Klass): boolean {
  const { state } = frame;
  const { mayBeNull, sorts } = state.referenceAt(1);
  const { passing, failing } = partition(sorts, klass);
  if (frame.step.opcode === Opcode.instanceof) {
    state.pop();
    const mayPass = passing.length > 0;
    state.push(range(BigInt(mayPass && !mayBeNull && failing.length === 0), BigInt(mayPass)));
    return true;
  }
  if (failing.length === 0) return true;
  frame.mayRaise('java/lang/ClassCastException', BAD_CAST_WORDS + 4 * frame.context.world.longestName());
  state.refine(1, { mayBeNull, sorts: passing });
  return mayBeNull || passing.length > 0;
}

/** javac keeps what it locks in a local, and unlocks that. Such an unlock cannot fail. */
export function useMonitor(frame: Frame): boolean {
  const { state } = frame;
  const { source } = state.operandAt(1);
  if (frame.step.opcode === Opcode.monitorenter) {
    if (!frame.dereference(1)) return false;
    state.locks = [...state.locks, source];
  } else {
    if (source === NO_SOURCE || source !== state.locks.at(-1)) {
      frame.lack((place) => [`The monitorexit at ${place} is not paired with a monitorenter, as javac pairs them.`]);
    }
    state.locks = state.locks.slice(0, -1);
  }
  state.pop();
  return true;
}
