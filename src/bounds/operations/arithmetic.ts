/** The bytecodes that compute a number, on ranges. */

import { MNEMONICS, Opcode } from '../../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../classfile/stack-effects.ts';
import {
  ANY,
  type Bits,
  clamp,
  covers,
  greatest,
  hull,
  includes,
  isConstant,
  least,
  narrowed,
  type Range,
  range,
  TYPE_RANGES,
  wrapped,
} from '../domain/ranges.ts';
import type { Value } from '../domain/values.ts';
import type { Frame } from '../frame.ts';

type Binary = (a: Range, b: Range) => Range;

/** A double holds every whole number up to this exactly. */
const EXACT_DOUBLES = range(-(2n ** 53n), 2n ** 53n, 64);

export function add(a: Range, b: Range): Range {
  const [moved, by] = a.drift ? [a.drift, b] : [b.drift, a];
  const drift = moved && { ...moved, low: moved.low + by.low, high: moved.high + by.high };
  return wrapped(a.low + b.low, a.high + b.high, a.bits, drift);
}

/** For an operation that is monotonic in each operand. */
function byCorners(a: Range, b: Range, operate: (x: bigint, y: bigint) => bigint): Range {
  const corners = [operate(a.low, b.low), operate(a.low, b.high), operate(a.high, b.low), operate(a.high, b.high)];
  return wrapped(corners.reduce(least), corners.reduce(greatest), a.bits);
}

const negatives = (value: Range): Range | undefined => clamp(value, value.low, -1n);
const present = (...parts: (Range | undefined)[]): Range[] => parts.filter((part) => part !== undefined);

function shifting(shift: (x: bigint, distance: bigint, bits: Bits) => bigint): Binary {
  return (a, b) => {
    const mask = BigInt(a.bits - 1);
    const any = range(0n, mask);
    const distance = isConstant(b) ? range(b.low & mask) : covers(any, b) ? b : any;
    const parts = present(negatives(a), clamp(a, 0n, a.high));
    return parts.map((part) => byCorners(part, distance, (x, y) => shift(x, y, a.bits))).reduce(hull);
  };
}

/** `inexact` takes the least 2^n - 1 such that both operands lie from -2^n to it. */
function bitwise(
  exact: (x: bigint, y: bigint) => bigint,
  inexact: (a: Range, b: Range, ones: bigint) => bigint[],
): Binary {
  return (a, b) => {
    if (isConstant(a) && isConstant(b)) return range(exact(a.low, b.low), undefined, a.bits);
    const widest = [a.high, b.high, ~a.low, ~b.low].reduce(greatest, 0n);
    const [low, high] = inexact(a, b, (1n << BigInt(widest === 0n ? 0 : widest.toString(2).length)) - 1n);
    return range(low, high, a.bits);
  };
}

const withinOnes = (a: Range, b: Range, ones: bigint): bigint[] => [a.low >= 0n && b.low >= 0n ? 0n : ~ones, ones];

/** By mnemonic, without the letter of its type. A divisor is not just zero. */
export const BINARY: Readonly<Record<string, Binary>> = {
  add,
  sub: (a, b) => add(a, range(-b.high, -b.low, b.bits)),
  mul: (a, b) => byCorners(a, b, (x, y) => x * y),
  div: (a, b) =>
    present(negatives(b), clamp(b, 1n, b.high))
      .map((part) => byCorners(a, part, (x, y) => x / y))
      .reduce(hull),
  rem(a, b) {
    if (isConstant(a) && isConstant(b)) return range(a.low % b.low, undefined, a.bits);
    const most = greatest(-b.low, b.high) - 1n;
    return range(a.low < 0n ? greatest(a.low, -most) : 0n, a.high > 0n ? least(a.high, most) : 0n, a.bits);
  },
  shl: shifting((x, distance) => x << distance),
  shr: shifting((x, distance) => x >> distance),
  ushr: shifting((x, distance, bits) => BigInt.asUintN(bits, x) >> distance),
  and: bitwise(
    (x, y) => x & y,
    (a, b, ones) => {
      const masks = [a, b].filter(({ low }) => low >= 0n).map(({ high }) => high);
      return masks.length > 0 ? [0n, masks.reduce(least)] : [~ones, ones];
    },
  ),
  or: bitwise((x, y) => x | y, withinOnes),
  xor: bitwise((x, y) => x ^ y, withinOnes),
};

const negate = ({ low, high, bits }: Range): Range => wrapped(-high, -low, bits);

/** A range in the slot of a double says that it is a whole number. String concatenation takes its length that way. */
const UNARY: Readonly<Partial<Record<string, (a: Range) => Value>>> = {
  ineg: negate,
  lneg: negate,
  i2l: ({ low, high }) => range(low, high, 64),
  l2i: ({ low, high }) => wrapped(low, high, 32),
  i2b: (a) => narrowed(a, 'B'),
  i2c: (a) => narrowed(a, 'C'),
  i2s: (a) => narrowed(a, 'S'),
  l2d: (a) => (covers(EXACT_DOUBLES, a) ? range(a.low, a.high, 64) : undefined),
  d2i: (a) => (a && covers(ANY[32], a) ? range(a.low, a.high) : a?.low >= 0n ? range(0n, ANY[32].high) : ANY[32]),
};

/** From `iadd` to `dcmpg`, but for `iinc` and `lcmp`. Says whether the next instruction can be reached. */
export function compute(frame: Frame): boolean {
  const { state } = frame;
  const { opcode } = frame.step;
  const mnemonic = MNEMONICS[opcode];
  const { pops, pushes } = stackEffect(opcode) as StackEffect;
  const a = state.operandAt(pops.length).value;
  let result: Value = opcode > Opcode.lcmp ? range(-1n, 1n) : TYPE_RANGES[pushes[0]];
  const name = mnemonic.slice(1);
  if (result && Object.hasOwn(BINARY, name)) {
    const b = state.operandAt(pops.length - pushes.length).value;
    if ((name === 'div' || name === 'rem') && includes(b, 0n)) {
      frame.mayRaise('java/lang/ArithmeticException', '/ by zero'.length);
      if (isConstant(b)) return false;
    }
    result = BINARY[name](a, b);
  } else result = UNARY[mnemonic] ? UNARY[mnemonic](a) : result;
  state.pop(pops.length);
  state.push(result, pushes.length);
  return true;
}
