/** What instructions do to control flow, locals and the operand stack. */

import { s2, s4, u2 } from './big-endian.ts';
import { Opcode } from './opcodes.ts';

/** The element descriptors of `newarray`, by its operand. */
export const NEWARRAY_ELEMENTS = '    ZCFDBSIJ';

/** The opcode at `offset`, looking through a `wide` prefix. */
export function opcodeAt(bytes: Uint8Array, offset: number): number {
  return bytes[offset] === Opcode.wide ? bytes[offset + 1] : bytes[offset];
}

/** The local that a load, store, `iinc` or `ret` names. */
export function localIndex(bytes: Uint8Array, offset: number): number {
  const opcode = bytes[offset];
  if (opcode === Opcode.wide) return u2(bytes, offset + 2);
  if (opcode >= Opcode.iload_0 && opcode <= Opcode.aload_3) return (opcode - Opcode.iload_0) & 3;
  if (opcode >= Opcode.istore_0 && opcode <= Opcode.astore_3) return (opcode - Opcode.istore_0) & 3;
  return bytes[offset + 1];
}

export function isJsr(opcode: number): boolean {
  return opcode === Opcode.jsr || opcode === Opcode.jsr_w;
}

export function isSwitch(opcode: number): boolean {
  return opcode === Opcode.tableswitch || opcode === Opcode.lookupswitch;
}

/** Whether control can pass straight to the next instruction. After `jsr` it gets there only through `ret`. */
export function fallsThrough(opcode: number): boolean {
  return !((opcode >= Opcode.goto && opcode <= Opcode.return) || opcode === Opcode.athrow || opcode >= Opcode.goto_w);
}

/** The keys of a switch, in the order of their targets. */
export function switchKeys(bytes: Uint8Array, offset: number): number[] {
  const table = (offset + 4) & ~3;
  const first = s4(bytes, table + 4);
  return bytes[offset] === Opcode.tableswitch
    ? Array.from({ length: s4(bytes, table + 8) - first + 1 }, (_, index) => first + index)
    : Array.from({ length: first }, (_, index) => s4(bytes, table + 8 + 8 * index));
}

const NO_TARGETS: readonly number[] = [];

/** The offsets that an instruction names as targets. A switch's default comes first. */
export function branchTargets(bytes: Uint8Array, offset: number): readonly number[] {
  const opcode = bytes[offset];
  if (opcode < Opcode.ifeq) return NO_TARGETS;
  if (opcode >= Opcode.goto_w) return [offset + s4(bytes, offset + 1)];
  if (opcode <= Opcode.jsr || opcode >= Opcode.ifnull) return [offset + s2(bytes, offset + 1)];
  if (!isSwitch(opcode)) return NO_TARGETS;
  const table = (offset + 4) & ~3;
  const stride = opcode === Opcode.tableswitch ? 4 : 8;
  const first = s4(bytes, table + 4);
  const count = opcode === Opcode.tableswitch ? s4(bytes, table + 8) - first + 1 : first;
  const targets = [offset + s4(bytes, table)];
  for (let index = 0; index < count; index++) targets.push(offset + s4(bytes, table + 12 + stride * index));
  return targets;
}
