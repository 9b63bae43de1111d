/** The bytecodes that make objects, and the constants that the VM makes at their first use. */

import { Access, type ClassFile } from '../../classfile/class-file.ts';
import { instanceBytes } from '../../runtime/classes/class-record.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import { JavaError } from '../../runtime/errors.ts';
import { type Slot, withObject } from '../domain/objects.ts';
import { clamp, isConstant, type Range, range, TYPE_RANGES } from '../domain/ranges.ts';
import { exactly, NULL, type Reference, referenceTo, type Sort, type Value } from '../domain/values.ts';
import type { Context, Frame } from '../frame.ts';
import { describePlace } from '../program/flow.ts';
import { arrayBytes, mirrorBytes, stringBytes, withComponents } from '../program/sizes.ts';
import { describeError, orError } from '../program/world.ts';

/** A length that may be greater than this comes of knowing nothing but its type. */
const VAGUE_LENGTH = 2n ** 28n;
export const INT_DIGITS = '-2147483648'.length;

export function zeroOf(descriptor: string): Value {
  if (descriptor.length > 1) return NULL;
  return TYPE_RANGES[descriptor] && range(0n, 0n, descriptor === 'J' ? 64 : 32);
}

/** Limits a length by the facts. One that names a line of the program holds for all that the library makes for it. */
export function limitLength(frame: Frame, given: Range, what = 'an array'): Range {
  const { facts, values } = frame.context;
  const { via } = frame.legacy;
  const own =
    facts.countAt('array', frame.place) ?? (via && via !== frame.place ? facts.countAt('array', via) : undefined);
  const most = BigInt(Math.min(own ?? Infinity, Number(values.anyLength.high)));
  // A fact does not shrink an array that is known to be larger.
  const length = clamp(given, 0n, most) ?? given;
  if (length.high > VAGUE_LENGTH && !isConstant(length) && own === undefined) {
    frame.lack((place) => [
      `Nothing bounds the length of ${what} at ${place}.`,
      `array ${describePlace(via ?? frame.place)} <= LENGTH`,
    ]);
  }
  return range(length.low, length.high);
}

export function newString(frame: Frame, length: Range): Reference {
  const { world } = frame.context;
  frame.allocate(stringBytes(world, Number(length.high)));
  return referenceTo(exactly(world.boot('java/lang/String'), length));
}

export function internOnce(context: Context, text: string): void {
  context.statics.allocateOnce(text, stringBytes(context.world, text.length));
}

export function mirrorOnce(context: Context, klass: Klass): void {
  for (const each of withComponents(klass)) context.statics.allocateOnce(each, mirrorBytes(context.world));
}

/** An `ldc` of anything but a number. */
export function loadConstant(frame: Frame): boolean {
  const { context, method, state } = frame;
  const { world, values } = context;
  const { operand } = frame.step.instruction;
  const constant = (method.owner.file as ClassFile).pool.get(operand);
  frame.mayRunShort();
  if (constant.tag === 'String') {
    internOnce(context, constant.value);
    state.push(referenceTo(exactly(world.boot('java/lang/String'), range(BigInt(constant.value.length)))));
    return true;
  }
  const klass =
    constant.tag === 'Class' ? orError(() => world.runtime.resolver.klass(method.owner, operand)) : undefined;
  if (klass && !(klass instanceof JavaError)) {
    mirrorOnce(context, klass);
    state.push(referenceTo(exactly(world.boot('java/lang/Class'), values.anyLength)));
    return true;
  }
  const cause = klass ? `does not load. ${describeError(klass)}` : `is a ${constant.tag}, which has no bound.`;
  frame.lack((place) => [`The constant at ${place} ${cause}`]);
  return giveUp(frame);
}

/** Ends a path that a lack has cut short. */
export function giveUp(frame: Frame): false {
  frame.context.isIncomplete = true;
  return false;
}

function instanceFields(klass: Klass | undefined): Field[] {
  return klass
    ? [...instanceFields(klass.superclass), ...klass.fields.filter(({ access }) => !(access & Access.STATIC))]
    : [];
}

function pushTracked(frame: Frame, sort: Sort, slots: ReadonlyMap<Slot, Value>): void {
  const { state } = frame;
  const tracked = frame.track(sort);
  state.objects = withObject(state.objects, tracked, slots);
  state.push(referenceTo(tracked));
}

export function newInstance(frame: Frame, klass: Klass): boolean {
  frame.allocate(instanceBytes(klass));
  // The collector writes to a reference object, whoever can reach it.
  if (klass.isSubtypeOf(frame.context.world.boot('java/lang/ref/Reference')))
    frame.state.push(referenceTo(exactly(klass)));
  else
    pushTracked(
      frame,
      exactly(klass),
      new Map(instanceFields(klass).map((field) => [field, zeroOf(field.descriptor)])),
    );
  return true;
}

/** Checks and pops so many lengths, the outermost first. Undefined if one is certainly negative. */
function takeLengths(frame: Frame, count: number): Range[] | undefined {
  const { state } = frame;
  const given = Array.from({ length: count }, (_, at) => state.operandAt(count - at).value);
  if (given.some(({ low }) => low < 0n)) frame.mayRaise('java/lang/NegativeArraySizeException', INT_DIGITS);
  if (given.some(({ high }) => high < 0n)) return undefined;
  const lengths = given.map((length, at) => {
    const checked = clamp(length, 0n, length.high) as Range;
    const limited = limitLength(frame, checked);
    state.refine(count - at, clamp(checked, limited.low, limited.high));
    return limited;
  });
  state.pop(count);
  return lengths;
}

export function newArray(frame: Frame, klass: Klass, dimensions: number): boolean {
  const lengths = takeLengths(frame, dimensions);
  if (!lengths) return false;
  const components = withComponents(klass).slice(1);
  const bytesFrom = (depth: number): number => {
    const length = Number(lengths[depth].high);
    return (
      arrayBytes(components[depth].descriptor, length) + (depth + 1 < dimensions ? length * bytesFrom(depth + 1) : 0)
    );
  };
  frame.allocate(bytesFrom(0));
  const [component] = components;
  const sort = exactly(klass, lengths[0]);
  const element = dimensions > 1 ? referenceTo(exactly(component, lengths[1])) : zeroOf(component.descriptor);
  // Other elements seldom decide how long a loop runs.
  if (component.primitive === 'I' || !component.primitive) pushTracked(frame, sort, new Map([['elements', element]]));
  else frame.state.push(referenceTo(sort));
  return true;
}
