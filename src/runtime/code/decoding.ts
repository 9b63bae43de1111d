/** Turns one bytecode into one row. Targets are still offsets in the bytecode. */

import { s2, s4, u2 } from '../../classfile/big-endian.ts';
import type { Code } from '../../classfile/class-file.ts';
import { isSwitch, localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../classfile/stack-effects.ts';
import type { Body } from './body.ts';
import { Op } from './instruction.ts';
import type { Kind } from './kinds.ts';
import { Head, headOf, KINDS, Row } from './rows.ts';
import { constantKind } from './stack-shapes.ts';

/** The kinds of the constants from `aconst_null` to `sipush`. */
const CONSTANT_KINDS = ' AIIIIIIIJJFFFDDII';
const FLOAT_BITS = [0, 0x3f800000, 0x40000000];

/** By opcode, once it has been met. */
const heads = new Int32Array(256);

/** Fills in the row that starts at the word `at`, whose operand and extra are zero. */
export function decode(rows: Int32Array, at: number, body: Body, code: Code, offset: number): void {
  const { bytes } = code;
  const opcode = opcodeAt(bytes, offset);
  heads[opcode] ||= headFor(opcode);
  rows[at + Row.HEAD] = heads[opcode];
  switch (heads[opcode] & Head.OP) {
    case Op.LOAD:
    case Op.STORE:
      rows[at + Row.OPERAND] = body.localOffset(localIndex(bytes, offset));
      break;
    case Op.SYMBOLIC:
      rows[at + Row.OPERAND] =
        opcode === Opcode.newarray ? bytes[offset + 1] : (code.poolBase ?? 0) + u2(bytes, offset + 1);
      if (opcode === Opcode.multianewarray) rows[at + Row.EXTRA] = bytes[offset + 3];
      break;
    case Op.CONST:
      if (opcode < Opcode.ldc) rows[at + Row.OPERAND] = immediate(bytes, offset);
      else decodePoolConstant(rows, at, code, offset);
      break;
    case Op.BRANCH:
    case Op.GOTO:
      rows[at + Row.OPERAND] = offset + (opcode === Opcode.goto_w ? s4(bytes, offset + 1) : s2(bytes, offset + 1));
      break;
    case Op.INCREMENT:
      rows[at + Row.OPERAND] = body.localOffset(localIndex(bytes, offset));
      rows[at + Row.EXTRA] = bytes[offset] === Opcode.wide ? s2(bytes, offset + 4) : (bytes[offset + 2] << 24) >> 24;
  }
}

function headFor(opcode: number): number {
  const head = (op: Op, kind = 'V'): number => headOf(op, kind as Kind, opcode);
  // A family has five opcodes that take an index, then four short forms of each.
  const familyKind = (position: number): string => KINDS[position < 5 ? position : (position - 5) >> 2];
  if (opcode === Opcode.nop) return head(Op.OPERATION);
  if (opcode <= Opcode.ldc2_w) return head(Op.CONST, CONSTANT_KINDS[opcode]);
  if (opcode <= Opcode.aload_3) return head(Op.LOAD, familyKind(opcode - Opcode.iload));
  if (opcode >= Opcode.istore && opcode <= Opcode.astore_3) return head(Op.STORE, familyKind(opcode - Opcode.istore));
  if (opcode >= Opcode.pop && opcode <= Opcode.swap) return head(Op.SHUFFLE);
  if (opcode === Opcode.iinc) return head(Op.INCREMENT);
  if (opcode === Opcode.goto || opcode === Opcode.goto_w) return head(Op.GOTO);
  if (isSwitch(opcode)) return head(Op.SWITCH);
  if ((opcode >= Opcode.ifeq && opcode < Opcode.goto) || opcode >= Opcode.ifnull) return head(Op.BRANCH);
  if (opcode >= Opcode.ireturn && opcode <= Opcode.return) return head(Op.RETURN, KINDS[opcode - Opcode.ireturn]);
  if (opcode === Opcode.athrow) return head(Op.THROW);
  return isSymbolic(opcode) ? head(Op.SYMBOLIC) : head(Op.OPERATION, (stackEffect(opcode) as StackEffect).pushes[0]);
}

function isSymbolic(opcode: number): boolean {
  if (opcode === Opcode.arraylength || opcode === Opcode.monitorenter || opcode === Opcode.monitorexit) return false;
  return opcode >= Opcode.getstatic;
}

function immediate(bytes: Uint8Array, offset: number): number {
  const opcode = bytes[offset];
  if (opcode === Opcode.sipush) return s2(bytes, offset + 1);
  if (opcode === Opcode.bipush) return (bytes[offset + 1] << 24) >> 24;
  if (CONSTANT_KINDS[opcode] === 'I') return opcode - Opcode.iconst_0;
  return CONSTANT_KINDS[opcode] === 'F' ? FLOAT_BITS[opcode - Opcode.fconst_0] : 0;
}

function decodePoolConstant(rows: Int32Array, at: number, { bytes, pool, poolBase = 0 }: Code, offset: number): void {
  const opcode = bytes[offset];
  const index = opcode === Opcode.ldc ? bytes[offset + 1] : u2(bytes, offset + 1);
  const kind = constantKind(pool, index);
  const constant = kind === 'A' ? undefined : pool.get(index);
  const isNumber = constant !== undefined && 'bits' in constant;
  rows[at + Row.HEAD] = headOf(isNumber ? Op.CONST : Op.SYMBOLIC, kind, opcode);
  if (!isNumber) rows[at + Row.OPERAND] = poolBase + index;
  else if (typeof constant.bits === 'number') rows[at + Row.OPERAND] = constant.bits;
}
