/** Turns one bytecode into one instruction. Targets are still offsets in the bytecode. */

import { s2, u2 } from '../../classfile/big-endian.ts';
import type { Code } from '../../classfile/class-file.ts';
import { branchTargets, localIndex, opcodeAt, switchKeys } from '../../classfile/instructions.ts';
import { MNEMONICS, Opcode } from '../../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../classfile/stack-effects.ts';
import type { Body } from './body.ts';
import { Instruction, Op } from './instruction.ts';
import type { Kind } from './kinds.ts';
import { constantKind } from './stack-shapes.ts';

/** The order in which families of opcodes list their kinds. */
const KINDS: readonly Kind[] = ['I', 'J', 'F', 'D', 'A', 'V'];
const FLOAT_BITS = [0, 0x3f800000, 0x40000000];
const DOUBLE_ONE_BITS = 0x3ff0000000000000n;

export function decode(body: Body, code: Code, offset: number): Instruction {
  const { bytes } = code;
  const opcode = opcodeAt(bytes, offset);
  const instruction = new Instruction(Op.OPERATION, opcode, offset);
  if (opcode === Opcode.nop) instruction.template = 'nop';
  else if (opcode <= Opcode.ldc2_w) decodeConstant(instruction, code);
  else if (opcode <= Opcode.aload_3) decodeLocal(instruction, body, bytes, Op.LOAD, opcode - Opcode.iload);
  else if (opcode >= Opcode.istore && opcode <= Opcode.astore_3) {
    decodeLocal(instruction, body, bytes, Op.STORE, opcode - Opcode.istore);
  } else if (opcode >= Opcode.pop && opcode <= Opcode.swap) instruction.op = Op.SHUFFLE;
  else if (opcode === Opcode.iinc) {
    instruction.op = Op.INCREMENT;
    instruction.operand = body.localOffset(localIndex(bytes, offset));
    instruction.extra = bytes[offset] === Opcode.wide ? s2(bytes, offset + 4) : (bytes[offset + 2] << 24) >> 24;
  } else if ((opcode >= Opcode.ifeq && opcode <= Opcode.lookupswitch) || opcode >= Opcode.ifnull) {
    decodeJump(instruction, bytes);
  } else if (opcode >= Opcode.ireturn && opcode <= Opcode.return) {
    instruction.op = Op.RETURN;
    instruction.kind = KINDS[opcode - Opcode.ireturn];
  } else if (opcode === Opcode.athrow) instruction.op = Op.THROW;
  else if (isSymbolic(opcode)) {
    instruction.op = Op.SYMBOLIC;
    instruction.operand = opcode === Opcode.newarray ? bytes[offset + 1] : u2(bytes, offset + 1);
    if (opcode === Opcode.multianewarray) instruction.extra = bytes[offset + 3];
  } else useTemplate(instruction);
  return instruction;
}

function isSymbolic(opcode: number): boolean {
  if (opcode === Opcode.arraylength || opcode === Opcode.monitorenter || opcode === Opcode.monitorexit) return false;
  return opcode >= Opcode.getstatic;
}

function useTemplate(instruction: Instruction): void {
  const { pops, pushes } = stackEffect(instruction.opcode) as StackEffect;
  instruction.template = MNEMONICS[instruction.opcode];
  instruction.pops = pops.length;
  instruction.kind = (pushes[0] ?? 'V') as Kind;
}

function decodeConstant(instruction: Instruction, { bytes, pool }: Code): void {
  const { opcode, offset } = instruction;
  instruction.op = Op.CONST;
  instruction.kind = 'I';
  if (opcode === Opcode.aconst_null) instruction.kind = 'A';
  else if (opcode <= Opcode.iconst_5) instruction.operand = opcode - Opcode.iconst_0;
  else if (opcode <= Opcode.lconst_1) {
    instruction.kind = 'J';
    instruction.bits = BigInt(opcode - Opcode.lconst_0);
  } else if (opcode <= Opcode.fconst_2) {
    instruction.kind = 'F';
    instruction.operand = FLOAT_BITS[opcode - Opcode.fconst_0];
  } else if (opcode <= Opcode.dconst_1) {
    instruction.kind = 'D';
    instruction.bits = opcode === Opcode.dconst_1 ? DOUBLE_ONE_BITS : 0n;
  } else if (opcode === Opcode.bipush) instruction.operand = (bytes[offset + 1] << 24) >> 24;
  else if (opcode === Opcode.sipush) instruction.operand = s2(bytes, offset + 1);
  else {
    const index = opcode === Opcode.ldc ? bytes[offset + 1] : u2(bytes, offset + 1);
    instruction.kind = constantKind(pool, index);
    const constant = instruction.kind === 'A' ? undefined : pool.get(index);
    if (!constant || !('bits' in constant)) {
      instruction.op = Op.SYMBOLIC;
      instruction.operand = index;
    } else if (typeof constant.bits === 'bigint') instruction.bits = constant.bits;
    else instruction.operand = constant.bits;
  }
}

/** `position` counts from the family's first opcode: five that take an index, then four short forms of each. */
function decodeLocal(instruction: Instruction, body: Body, bytes: Uint8Array, op: Op, position: number): void {
  instruction.op = op;
  instruction.kind = KINDS[position < 5 ? position : (position - 5) >> 2];
  instruction.operand = body.localOffset(localIndex(bytes, instruction.offset));
}

function decodeJump(instruction: Instruction, bytes: Uint8Array): void {
  const { opcode, offset } = instruction;
  const targets = branchTargets(bytes, offset);
  instruction.target = targets[0];
  if (opcode === Opcode.goto || opcode === Opcode.goto_w) instruction.op = Op.GOTO;
  else if (opcode === Opcode.tableswitch || opcode === Opcode.lookupswitch) {
    instruction.op = Op.SWITCH;
    instruction.pops = 1;
    instruction.cases = { keys: switchKeys(bytes, offset), targets: targets.slice(1) };
  } else {
    instruction.op = Op.BRANCH;
    useTemplate(instruction);
  }
}
