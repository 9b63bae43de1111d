/** The static constraints on code (JVMS 4.9.1): all that can be checked without types, in dead code too. */

import { s4, u2 } from '../classfile/big-endian.ts';
import type { Code, Constant, ConstantPool } from '../classfile/class-file.ts';
import { parameterSlots, slotsOf } from '../classfile/descriptors.ts';
import { branchTargets, isJsr, isSwitch, localIndex, opcodeAt, switchKeys } from '../classfile/instructions.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';
import { malformed } from '../classfile/reader.ts';
import { type StackEffect, stackEffect } from '../classfile/stack-effects.ts';
import type { Frame } from './frame.ts';
import { unverifiable } from './rejection.ts';

const MAX_DIMENSIONS = 255;
const NO_WIDE_FORM = 'This instruction has no wide form';
const ONE_SLOT_CONSTANTS = ['Integer', 'Float', 'String', 'Class', 'MethodHandle', 'MethodType'];

/** Returns 1 for each offset where an instruction starts, and for the end of the code. */
export function checkStaticConstraints(frame: Frame): Uint8Array {
  const { code } = frame;
  const { bytes } = code;
  const { major } = frame.context.file;
  const starts = new Uint8Array(bytes.length + 1);
  const branches: number[] = [];
  let offset = 0;
  while (offset < bytes.length) {
    frame.offset = offset;
    starts[offset] = 1;
    const opcode = bytes[offset];
    if (opcode > Opcode.jsr_w) throw unverifiable(`Illegal opcode ${opcode}`);
    const length = instructionLength(bytes, offset);
    if (length <= 0 || offset + length > bytes.length) throw unverifiable('The last instruction is cut short');
    if (length === 1) {
      if (opcode <= Opcode.astore_3 && (isLoad(opcode) || isStore(opcode))) checkLocal(code, offset, opcode);
    } else if (
      (opcode >= Opcode.ifeq && opcode <= Opcode.lookupswitch && opcode !== Opcode.ret) ||
      opcode >= Opcode.ifnull
    ) {
      if (isSwitch(opcode)) checkSwitch(bytes, offset, major);
      else if (isJsr(opcode)) checkSubroutineVersion(major);
      branches.push(offset);
    } else {
      checkOperands(frame, offset, major);
    }
    offset += length;
  }
  for (const branch of branches) {
    frame.offset = branch;
    for (const target of branchTargets(bytes, branch)) {
      if (starts[target] !== 1) throw unverifiable(`The branch target ${target} is not an instruction`);
    }
  }
  frame.offset = -1;
  starts[bytes.length] = 1;
  for (const { start, end, handler } of code.handlers) {
    if (!(starts[start] && starts[end] && starts[handler]))
      throw malformed('An exception handler splits an instruction');
  }
  if (!frame.inferring && major >= 50) checkVariableRanges(code, starts);
  return starts;
}

function checkVariableRanges(code: Code, starts: Uint8Array): void {
  for (const attribute of code.attributes) {
    if (attribute.name !== 'LocalVariableTable') continue;
    const table = attribute.bytes;
    for (let row = 2; row < table.length; row += 10) {
      const start = u2(table, row);
      if (!(starts[start] && starts[start + u2(table, row + 2)]))
        throw malformed('The range of a local variable splits an instruction');
    }
  }
}

function checkSwitch(bytes: Uint8Array, offset: number, major: number): void {
  const table = (offset + 4) & ~3;
  if (major < 51 && bytes.subarray(offset + 1, table).some((byte) => byte !== 0)) {
    throw unverifiable('The padding of a switch is not zero');
  }
  const first = s4(bytes, table + 4);
  if (bytes[offset] === Opcode.tableswitch ? first > s4(bytes, table + 8) : first < 0) {
    throw unverifiable('A switch has an illegal number of cases');
  }
  if (switchKeys(bytes, offset).some((key, index, keys) => index > 0 && key <= keys[index - 1])) {
    throw unverifiable('The keys of a lookupswitch do not ascend');
  }
}

export function isLoad(opcode: number): boolean {
  return opcode >= Opcode.iload && opcode <= Opcode.aload_3;
}

export function isStore(opcode: number): boolean {
  return opcode >= Opcode.istore && opcode <= Opcode.astore_3;
}

function checkLocal({ bytes, maxLocals }: Code, offset: number, opcode: number): void {
  const slot = localIndex(bytes, offset);
  // All but the last two locals have room for any value.
  if (slot + 2 <= maxLocals) return;
  const { pops, pushes } = stackEffect(opcode) as StackEffect;
  if (slot + (pops.length || pushes.length || 1) > maxLocals)
    throw unverifiable(`Illegal local variable number ${slot}`);
}

