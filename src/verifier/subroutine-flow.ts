/**
 * Finds the structure of a method's subroutines: which enclose each instruction, and which each `ret` leaves.
 *
 * Return addresses are followed along only the first path to reach an instruction. That is enough for code that
 * verifies, where all paths agree, and the verifier checks the answer against every path.
 */

import type { Code } from '../classfile/class-file.ts';
import { branchTargets, fallsThrough, isJsr, localIndex, opcodeAt } from '../classfile/instructions.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';
import { operandSlots, stackEffect } from '../classfile/stack-effects.ts';
import { type Budget, unverifiable } from './rejection.ts';

/** A subroutine is known by the offset of its entry. */
export type Subroutine = number;

/** The operand stack as a shared list, top first. */
type Stack = { readonly address: Subroutine | undefined; readonly below: Stack } | undefined;

export interface FlowState {
  /** The subroutines that every path to here has entered and not returned from. */
  readonly active: readonly Subroutine[];
  /** The locals that hold return addresses. */
  readonly addresses: ReadonlyMap<number, Subroutine>;
  readonly stack: Stack;
}

const STEPS_A_VISIT = 20;

/** The state before each reachable instruction, by offset. */
export function traceSubroutines(code: Code, budget: Budget): ReadonlyMap<number, FlowState> {
  const { bytes } = code;
  const states = new Map<number, FlowState>();
  const callers = new Map<Subroutine, Set<number>>();
  const exits = new Map<Subroutine, FlowState>();
  const pending = new Set<number>();

  function reach(offset: number, state: FlowState): void {
    if (offset >= bytes.length) throw unverifiable('Control falls off the end of the code');
    budget.spend(STEPS_A_VISIT + state.active.length ** 2);
    const known = states.get(offset);
    const active = known?.active.filter((subroutine) => state.active.includes(subroutine)) ?? state.active;
    if (active.length === known?.active.length) return;
    states.set(offset, { ...(known ?? state), active });
    pending.add(offset);
  }

  function resume(site: number, exit: FlowState): void {
    const { active, addresses } = states.get(site) as FlowState;
    budget.spend(STEPS_A_VISIT * (addresses.size + exit.addresses.size));
    const stillUsable = [...exit.addresses].filter(([, subroutine]) => active.includes(subroutine));
    reach(site + instructionLength(bytes, site), {
      active,
      addresses: new Map([...stillUsable, ...addresses]),
      stack: exit.stack,
    });
  }

  reach(0, { active: [], addresses: new Map(), stack: undefined });
  for (const offset of pending) {
    pending.delete(offset);
    const state = states.get(offset) as FlowState;
    const opcode = opcodeAt(bytes, offset);
    budget.spend(code.handlers.length);
    for (const { start, end, handler } of code.handlers) {
      if (start <= offset && offset < end)
        reach(handler, { ...state, stack: { address: undefined, below: undefined } });
    }
    if (isJsr(opcode)) {
      const [entry] = branchTargets(bytes, offset);
      const active = state.active.includes(entry) ? state.active : [...state.active, entry];
      callers.set(entry, (callers.get(entry) ?? new Set<number>()).add(offset));
      reach(entry, { active, addresses: state.addresses, stack: { address: entry, below: state.stack } });
      const exit = exits.get(entry);
      if (exit) resume(offset, exit);
    } else if (opcode === Opcode.ret) {
      const subroutine = state.addresses.get(localIndex(bytes, offset));
      if (subroutine === undefined || exits.has(subroutine)) continue;
      exits.set(subroutine, state);
      for (const site of callers.get(subroutine) ?? []) resume(site, state);
    } else {
      const after = step(code, offset, state, budget);
      for (const target of branchTargets(bytes, offset)) reach(target, after);
      if (fallsThrough(opcode)) reach(offset + instructionLength(bytes, offset), after);
    }
  }
  return states;
}

function step(code: Code, offset: number, state: FlowState, budget: Budget): FlowState {
  const opcode = opcodeAt(code.bytes, offset);
  const effect = stackEffect(opcode);
  const [pops, pushes] = effect ? [effect.pops.length, effect.pushes.length] : operandSlots(code, offset);
  let { stack, addresses } = state;
  const popped: (Subroutine | undefined)[] = [];
  for (let slot = pops - 1; slot >= 0 && stack; slot--) {
    popped[slot] = stack.address;
    stack = stack.below;
  }
  // Only the digits of a shuffle name a popped slot.
  for (let slot = 0; slot < pushes; slot++) stack = { address: popped[Number(effect?.pushes[slot])], below: stack };
  const isAstore = opcode === Opcode.astore || (opcode >= Opcode.astore_0 && opcode <= Opcode.astore_3);
  if (isAstore && popped[0] !== undefined) {
    budget.spend(STEPS_A_VISIT * addresses.size);
    const usable = [...addresses].filter(([, subroutine]) => state.active.includes(subroutine));
    addresses = new Map(usable).set(localIndex(code.bytes, offset), popped[0]);
  }
  return { active: state.active, addresses, stack };
}
