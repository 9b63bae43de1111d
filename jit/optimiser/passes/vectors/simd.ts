/**
 * The SIMD instructions that the vectoriser writes, by their numbers after the prefix. A list has one for lanes of each
 * size: 1, 2, 4 and 8 bytes. It has 0 where Wasm has no such instruction.
 */

import { Wasm } from '../../../../src/wasm/opcodes.ts';
import type { Relation } from '../../../templates/template.ts';

/** Wasm code, as in a template. */
export type Code = readonly number[];
export type BySize = readonly [number, number, number, number];

const NO_CODE: Code = [];

export const VECTOR_BYTES = 16;

export const Simd = {
  LOAD: 0,
  STORE: 11,
  CONST: 12,
  SHUFFLE: 13,
  NOT: 77,
  AND: 78,
  AND_NOT: 79,
  OR: 80,
  XOR: 81,
  BIT_SELECT: 82,
  ANY_TRUE: 83,
  DEMOTE: 94,
  PROMOTE_LOW: 95,
  DOT_OF_SHORTS: 186,
  MULTIPLY_LOW_INTS: 220,
  MULTIPLY_HIGH_INTS: 221,
  FLOATS_TO_INTS: 248,
  INTS_TO_FLOATS: 250,
  DOUBLES_TO_INTS: 252,
  LOW_INTS_TO_DOUBLES: 254,
} as const;

const bitwise = (opcode: number): BySize => [opcode, opcode, opcode, opcode];

export const INTEGERS = {
  splat: [15, 16, 17, 18],
  extract: [0, 0, 27, 29],
  add: [110, 142, 174, 206],
  subtract: [113, 145, 177, 209],
  multiply: [0, 149, 181, 213],
  negate: [97, 129, 161, 193],
  abs: [96, 128, 160, 192],
  and: bitwise(Simd.AND),
  or: bitwise(Simd.OR),
  xor: bitwise(Simd.XOR),
  shiftLeft: [107, 139, 171, 203],
} as const satisfies Record<string, BySize>;

/** Those that widen are listed by the size of the lanes that they take. */
export const SIGNED = {
  shiftRight: [108, 140, 172, 204],
  min: [118, 150, 182, 0],
  max: [120, 152, 184, 0],
  widenLow: [135, 167, 199, 0],
  widenHigh: [136, 168, 200, 0],
  addPairs: [124, 126, 0, 0],
  eq: [35, 45, 55, 214],
  ne: [36, 46, 56, 215],
  lt: [37, 47, 57, 216],
  gt: [39, 49, 59, 217],
  le: [41, 51, 61, 218],
  ge: [43, 53, 63, 219],
} as const satisfies Record<string, BySize>;

/** Longs are compared as signed, which is right for all that Java has. */
export const UNSIGNED: Readonly<Record<keyof typeof SIGNED, BySize>> = {
  ...SIGNED,
  shiftRight: [109, 141, 173, 205],
  min: [119, 151, 183, 0],
  max: [121, 153, 185, 0],
  widenLow: [137, 169, 201, 0],
  widenHigh: [138, 170, 202, 0],
  addPairs: [125, 127, 0, 0],
  lt: [38, 48, 58, 216],
  gt: [40, 50, 60, 217],
  le: [42, 52, 62, 218],
  ge: [44, 54, 64, 219],
};

export const REALS = {
  splat: [0, 0, 19, 20],
  extract: [0, 0, 31, 33],
  add: [0, 0, 228, 240],
  subtract: [0, 0, 229, 241],
  multiply: [0, 0, 230, 242],
  divide: [0, 0, 231, 243],
  min: [0, 0, 232, 244],
  max: [0, 0, 233, 245],
  abs: [0, 0, 224, 236],
  negate: [0, 0, 225, 237],
  sqrt: [0, 0, 227, 239],
  ceil: [0, 0, 103, 116],
  floor: [0, 0, 104, 117],
  nearest: [0, 0, 106, 148],
  eq: [0, 0, 65, 71],
  ne: [0, 0, 66, 72],
  lt: [0, 0, 67, 73],
  gt: [0, 0, 68, 74],
  le: [0, 0, 69, 75],
  ge: [0, 0, 70, 76],
} as const satisfies Record<string, BySize> & Record<Relation, BySize>;

export function forSize(opcodes: BySize, size: number): number {
  return opcodes[31 - Math.clz32(size)];
}

/** `flat` and spreading take many times as long. */
export function joined(...parts: Code[]): Code {
  return NO_CODE.concat(...parts);
}

export function simd(opcode: number, ...operands: Code[]): Code {
  return joined(...operands, opcode < 0x80 ? [Wasm.SIMD_PREFIX, opcode] : [Wasm.SIMD_PREFIX, opcode, 1]);
}

/** Picks each byte of the result from the 32 bytes of two vectors. */
export function shuffle(first: Code, second: Code, source: (byte: number) => number): Code {
  return [...simd(Simd.SHUFFLE, first, second), ...Array.from({ length: VECTOR_BYTES }, (_, byte) => source(byte))];
}

/** A vector of integers. */
export function constant(size: number, valueIn: (lane: number) => number): Code {
  const byteOf = (byte: number): number => (valueIn(Math.floor(byte / size)) >> (8 * (byte % size))) & 0xff;
  return [...simd(Simd.CONST), ...Array.from({ length: VECTOR_BYTES }, (_, byte) => byteOf(byte))];
}
