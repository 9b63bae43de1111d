/** What each instruction demands of the types in a frame, and does to them (JVMS 4.10.1.9). Control flow is the caller's. */

import { u2 } from '../classfile/big-endian.ts';
import { localIndex, NEWARRAY_ELEMENTS, opcodeAt } from '../classfile/instructions.ts';
import { Opcode } from '../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../classfile/stack-effects.ts';
import type { Frame } from './frame.ts';
import { accessField, invoke } from './member-rules.ts';
import { unverifiable } from './rejection.ts';
import { isLoad, isStore } from './static-constraints.ts';
import {
  DOUBLE,
  FLOAT,
  INT,
  isInitialized,
  isReference,
  isSecondHalf,
  kindOf,
  LONG,
  makeType,
  NULL,
  RETURN_ADDRESS,
  type Type,
  UNINITIALIZED,
} from './types.ts';

/** By the letters of a {@link StackEffect}. */
const VALUE_TYPES: Readonly<Record<string, Type | undefined>> = { I: INT, F: FLOAT, J: LONG, D: DOUBLE, N: NULL };
const CONSTANT_DESCRIPTORS: Readonly<Record<string, string>> = {
  Integer: 'I',
  Float: 'F',
  Long: 'J',
  Double: 'D',
  String: 'Ljava/lang/String;',
  Class: 'Ljava/lang/Class;',
  MethodHandle: 'Ljava/lang/invoke/MethodHandle;',
  MethodType: 'Ljava/lang/invoke/MethodType;',
};

/** Applies the instruction at `frame.offset`, which has passed the static constraints. */
export function applyInstruction(frame: Frame): void {
  const { offset } = frame;
  const { bytes } = frame.code;
  const opcode = opcodeAt(bytes, offset);
  const effect = stackEffect(opcode) as StackEffect;
  if (isLoad(opcode)) load(frame, localIndex(bytes, offset), effect.pushes[0]);
  else if (isStore(opcode)) store(frame, localIndex(bytes, offset), effect.pops[0]);
  else if (opcode >= Opcode.invokevirtual && opcode <= Opcode.invokedynamic) invoke(frame, opcode);
  else if (opcode >= Opcode.getstatic && opcode <= Opcode.putfield) accessField(frame, opcode);
  else if (opcode >= Opcode.pop && opcode <= Opcode.swap) shuffle(frame, opcode, effect);
  else if (opcode >= Opcode.ireturn && opcode <= Opcode.return) leave(frame, effect.pops[0]);
  else applyOther(frame, opcode, effect);
}

function applyOther(frame: Frame, opcode: number, effect: StackEffect): void {
  const { offset, types } = frame;
  const { bytes, pool } = frame.code;
  switch (opcode) {
    case Opcode.ldc:
    case Opcode.ldc_w:
    case Opcode.ldc2_w: {
      const index = opcode === Opcode.ldc ? bytes[offset + 1] : u2(bytes, offset + 1);
      frame.push(types.ofDescriptor(CONSTANT_DESCRIPTORS[pool.tag(index) as string] ?? pool.dynamic(index).descriptor));
      break;
    }
    case Opcode.iinc:
      expectLocal(frame, localIndex(bytes, offset), 'I');
      break;
    case Opcode.aaload:
      frame.pop(INT);
      frame.push(types.referenceElement(popArray(frame, 'a')) ?? NULL);
      break;
    case Opcode.aastore:
      frame.pop(types.root);
      frame.pop(INT);
      popArray(frame, 'a');
      break;
    case Opcode.arraylength:
      popArray(frame, undefined);
      frame.push(INT);
      break;
    case Opcode.athrow:
      frame.pop(types.named('java/lang/Throwable'));
      break;
    case Opcode.new:
      // No earlier result of this `new` can be in the frame: the first path to get here had none, and paths must agree.
      frame.push(makeType(UNINITIALIZED, offset));
      break;
    case Opcode.newarray:
      frame.pop(INT);
      frame.push(types.named(`[${NEWARRAY_ELEMENTS[bytes[offset + 1]]}`));
      break;
    case Opcode.anewarray:
      frame.pop(INT);
      frame.push(types.arrayOf(classOperand(frame, offset)));
      break;
    case Opcode.multianewarray:
      for (let left = bytes[offset + 3]; left > 0; left--) frame.pop(INT);
      frame.push(classOperand(frame, offset));
      break;
    case Opcode.checkcast:
      frame.pop(types.root);
      frame.push(classOperand(frame, offset));
      break;
    case Opcode.jsr:
    case Opcode.jsr_w:
    case Opcode.ret:
      throw unverifiable('A stack map cannot describe a subroutine');
    default:
      for (let slot = effect.pops.length - 1; slot >= 0; slot--) popOperand(frame, opcode, effect.pops[slot]);
      if (effect.pushes) frame.push(VALUE_TYPES[effect.pushes[0]] as Type);
  }
}

