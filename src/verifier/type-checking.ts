/** Verification by type checking (JVMS 4.10.1): one pass, with the class file's word for the types at each merge. */

import { branchTargets, fallsThrough } from '../classfile/instructions.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';
import type { Frame, TypeState } from './frame.ts';
import { Handlers } from './handlers.ts';
import { applyInstruction } from './instruction-rules.ts';
import { unverifiable } from './rejection.ts';
import { readStackMap } from './stack-maps.ts';
import { checkStaticConstraints } from './static-constraints.ts';
import { TOP, type Type } from './types.ts';

export function checkTypes(frame: Frame): void {
  const { bytes } = frame.code;
  const declared = readStackMap(frame, checkStaticConstraints(frame));
  const handlers = Handlers.of(frame, (target, state) => checkEdge(frame, state, declared[target], target));
  let reachable = true;
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
    frame.offset = offset;
    const state = declared[offset];
    if (state) {
      if (reachable) checkEdge(frame, frame, state, offset);
      frame.restore(state);
      reachable = true;
    } else if (!reachable) {
      throw unverifiable('Expecting a stack map frame after a jump');
    }
    if (handlers) handlers.applyGuarded();
    else applyInstruction(frame);
    if (bytes[offset] < Opcode.ifeq) continue;
    const targets = branchTargets(bytes, offset);
    for (let index = 0; index < targets.length; index++)
      checkEdge(frame, frame, declared[targets[index]], targets[index]);
    reachable = fallsThrough(bytes[offset]);
  }
  if (reachable) throw unverifiable('Control falls off the end of the code');
}

function checkEdge(frame: Frame, from: TypeState, to: TypeState | undefined, target: number): void {
  if (!to) throw unverifiable(`Expecting a stack map frame at ${target}`);
  if (from.stack.length !== to.stack.length) throw unverifiable(`The stack depth differs from the frame at ${target}`);
  checkSlots(frame, from.locals, to.locals, 'local', target);
  checkSlots(frame, from.stack, to.stack, 'stack slot', target);
  if (from.mustInitializeThis && !to.mustInitializeThis) {
    throw unverifiable(`The frame at ${target} forgets that this is not yet initialised`);
  }
}

function checkSlots(frame: Frame, from: readonly Type[], to: readonly Type[], what: string, target: number): void {
  frame.context.budget.spend(4 + to.length);
  for (let slot = 0; slot < to.length; slot++) {
    const type = slot < from.length ? from[slot] : TOP;
    if (type !== to[slot] && !frame.types.isAssignable(type, to[slot])) {
      throw frame.mismatch(type, frame.types.describe(to[slot]), `${what} ${slot} for the frame at ${target}`);
    }
  }
}
