/**
 * What each instruction demands of the types in a frame, and does to them (JVMS 4.10.1.9). Control flow is the
 * caller's.
 */

import { u2 } from '../classfile/big-endian.ts';
import { localIndex, NEWARRAY_ELEMENTS } from '../classfile/instructions.ts';
import { MNEMONICS, Opcode } from '../classfile/opcodes.ts';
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

type Rule = (frame: Frame, opcode: number) => void;

/** By opcode. Each is made on first use, so that a small program pays for few. */
const rules: Rule[] = new Array(256);

/** Applies the instruction at `frame.offset`, which has passed the static constraints. */
export function applyInstruction(frame: Frame): void {
  const { bytes } = frame.code;
  let opcode = bytes[frame.offset];
  if (opcode === Opcode.wide) opcode = bytes[frame.offset + 1];
  rules[opcode] ??= makeRule(opcode);
  rules[opcode](frame, opcode);
}

const SPECIAL_RULES: Partial<Record<string, Rule>> = {
  ldc: (frame) => loadConstant(frame, frame.code.bytes[frame.offset + 1]),
  ldc_w: (frame) => loadConstant(frame, poolOperand(frame)),
  ldc2_w: (frame) => loadConstant(frame, poolOperand(frame)),
  iinc: (frame) => expectLocal(frame, localIndex(frame.code.bytes, frame.offset), INT),
  aaload(frame) {
    frame.pop(INT);
    frame.push(frame.types.referenceElement(popArray(frame, 'a')) ?? NULL);
  },
  aastore(frame) {
    frame.pop(frame.types.root);
    frame.pop(INT);
    popArray(frame, 'a');
  },
  arraylength(frame) {
    popArray(frame, undefined);
    frame.push(INT);
  },
  athrow: (frame) => frame.pop(frame.types.named('java/lang/Throwable')),
  // No earlier result of this `new` can be in the frame: the first path to get here had none, and paths must agree.
  new: (frame) => frame.push(makeType(UNINITIALIZED, frame.offset)),
  newarray(frame) {
    frame.pop(INT);
    frame.push(frame.types.named(`[${NEWARRAY_ELEMENTS[frame.code.bytes[frame.offset + 1]]}`));
  },
  anewarray(frame) {
    frame.pop(INT);
    frame.push(frame.types.arrayOf(frame.types.ofClass(poolOperand(frame))));
  },
  multianewarray(frame) {
    for (let left = frame.code.bytes[frame.offset + 3]; left > 0; left--) frame.pop(INT);
    frame.push(frame.types.ofClass(poolOperand(frame)));
  },
  checkcast(frame) {
    frame.pop(frame.types.root);
    frame.push(frame.types.ofClass(poolOperand(frame)));
  },
  jsr: refuseSubroutine,
  jsr_w: refuseSubroutine,
  ret: refuseSubroutine,
};

function makeRule(opcode: number): Rule {
  if (opcode >= Opcode.invokevirtual && opcode <= Opcode.invokedynamic) return invoke;
  if (opcode >= Opcode.getstatic && opcode <= Opcode.putfield) return accessField;
  const special = SPECIAL_RULES[MNEMONICS[opcode]];
  if (special) return special;
  const effect = stackEffect(opcode) as StackEffect;
  const { pops, pushes } = effect;
  const popped = VALUE_TYPES[pops[0]];
  const pushed = VALUE_TYPES[pushes[0]];
  if (isLoad(opcode))
    return (frame) => frame.push(expectLocal(frame, localIndex(frame.code.bytes, frame.offset), pushed));
  if (isStore(opcode)) return (frame) => store(frame, localIndex(frame.code.bytes, frame.offset), popped);
  if (opcode === Opcode.dup) return duplicate;
  if (opcode >= Opcode.pop && opcode <= Opcode.swap) return (frame) => shuffle(frame, opcode, effect);
  if (opcode >= Opcode.ireturn && opcode <= Opcode.return) return (frame) => leave(frame, opcode, popped);
  const letters = pops.replaceAll('-', '').split('').reverse();
  const types = letters.map((letter) => VALUE_TYPES[letter]);
  return (frame) => {
    for (let index = 0; index < types.length; index++) {
      const type = types[index];
      if (type === undefined) popReference(frame, opcode, letters[index]);
      else frame.pop(type);
    }
    if (pushed !== undefined) frame.push(pushed);
  };
}

function poolOperand({ code, offset }: Frame): number {
  return u2(code.bytes, offset + 1);
}

function loadConstant(frame: Frame, index: number): void {
  const { pool } = frame.code;
  frame.push(
    frame.types.ofDescriptor(CONSTANT_DESCRIPTORS[pool.tag(index) as string] ?? pool.dynamic(index).descriptor),
  );
}

/** Inference never meets these instructions, because it inlines them first. */
function refuseSubroutine(): never {
  throw unverifiable('A stack map cannot describe a subroutine');
}

function popReference(frame: Frame, opcode: number, letter: string): void {
  if (letter === 'A' && (!frame.inferring || opcode >= Opcode.monitorenter)) {
    const type = frame.popSlot();
    if (!isReference(type)) throw frame.mismatch(type, 'a reference');
  } else if (letter === 'A' || letter === 'O') {
    frame.pop(frame.types.root);
  } else {
    popArray(frame, letter);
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

/** With nothing `wanted`, any reference will do. */
function expectLocal(frame: Frame, slot: number, wanted: Type | undefined): Type {
  const type = frame.local(slot);
  if (wanted === undefined ? isReference(type) : type === wanted) return type;
  throw frame.mismatch(type, wanted === undefined ? 'a reference' : frame.types.describe(wanted), `local ${slot}`);
}

function store(frame: Frame, slot: number, wanted: Type | undefined): void {
  const type = wanted === undefined ? frame.popSlot() : frame.pop(wanted);
  if (wanted === undefined && !isReference(type) && kindOf(type) !== RETURN_ADDRESS)
    throw frame.mismatch(type, 'a reference');
  frame.store(slot, type);
}

const SPLIT = 'This instruction would split a long or double';

function duplicate(frame: Frame): void {
  const type = frame.popSlot();
  if (isSecondHalf(type)) throw unverifiable(SPLIT);
  frame.pushSlot(type);
  frame.pushSlot(type);
}

/** Moves slots of any type, so long as no long or double is split. */
function shuffle(frame: Frame, opcode: number, { pops, pushes }: StackEffect): void {
  const slots: Type[] = [];
  for (let slot = pops.length - 1; slot >= 0; slot--) slots[slot] = frame.popSlot();
  // An instruction cuts the stack below all that it touches, and below the part that it copies or swaps.
  const moved = opcode === Opcode.pop2 || (opcode >= Opcode.dup2 && opcode <= Opcode.dup2_x2) ? 2 : 1;
  if (isSecondHalf(slots[0]) || isSecondHalf(slots[pops.length - moved])) throw unverifiable(SPLIT);
  for (let slot = 0; slot < pushes.length; slot++) frame.pushSlot(slots[pushes.charCodeAt(slot) - 48]);
}

function leave(frame: Frame, opcode: number, returned: Type | undefined): void {
  const { result } = frame;
  const fits = opcode === Opcode.areturn ? result !== undefined && isInitialized(result) : result === returned;
  if (!fits) throw unverifiable("The return instruction does not suit the method's type");
  if (result !== undefined) frame.pop(result);
  if (frame.mustInitializeThis) throw unverifiable('A constructor must call super() or this() before it returns');
}
