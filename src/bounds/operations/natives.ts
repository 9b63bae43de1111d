/** What the natives of the embedded library allocate, throw and return. None of these calls Java code. */

import { resultOf, slotsOf } from '../../classfile/descriptors.ts';
import { instanceBytes } from '../../runtime/classes/class-record.ts';
import { measureAll, release, resolve, store } from '../domain/objects.ts';
import { ANY, ANY_LENGTH, greatest, hull, least, type Range, range } from '../domain/ranges.ts';
import { RETURNED } from '../domain/state.ts';
import {
  anyOf,
  exactly,
  isReference,
  NULL,
  type Reference,
  referenceTo,
  type Sort,
  type Value,
} from '../domain/values.ts';
import type { Frame } from '../frame.ts';
import { nameOf } from '../program/flow.ts';
import { arrayBytes, backtraceBytes, mirrorBytes } from '../program/sizes.ts';
import { accepts, arrayLength, elementsOf } from './accesses.ts';
import { INT_DIGITS, limitLength, mirrorOnce, newString } from './allocation.ts';

interface NativeCall {
  readonly frame: Frame;
  /** Each takes the slot of an argument. */
  number(slot: number): Range;
  reference(slot: number): Reference;
  /** Says that the native works through so many elements: the product of these counts. */
  visits(...counts: Range[]): void;
}

/** Gives the result, if it knows more of it than its type. */
type Summary = ((call: NativeCall) => Value) | ((call: NativeCall) => void);

/** The longest fixed text in a message of a native. */
const WORDS = 140;
const MAX_DIMENSIONS = 255;

const plain: Summary = () => {};
const within =
  (low: number, high: number): Summary =>
  () =>
    range(BigInt(low), BigInt(high));
const throwing =
  (...classNames: string[]): Summary =>
  ({ frame }) => {
    for (const name of classNames) frame.mayRaise(`java/lang/${name}`, WORDS);
  };
const choosing =
  (choose: typeof least): Summary =>
  ({ frame, number }) => {
    const type = resultOf(frame.method.descriptor);
    if (type !== 'I' && type !== 'J') return undefined;
    const [a, b] = [number(0), number(slotsOf(type))];
    return range(choose(a.low, b.low), choose(a.high, b.high), a.bits);
  };
const makingString =
  (most: number): Summary =>
  ({ frame }) =>
    newString(frame, range(1n, BigInt(most)));

