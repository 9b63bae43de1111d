/** Decodes `StackMapTable` (JVMS 4.7.4) and its forerunner, CLDC's `StackMap`, whose frames are all written in full. */

import { findAttribute } from '../classfile/attributes.ts';
import { Opcode } from '../classfile/opcodes.ts';
import { malformed, type Reader } from '../classfile/reader.ts';
import { type Frame, SLOT_BYTES, type TypeState } from './frame.ts';
import { unverifiable } from './rejection.ts';
import {
  isSecondHalf,
  isWide,
  makeType,
  OBJECT,
  SECOND_HALF,
  TOP,
  type Type,
  UNINITIALIZED,
  UNINITIALIZED_THIS,
} from './types.ts';

const ONE_ITEM = 64;
const RESERVED = 128;
const ONE_ITEM_EXTENDED = 247;
/** Frame types just below this one drop locals, and those just above add some. */
const SAME_EXTENDED = 251;
const FULL = 255;

/** By offset. */
export type DeclaredStates = readonly (TypeState | undefined)[];

/** `frame` holds the types on entry, and `starts` marks the instructions. */
export function readStackMap(frame: Frame, starts: Uint8Array): DeclaredStates {
  const { code, context } = frame;
  const compressed = context.file.major >= 50;
  const states: TypeState[] = new Array(code.bytes.length);
  const reader = findAttribute(code, compressed ? 'StackMapTable' : 'StackMap');
  if (!reader || reader.bytes.length === 0) return states;
  const read = (count: number): Type[] => readTypes(reader, count, frame, starts);

  let locals: readonly Type[] = frame.locals.slice();
  let offset = -1;
  for (let left = reader.u2(); left > 0; left--) {
    const kind = compressed ? reader.u1() : FULL;
    if (kind >= RESERVED && kind < ONE_ITEM_EXTENDED) throw malformed(`Reserved stack map frame type ${kind}`);
    const position = kind < RESERVED ? kind % ONE_ITEM : reader.u2();
    offset = compressed ? offset + position + 1 : position;
    let stack: Type[] = [];
    if (kind === FULL) {
      locals = read(reader.u2());
      stack = read(reader.u2());
    } else if (kind > SAME_EXTENDED) {
      locals = locals.concat(read(kind - SAME_EXTENDED));
    } else if (kind > ONE_ITEM_EXTENDED) {
      locals = chop(locals, SAME_EXTENDED - kind);
    } else if (kind >= ONE_ITEM) {
      stack = read(1);
    }
    context.budget.spend((kind > ONE_ITEM_EXTENDED ? SLOT_BYTES : 1) * locals.length);
    if (locals.length > code.maxLocals || stack.length > code.maxStack) {
      throw malformed(`The stack map frame at ${offset} is larger than the method's frame`);
    }
    if (offset >= code.bytes.length || !starts[offset])
      throw unverifiable(`The stack map frame at ${offset} is not at an instruction`);
    // Such a slot could hold a reference on one path and a number on another, and the engines need its kind.
    if (stack.includes(TOP)) throw unverifiable(`The stack map frame at ${offset} has an untyped operand`);
    states[offset] = {
      locals,
      stack,
      mustInitializeThis: locals.includes(UNINITIALIZED_THIS) || stack.includes(UNINITIALIZED_THIS),
    };
  }
  reader.expectEnd();
  return states;
}

function chop(locals: readonly Type[], count: number): Type[] {
  let length = locals.length;
  for (let left = count; left > 0; left--) {
    if (length === 0) throw malformed('A stack map frame drops more locals than there are');
    length -= isSecondHalf(locals[length - 1]) ? 2 : 1;
  }
  return locals.slice(0, length);
}

function readTypes(reader: Reader, count: number, { code, types }: Frame, starts: Uint8Array): Type[] {
  const slots: Type[] = [];
  for (let left = count; left > 0; left--) {
    const tag = reader.u1();
    if (tag === OBJECT) {
      slots.push(types.ofClass(reader.u2()));
    } else if (tag === UNINITIALIZED) {
      const offset = reader.u2();
      if (!starts[offset] || code.bytes[offset] !== Opcode.new)
        throw malformed(`A stack map names a new at ${offset}, where there is none`);
      slots.push(makeType(UNINITIALIZED, offset));
    } else if (tag < OBJECT) {
      slots.push(tag);
      if (isWide(tag)) slots.push(tag + SECOND_HALF);
    } else {
      throw malformed(`Unknown type tag ${tag} in a stack map`);
    }
  }
  return slots;
}
