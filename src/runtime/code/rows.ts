/**
 * Lowered code is a table in the VM's memory, with a row of words for each instruction. Most methods are only ever
 * interpreted, and so cost the host no object for an instruction. `Instruction` says what the values mean.
 */

import type { Kind } from './kinds.ts';

export enum Row {
  /** The fields of `Head`. */
  HEAD,
  OFFSET,
  /** For a jump, its target. */
  OPERAND,
  /** Also the address of a call's `CallSite`, the number of a switch's table, or that of an added template. */
  EXTRA,
  HANDLER,
  WORDS,
}

/** From the top: the interpreter's token, the opcode, three flags, the kind, and the `Op`. */
export enum Head {
  OP = 15,
  KIND_SHIFT = 4,
  ADDED = 1 << 7,
  TARGET = 1 << 8,
  EXECUTED = 1 << 9,
  OPCODE_SHIFT = 10,
  TOKEN_SHIFT = 18,
  ALL_BUT_TOKEN = (1 << TOKEN_SHIFT) - 1,
}

/** In the order in which families of opcodes list them. */
export const KINDS = 'IJFDAV';

/** The templates that lowering adds, by their number. The first stands for the method's intrinsic. */
export const ADDED_TEMPLATES = ['', 'ifeq', 'ifne', 'monitorenter', 'monitorexit', 'i2z', 'i2b', 'i2c', 'i2s'];

export function headOf(op: number, kind: Kind, opcode: number): number {
  return op | (KINDS.indexOf(kind) << Head.KIND_SHIFT) | (opcode << Head.OPCODE_SHIFT);
}

export function kindIn(head: number): Kind {
  return KINDS[(head >> Head.KIND_SHIFT) & 7] as Kind;
}

export function opcodeIn(head: number): number {
  return (head >> Head.OPCODE_SHIFT) & 0xff;
}