const absolute: Summary = ({ frame, number }) => {
  if (!/^\([IJ]/.test(frame.method.descriptor)) return undefined;
  const { low, high, bits } = number(0);
  return low === ANY[bits].low ? ANY[bits] : range([low, -high, 0n].reduce(greatest), greatest(-low, high), bits);
};

/** The mirror of a class that is not known, and of each of its components. */
function anyMirror({ frame }: NativeCall, count = 1): void {
  frame.allocate(count * mirrorBytes(frame.context.world));
}

const getClass: Summary = (call) => {
  const { context } = call.frame;
  const { sorts } = call.reference(0);
  const objects = context.world.runtime.classes.arrayOf(context.world.boot('java/lang/Object'));
  const open = sorts.filter(({ isExact }) => !isExact);
  for (const { klass, isExact } of sorts) if (isExact) mirrorOnce(context, klass);
  const mayBeArray = open.some(({ klass }) => klass.component || objects.isSubtypeOf(klass));
  anyMirror(call, mayBeArray ? MAX_DIMENSIONS + 1 : Math.min(open.length, 1));
  return referenceTo(exactly(context.world.boot('java/lang/Class')));
};

const clone: Summary = ({ frame, reference, visits }) => {
  const { state } = frame;
  const { world } = frame.context;
  const original = reference(0);
  const bytesOf = (sort: Sort): number => {
    const { klass, isExact } = sort;
    if (!klass.component)
      return Math.max(...(isExact ? [klass] : [klass, ...world.instantiableAs(klass)]).map(instanceBytes));
    const length = limitLength(frame, sort.length);
    visits(length);
    return arrayBytes(klass.component.descriptor, Number(length.high));
  };
  if (original.sorts.some(({ klass }) => !klass.isSubtypeOf(world.boot('java/lang/Cloneable')))) {
    frame.mayRaise('java/lang/CloneNotSupportedException', world.longestName());
  }
  frame.allocate(Math.max(...original.sorts.map(bytesOf)));
  // The copy is not tracked, and has all that the original has.
  state.objects = release(state.objects, [original]);
  return resolve(state.objects, original);
};

const arraycopy: Summary = ({ frame, number, reference, visits }) => {
  const { state } = frame;
  const [source, target, count] = [reference(0), reference(2), number(4)];
  if (source.mayBeNull || target.mayBeNull) frame.mayRaise('java/lang/NullPointerException');
  if (source.sorts.length === 0 || target.sorts.length === 0) return;
  const lengths = [arrayLength(frame, source), arrayLength(frame, target)];
  const fits = (start: Range, { low }: Range): boolean =>
    start.low >= 0n && count.low >= 0n && start.high + count.high <= low;
  if (!fits(number(1), lengths[0]) || !fits(number(3), lengths[1])) {
    frame.mayRaise('java/lang/ArrayIndexOutOfBoundsException', WORDS + 2 * INT_DIGITS);
  }
  visits(range(0n, greatest(0n, [count.high, lengths[0].high, lengths[1].high].reduce(least))));
  const components = [...source.sorts, ...target.sorts].map(({ klass }) => klass.component);
  const isAlike = components.every((component) => component && component.primitive === components[0]?.primitive);
  const elements = isAlike ? elementsOf(frame, source) : undefined;
  state.objects = isAlike ? store(state.objects, target, 'elements', elements) : release(state.objects, [target]);
  if (!isAlike || (isReference(elements) && !accepts(target, elements))) {
    frame.mayRaise('java/lang/ArrayStoreException', WORDS + 2 * frame.context.world.longestName());
  }
};

const captureBacktrace: Summary = ({ frame }) => {
  frame.allocate(backtraceBytes(frame.ancestry.depth + 1));
  return referenceTo(anyOf(frame.context.world.boot('java/lang/Object')));
};

/** There is a message only once there is a backtrace, and an exception that is being constructed has none. */
const helpfulMessage: Summary = ({ frame, reference }) => {
  const { objects } = frame.state;
  const backtrace = frame.context.world.boot('java/lang/Throwable').field('backtrace');
  const isNew = reference(0).sorts.every((sort) => {
    const entry = objects.get(sort);
    return entry && !entry.became && (entry.slots.get(backtrace) as Reference).sorts.length === 0;
  });
  return isNew ? NULL : { ...newString(frame, limitLength(frame, ANY_LENGTH, 'a message')), mayBeNull: true };
};

const className: Summary = ({ frame }) => newString(frame, range(0n, BigInt(frame.context.world.longestName())));

const write =
  (lengthOf: (call: NativeCall) => Range): Summary =>
  (call) => {
    call.visits(lengthOf(call));
    // The host's message for a closed stream or a full disk.
    call.frame.mayRaise('java/io/IOException', 8 * WORDS);
  };

const textLength = ({ frame, reference }: NativeCall, slot: number): Range =>
  reference(slot).sorts.length > 0 ? measureAll(frame.state.objects, reference(slot)) : range(0n);

const each = (names: string, summary: Summary): Record<string, Summary> =>
  Object.fromEntries(names.split(' ').map((name) => [name, summary]));

const BIT_COUNTS = 'bitCount numberOfLeadingZeros numberOfTrailingZeros';
const MATH = {
  ...each('sqrt floor ceil rint sin cos tan asin acos atan atan2 sinh cosh tanh', plain),
  ...each('exp expm1 log log10 log1p pow cbrt hypot fma', plain),
  min: choosing(least),
  max: choosing(greatest),
  abs: absolute,
};

/** By class and name. */
const SUMMARIES: Readonly<Record<string, Readonly<Record<string, Summary>>>> = {
  'java/lang/Math': MATH,
  'java/lang/StrictMath': MATH,
  'java/util/Random': { strictLog: plain },
  'java/lang/Integer': { ...each(BIT_COUNTS, within(0, 32)), ...each('rotateLeft rotateRight', plain) },
  'java/lang/Long': { ...each(BIT_COUNTS, within(0, 64)), ...each('rotateLeft rotateRight', plain) },
  'java/lang/Float': { ...each('floatToRawIntBits intBitsToFloat', plain), toString: makingString(16) },
  'java/lang/Double': { ...each('doubleToRawLongBits longBitsToDouble', plain), toString: makingString(26) },
  'java/lang/Character': each(
    'getType isUnicodeAlphabetic isUnicodeUpperCase isUnicodeLowerCase toUnicodeUpperCase toUnicodeLowerCase toUnicodeTitleCase',
    plain,
  ),
  'java/lang/Object': {
    getClass,
    clone,
    hashCode: plain,
    ...each('notify notifyAll', throwing('IllegalMonitorStateException')),
    wait: throwing('IllegalMonitorStateException', 'IllegalArgumentException', 'InterruptedException'),
  },
  'java/lang/System': { ...each('currentTimeMillis nanoTime identityHashCode', plain), arraycopy },
  'java/lang/Runtime': each('halt gc freeMemory totalMemory maxMemory availableProcessors', plain),
  'java/lang/Thread': {
    ...each('currentThread yield activeCount', plain),
    holdsLock: throwing('NullPointerException'),
    sleep: throwing('IllegalArgumentException', 'InterruptedException'),
  },
  'java/lang/Class': {
    ...each('isInstance isArray isInterface isPrimitive isHidden getModifiers desiredAssertionStatus0', plain),
    isAssignableFrom: throwing('NullPointerException'),
    ...each('getSuperclass getPrimitiveClass', (call) => anyMirror(call)),
    binaryName: className,
  },
  'java/lang/Throwable': { captureBacktrace },
  'java/lang/NullPointerException': { helpfulMessage },
  'java/lang/ref/Reference': { reachabilityFence: plain },
  'java/lang/Chars': {
    shared({ number, visits }) {
      visits(number(3));
      return hull(range(0n), range(number(3).high));
    },
    find({ number, visits }) {
      visits(number(3));
      return hull(range(-1n), range(number(3).high - 1n));
    },
    findText({ number, visits }) {
      // At worst, the whole text is compared at each place.
      visits(number(1), number(3));
      return hull(range(-1n), range(number(1).high - 1n));
    },
    hash: (call) => call.visits(textLength(call, 0)),
  },
  'cortado/internal/StandardOutput': {
    writeBytes: write(({ number }) => number(3)),
    writeText: write((call) => textLength(call, 1)),
  },
};

/** For a native of which only a fact tells: it may keep its arguments, and throw anything. */
const declared: Summary = ({ frame }) => {
  const { context, state, method } = frame;
  const bytes = context.facts.countFor('native', method);
  if (bytes === undefined) {
    frame.lack((place) => [`Nothing says what the native ${place} does.`, `native ${nameOf(method)} <= BYTES`]);
  }
  frame.allocate(bytes ?? 0);
  state.objects = release(state.objects, state.locals);
  frame.mayThrow([context.values.anyThrowable, state.fork()]);
};

export function runNative(frame: Frame): void {
  const { context, state, method } = frame;
  const { owner, name } = method;
  const cost = context.costs.ofNative(method);
  if (!cost)
    frame.lack((place) => [
      `The costs have no entry for ${place}. Add "${owner.javaName}.${name}" or "*" to "natives".`,
    ]);
  frame.spend(0, cost?.call ?? 0);
  const known = owner.trusted && Object.hasOwn(SUMMARIES[owner.name] ?? {}, name);
  const result = (known ? SUMMARIES[owner.name][name] : declared)({
    frame,
    number: (slot) => state.locals[slot] as Range,
    reference: (slot) => resolve(state.objects, state.locals[slot] as Reference),
    visits(...counts) {
      if (!cost?.element) return;
      const most = counts.map(({ high }) => Number(limitLength(frame, range(0n, greatest(high, 0n))).high));
      frame.spend(
        0,
        most.reduce((product, count) => product * count, cost.element),
      );
    },
  });
  frame.leave(RETURNED, (result as Value) ?? context.values.any(owner, resultOf(method.descriptor)));
}
