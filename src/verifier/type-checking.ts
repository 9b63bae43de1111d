/** Verification by type checking (JVMS 4.10.1): one pass, with the class file's word for the types at each merge. */

import { branchTargets, fallsThrough } from '../classfile/instructions.ts';
import { instructionLength } from '../classfile/opcodes.ts';
import type { Frame, TypeState } from './frame.ts';
import { Handlers } from './handlers.ts';
import { unverifiable } from './rejection.ts';
import { readStackMap } from './stack-maps.ts';
import { checkStaticConstraints } from './static-constraints.ts';
import { TOP, type Type } from './types.ts';

export function checkTypes(frame: Frame): void {
  const { bytes } = frame.code;
  const declared = readStackMap(frame, checkStaticConstraints(frame));
  const edge = (target: number, state: TypeState): void => checkEdge(frame, state, declared.get(target), target);
  const handlers = new Handlers(frame, edge);
  let reachable = true;
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
    frame.offset = offset;
    const state = declared.get(offset);
    if (state) {
      if (reachable) edge(offset, frame);
      frame.restore(state);
    } else if (!reachable) {
      throw unverifiable('Expecting a stack map frame after a jump');
    }
    handlers.applyGuarded();
    for (const target of branchTargets(bytes, offset)) edge(target, frame);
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
