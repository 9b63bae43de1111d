/** Takes a frame through one bytecode. */

import { Access } from '../../classfile/class-file.ts';
import { resultOf } from '../../classfile/descriptors.ts';
import { MNEMONICS, Opcode } from '../../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../classfile/stack-effects.ts';
import { instanceBytes } from '../../runtime/classes/class-record.ts';
import type { Field, Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { Op } from '../../runtime/code/instruction.ts';
import { bytesOfKind } from '../../runtime/code/kinds.ts';
import { JavaError } from '../../runtime/errors.ts';
import { narrowed, type Range, range } from '../domain/ranges.ts';
import { arrive, RETURNED } from '../domain/state.ts';
import { NULL, type Value, withoutDrift } from '../domain/values.ts';
import type { Frame } from '../frame.ts';
import type { Step } from '../program/flow.ts';
import { describeError } from '../program/world.ts';
import { accessElement, accessField, measureArray, testType, useMonitor } from './accesses.ts';
import { giveUp, loadConstant, newArray, newInstance } from './allocation.ts';
import { add, compute } from './arithmetic.ts';
import { branchOnIdentity, branchOnKey, branchOnNull, branchOnNumbers, compareLongs } from './branches.ts';
import { call } from './calls.ts';

function constantOf({ instruction: { kind, operand, bits } }: Step): Value {
  if (kind === 'I') return range(BigInt(operand));
  if (kind === 'J') return range(bits, bits, 64);
  return kind === 'A' ? NULL : undefined;
}

function shuffle({ state, step }: Frame): void {
  const { pops, pushes } = stackEffect(step.opcode) as StackEffect;
  const base = state.stack.length - pops.length;
  const [values, sources] = [state.stack.splice(base), state.sources.splice(base)];
  for (const slot of pushes) state.push(values[Number(slot)], 1, sources[Number(slot)]);
  state.duplicatedAt = step.opcode === Opcode.dup ? step.index : undefined;
}

function useSymbol(frame: Frame): boolean {
  const { context, step } = frame;
  const { opcode } = step;
  if (opcode <= Opcode.ldc2_w) return loadConstant(frame);
  const linked = context.world.link(step);
  const failure = linked instanceof JavaError ? linked : linked.form === 'operation' && linked.failure;
  if (failure || linked instanceof JavaError) {
    frame.lack((place) => [`The code at ${place} does not link. ${describeError(failure as JavaError)}`]);
    return giveUp(frame);
  }
  if (linked.uses) context.statics.initialise(frame, linked.uses);
  if (linked.form === 'call') {
    const { owner } = linked.method as Method;
    // A lambda that captures nothing gets its one instance as it is linked.
    if (opcode === Opcode.invokedynamic && owner.fields.some(({ access }) => access & Access.STATIC)) {
      context.statics.allocateOnce(step, instanceBytes(owner));
    }
    return call(frame, linked);
  }
  if (opcode <= Opcode.putfield) return accessField(frame, linked.subject as Field);
  const klass = linked.subject as Klass;
  if (opcode === Opcode.new) return newInstance(frame, klass);
  if (opcode === Opcode.checkcast || opcode === Opcode.instanceof) return testType(frame, klass);
  return newArray(frame, klass, opcode === Opcode.multianewarray ? step.instruction.extra : 1);
}

function operate(frame: Frame): boolean {
  const { opcode } = frame.step;
  if (opcode === Opcode.nop) return true;
  if (opcode <= Opcode.sastore) return accessElement(frame);
  if (opcode === Opcode.lcmp) return compareLongs(frame);
  if (opcode <= Opcode.dcmpg) return compute(frame);
  if (opcode === Opcode.arraylength) return measureArray(frame);
  return useMonitor(frame);
}

function branch(frame: Frame): boolean {
  const { opcode } = frame.step;
  if (opcode <= Opcode.if_icmple) return branchOnNumbers(frame);
  return opcode <= Opcode.if_acmpne ? branchOnIdentity(frame) : branchOnNull(frame);
}

/** Changes `frame.state`, and says whether that goes on to the next bytecode. Other states go to `frame.arrivals`. */
export function takeStep(frame: Frame, step: Step): boolean {
  const { state, context, method } = frame;
  const { opcode, local, instruction } = step;
  const width = bytesOfKind(instruction.kind) / 4;
  const cost = context.costs.bytecodes[opcode];
  frame.place = step;
  if (cost === undefined)
    frame.lack(() => [`The costs have no entry for ${MNEMONICS[opcode]}. Add one, or a "default".`]);
  frame.spend(1, cost ?? 0);
  switch (instruction.op) {
    case Op.CONST:
      state.push(constantOf(step), width);
      return true;
    case Op.LOAD:
      state.push(state.locals[local], width, local);
      return true;
    case Op.STORE:
      state.store(local, width, step.index);
      return true;
    case Op.INCREMENT:
      state.assign(local, add(state.locals[local] as Range, range(BigInt(instruction.extra))));
      return true;
    case Op.SHUFFLE:
      shuffle(frame);
      return true;
    case Op.BRANCH:
      return branch(frame);
    case Op.GOTO:
    case Op.BACK_EDGE:
      arrive(frame.arrivals, step.targets[0], state);
      return false;
    case Op.SWITCH:
      return branchOnKey(frame);
    case Op.RETURN: {
      const value = withoutDrift(state.pop(width));
      frame.leave(RETURNED, instruction.kind === 'I' ? narrowed(value as Range, resultOf(method.descriptor)) : value);
      return false;
    }
    case Op.THROW: {
      const exception = frame.dereference(1);
      if (exception) frame.mayThrow([exception, state]);
      return false;
    }
    case Op.SYMBOLIC:
      return useSymbol(frame);
    default:
      return operate(frame);
  }
}
