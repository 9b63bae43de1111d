/** Follows constants through a method's straight-line code, to see what its calls are given. */

import { u2 } from '../../classfile/big-endian.ts';
import type { Code, MemberRef } from '../../classfile/class-file.ts';
import { branchTargets, localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { operandSlots, stackEffect } from '../../classfile/stack-effects.ts';
import { indexAt } from './constant-uses.ts';

/** A string, a class by its internal name, or undefined for anything else. */
export type Known = { readonly text: string } | { readonly className: string } | undefined;

/** Takes a call's argument slots, the receiver's included, and gives its result. */
export type CallListener = (callee: MemberRef, args: readonly Known[], offset: number) => Known;

export const isLoad = (opcode: number): boolean =>
  opcode === Opcode.aload || (opcode >= Opcode.aload_0 && opcode <= Opcode.aload_3);
export const isStore = (opcode: number): boolean =>
  opcode === Opcode.astore || (opcode >= Opcode.astore_0 && opcode <= Opcode.astore_3);

/** `argumentSlots` counts the method's own, which are never constant. */
export function followConstants(code: Code, argumentSlots: number, listener: CallListener): void {
  const { bytes, pool, handlers } = code;
  const offsets: number[] = [];
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) offsets.push(offset);
  const joins = new Set([...offsets.flatMap((at) => branchTargets(bytes, at)), ...handlers.map((it) => it.handler)]);
  const stores = offsets.filter((at) => isStore(opcodeAt(bytes, at))).map((at) => localIndex(bytes, at));
  const isStoredOnce = (slot: number): boolean =>
    slot >= argumentSlots && stores.indexOf(slot) === stores.lastIndexOf(slot);
  let locals: Known[] = [];
  // Only the top of the stack is kept, and whatever lies below it is unknown.
  let stack: Known[] = [];
  const pop = (count: number): Known[] => Array.from({ length: count }, () => stack.pop()).reverse();
  for (const offset of offsets) {
    if (joins.has(offset)) {
      stack = [];
      locals = locals.map((value, slot) => (isStoredOnce(slot) ? value : undefined));
    }
    const opcode = opcodeAt(bytes, offset);
    const effect = stackEffect(opcode);
    const [pops, pushes] = effect ? [effect.pops.length, effect.pushes.length] : operandSlots(code, offset);
    const popped = pop(pops);
    let result: Known;
    if (isStore(opcode)) locals[localIndex(bytes, offset)] = popped[0];
    else if (isLoad(opcode)) result = locals[localIndex(bytes, offset)];
    else if (opcode === Opcode.ldc || opcode === Opcode.ldc_w) {
      const constant = pool.get(indexAt(bytes, offset + 1, opcode === Opcode.ldc ? 1 : 2));
      if (constant.tag === 'String') result = { text: constant.value };
      else if (constant.tag === 'Class') result = { className: constant.name };
    } else if (opcode >= Opcode.invokevirtual && opcode <= Opcode.invokeinterface) {
      result = listener(pool.member(u2(bytes, offset + 1)), popped, offset);
    }
    // A digit in an effect is a slot that is only moved.
    for (let slot = 0; slot < pushes; slot++) stack.push(result ?? popped[Number(effect?.pushes[slot])]);
  }
}