function checkSubroutineVersion(major: number): void {
  if (major >= 51) throw unverifiable('Subroutines are illegal from class file version 51');
}

function expectTag(pool: ConstantPool, index: number, tag: Constant['tag']): void {
  if (pool.tag(index) !== tag) throw unverifiable(`Constant pool index ${index} holds no ${tag} entry`);
}

function checkOperands({ code, inferring }: Frame, offset: number, major: number): void {
  const { bytes, pool } = code;
  const opcode = opcodeAt(bytes, offset);
  const index = u2(bytes, offset + 1);
  const isWide = bytes[offset] === Opcode.wide;
  if (isLoad(opcode) || isStore(opcode) || opcode === Opcode.iinc || opcode === Opcode.ret) {
    if (isWide && instructionLength(bytes, offset + 1) === 1) throw unverifiable(NO_WIDE_FORM);
    if (opcode === Opcode.ret) checkSubroutineVersion(major);
    checkLocal(code, offset, opcode);
  } else if (isWide) {
    throw unverifiable(NO_WIDE_FORM);
  } else if (opcode >= Opcode.invokevirtual && opcode <= Opcode.invokedynamic) {
    checkCall(code, offset, major);
  } else if (opcode >= Opcode.getstatic && opcode <= Opcode.putfield) {
    expectTag(pool, index, 'Fieldref');
    // Otherwise HotSpot leaves this to resolution, which finds no such field.
    if (!inferring && opcode >= Opcode.getfield && pool.member(index).className[0] === '[')
      throw unverifiable('An array has no fields');
  } else if (opcode >= Opcode.ldc && opcode <= Opcode.ldc2_w) {
    const constant = opcode === Opcode.ldc ? bytes[offset + 1] : index;
    if (constantSlots(pool, constant, major) !== (opcode === Opcode.ldc2_w ? 2 : 1)) {
      throw unverifiable(`This instruction cannot load constant ${constant}`);
    }
  } else if (opcode === Opcode.newarray) {
    if (bytes[offset + 1] < 4 || bytes[offset + 1] > 11) throw unverifiable('Illegal primitive array type');
  } else if (opcode >= Opcode.new) {
    expectTag(pool, index, 'Class');
    checkDimensions(bytes, offset, pool.className(index));
  }
}

/** 0 for an entry that cannot be loaded. */
function constantSlots(pool: ConstantPool, index: number, major: number): number {
  const tag = pool.tag(index);
  if (tag === 'Dynamic') return slotsOf(pool.dynamic(index).descriptor);
  if (tag === 'Long' || tag === 'Double') return 2;
  return tag && ONE_SLOT_CONSTANTS.includes(tag) && (tag !== 'Class' || major >= 49) ? 1 : 0;
}

function checkDimensions(bytes: Uint8Array, offset: number, className: string): void {
  const opcode = bytes[offset];
  let dimensions = 0;
  while (className[dimensions] === '[') dimensions++;
  const created = bytes[offset + 3];
  if (
    (opcode === Opcode.new && dimensions > 0) ||
    (opcode === Opcode.anewarray && dimensions >= MAX_DIMENSIONS) ||
    (opcode === Opcode.multianewarray && (created === 0 || created > dimensions))
  ) {
    throw unverifiable(`Illegal number of dimensions for ${className}`);
  }
}

function checkCall({ bytes, pool }: Code, offset: number, major: number): void {
  const opcode = bytes[offset];
  const index = u2(bytes, offset + 1);
  const mayNameInterface = opcode !== Opcode.invokevirtual && major >= 52;
  if (opcode === Opcode.invokedynamic) expectTag(pool, index, 'InvokeDynamic');
  else if (opcode === Opcode.invokeinterface) expectTag(pool, index, 'InterfaceMethodref');
  else if (!(mayNameInterface && pool.tag(index) === 'InterfaceMethodref')) expectTag(pool, index, 'Methodref');

  const { name, descriptor } = opcode === Opcode.invokedynamic ? pool.dynamic(index) : pool.member(index);
  if (name[0] === '<' && (opcode !== Opcode.invokespecial || name !== '<init>'))
    throw unverifiable(`Illegal call to ${name}`);
  if (opcode < Opcode.invokeinterface) return;
  const count = opcode === Opcode.invokeinterface ? parameterSlots(descriptor) + 1 : 0;
  if (bytes[offset + 3] !== count || bytes[offset + 4] !== 0) {
    throw unverifiable(`The last two operand bytes must be ${count} and 0`);
  }
}