function classOperand({ code, types }: Frame, offset: number): Type {
  return types.named(code.pool.className(u2(code.bytes, offset + 1)));
}

function popOperand(frame: Frame, opcode: number, letter: string): void {
  if (letter === '-') return;
  if (letter >= 'a') {
    popArray(frame, letter);
  } else if (letter === 'A' && (!frame.inferring || opcode >= Opcode.monitorenter)) {
    const type = frame.popSlot();
    if (!isReference(type)) throw frame.mismatch(type, 'a reference');
  } else {
    frame.pop(VALUE_TYPES[letter] ?? frame.types.root);
  }
}

/** Pops null or an array whose elements suit `letter`, or any array when there is no letter. */
function popArray(frame: Frame, letter: string | undefined): Type {
  const type = frame.popSlot();
  const name = frame.types.nameOf(type);
  if (type === NULL) return type;
  if (name[0] === '[') {
    const element = name.length > 2 ? 'a' : name[1].toLowerCase();
    if (letter === undefined || letter === (element === 'z' ? 'b' : element)) return type;
  }
  throw frame.mismatch(type, "an array of the instruction's type");
}

function expectLocal(frame: Frame, slot: number, letter: string): Type {
  const type = frame.local(slot);
  const wanted = VALUE_TYPES[letter];
  if (wanted === undefined ? isReference(type) : type === wanted) return type;
  throw frame.mismatch(type, wanted === undefined ? 'a reference' : frame.types.describe(wanted), `local ${slot}`);
}

function load(frame: Frame, slot: number, letter: string): void {
  frame.push(expectLocal(frame, slot, letter));
}

function store(frame: Frame, slot: number, letter: string): void {
  const wanted = VALUE_TYPES[letter];
  const type = wanted === undefined ? frame.popSlot() : frame.pop(wanted);
  if (wanted === undefined && !isReference(type) && kindOf(type) !== RETURN_ADDRESS)
    throw frame.mismatch(type, 'a reference');
  frame.store(slot, type);
}

/** Moves slots of any type, so long as no long or double is split. */
function shuffle(frame: Frame, opcode: number, { pops, pushes }: StackEffect): void {
  const slots: Type[] = [];
  for (let slot = pops.length - 1; slot >= 0; slot--) slots[slot] = frame.popSlot();
  // An instruction cuts the stack below all that it touches, and below the part that it copies or swaps.
  const moved = opcode === Opcode.pop2 || (opcode >= Opcode.dup2 && opcode <= Opcode.dup2_x2) ? 2 : 1;
  if (isSecondHalf(slots[0]) || isSecondHalf(slots[pops.length - moved]))
    throw unverifiable('This instruction would split a long or double');
  for (let slot = 0; slot < pushes.length; slot++) frame.pushSlot(slots[pushes.charCodeAt(slot) - 48]);
}

function leave(frame: Frame, letter: string | undefined): void {
  const { result } = frame.types.ofMethod(frame.method.descriptor);
  const fits = letter === 'A' ? result !== undefined && isInitialized(result) : result === VALUE_TYPES[letter ?? 'V'];
  if (!fits) throw unverifiable("The return instruction does not suit the method's type");
  if (result !== undefined) frame.pop(result);
  if (frame.mustInitializeThis) throw unverifiable('A constructor must call super() or this() before it returns');
}
