/**
 * Verification by type inference (JVMS 4.10.2), for code without stack maps.
 *
 * Subroutines are inlined first, so what is verified is the very code that the engines run. Each copy has a return
 * address type of its own, which proves that the jump standing for a `ret` goes where the `ret` would have.
 */

import { branchTargets, fallsThrough } from '../classfile/instructions.ts';
import { instructionLength } from '../classfile/opcodes.ts';
import { type Frame, SLOT_BYTES, type TypeState } from './frame.ts';
import { Handlers } from './handlers.ts';
import { applyInstruction } from './instruction-rules.ts';
import { unverifiable } from './rejection.ts';
import { checkStaticConstraints } from './static-constraints.ts';
import { type Expansion, expandSubroutines, hasSubroutines } from './subroutines.ts';
import { makeType, RETURN_ADDRESS, TOP, type Type } from './types.ts';

interface MergedState extends TypeState {
  readonly locals: Type[];
  readonly stack: Type[];
  mustInitializeThis: boolean;
}

const STEPS_AN_INSTRUCTION = 10;

export function inferTypes(frame: Frame): void {
  const { budget } = frame.context;
  checkStaticConstraints(frame);
  const states = new Map<number, MergedState>();
  const pending = new Set<number>();
  const edge = (target: number, state: TypeState): void => {
    const known = states.get(target);
    if (!known) {
      budget.spend(SLOT_BYTES * (state.locals.length + state.stack.length));
      states.set(target, {
        locals: state.locals.slice(),
        stack: state.stack.slice(),
        mustInitializeThis: state.mustInitializeThis,
      });
    }
    if (!known || merge(frame, state, known, target)) pending.add(target);
  };
  const expansion = hasSubroutines(frame.code.bytes) ? expandSubroutines(frame.code, budget) : undefined;
  if (expansion) frame.code = expansion.code;
  const { bytes } = frame.code;
  const handlers = Handlers.of(frame, edge);
  const merges = findMerges(frame);

  edge(0, frame);
  for (const start of pending) {
    pending.delete(start);
    frame.restore(states.get(start) as TypeState);
    let offset = start;
    let continues: boolean;
    do {
      budget.spend(STEPS_AN_INSTRUCTION);
      frame.offset = offset;
      if (handlers) handlers.applyGuarded();
      else applyInstruction(frame);
      if (expansion) trackReturnAddress(frame, expansion);
      for (const target of branchTargets(bytes, offset)) edge(target, frame);
      continues = fallsThrough(bytes[offset]);
      offset += instructionLength(bytes, offset);
      if (continues && offset === bytes.length) throw unverifiable('Control falls off the end of the code');
    } while (continues && !merges.has(offset));
    if (continues) edge(offset, frame);
  }
}

function findMerges({ code: { bytes, handlers } }: Frame): Set<number> {
  const merges = new Set(handlers.map(({ handler }) => handler));
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) {
    for (const target of branchTargets(bytes, offset)) merges.add(target);
  }
  return merges;
}

function trackReturnAddress(frame: Frame, { calls, returns }: Expansion): void {
  const called = calls.get(frame.offset);
  if (called !== undefined) frame.stack[frame.stack.length - 1] = makeType(RETURN_ADDRESS, called);
  const exit = returns.get(frame.offset);
  if (exit && frame.local(exit.slot) !== makeType(RETURN_ADDRESS, exit.copy)) {
    throw frame.mismatch(frame.local(exit.slot), "this subroutine's return address", `local ${exit.slot}`);
  }
}

/** Widens `into` to cover `from`, and says whether that changed it. */
function merge({ types, context }: Frame, from: TypeState, into: MergedState, target: number): boolean {
  const { locals, stack } = into;
  if (from.stack.length !== stack.length) throw unverifiable(`Paths reach ${target} with different stack depths`);
  context.budget.spend(4 + 2 * (locals.length + stack.length));
  let changed = from.mustInitializeThis && !into.mustInitializeThis;
  into.mustInitializeThis ||= changed;
  for (let slot = 0; slot < stack.length; slot++) {
    const type = types.merge(stack[slot], from.stack[slot]);
    if (type === TOP) throw unverifiable(`Paths reach ${target} with different kinds of value on the stack`);
    changed ||= type !== stack[slot];
    stack[slot] = type;
  }
  for (let slot = 0; slot < locals.length; slot++) {
    const type = slot < from.locals.length ? types.merge(locals[slot], from.locals[slot]) : TOP;
    changed ||= type !== locals[slot];
    locals[slot] = type;
  }
  return changed;
}
