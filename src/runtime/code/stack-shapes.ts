/** The kinds on the operand stack before each instruction. The verifier has proved them consistent. */

import type { ConstantPool } from '../../classfile/class-file.ts';
import { parameterSlots, resultOf } from '../../classfile/descriptors.ts';
import { Opcode } from '../../classfile/opcodes.ts';
import { stackEffect } from '../../classfile/stack-effects.ts';
import type { Body } from './body.ts';
import { forEachSuccessor, type Instruction, NO_HANDLER, Op } from './instruction.ts';
import { type Kind, kindOf, slotKinds, slotsOfKind } from './kinds.ts';

export interface Effect {
  /** In slots. */
  readonly pops: number;
  readonly pushes: Kind;
}

const CONSTANT_KINDS: Readonly<Record<string, Kind>> = { Integer: 'I', Float: 'F', Long: 'J', Double: 'D' };

export function constantKind(pool: ConstantPool, index: number): Kind {
  const tag = pool.tag(index) as string;
  return tag === 'Dynamic' ? kindOf(pool.dynamic(index).descriptor) : (CONSTANT_KINDS[tag] ?? 'A');
}

/** What a SYMBOLIC instruction does to the stack, which its constant-pool entry says without being resolved. */
export function symbolicEffect(
  { opcode, operand, extra }: Pick<Instruction, 'opcode' | 'operand' | 'extra'>,
  pool: ConstantPool,
): Effect {
  if (opcode <= Opcode.ldc2_w) return { pops: 0, pushes: constantKind(pool, operand) };
  if (opcode === Opcode.new) return { pops: 0, pushes: 'A' };
  if (opcode === Opcode.multianewarray) return { pops: extra, pushes: 'A' };
  if (opcode > Opcode.new) return { pops: 1, pushes: opcode === Opcode.instanceof ? 'I' : 'A' };
  const { descriptor } = opcode === Opcode.invokedynamic ? pool.dynamic(operand) : pool.member(operand);
  const isStatic = opcode <= Opcode.putstatic || opcode === Opcode.invokestatic || opcode === Opcode.invokedynamic;
  const receiver = isStatic ? 0 : 1;
  if (opcode === Opcode.getstatic || opcode === Opcode.getfield) return { pops: receiver, pushes: kindOf(descriptor) };
  if (opcode <= Opcode.putfield) return { pops: receiver + slotKinds(descriptor).length, pushes: 'V' };
  return { pops: receiver + parameterSlots(descriptor), pushes: kindOf(resultOf(descriptor)) };
}

function replaceTop(stack: string, pops: number, pushes: Kind): string {
  return stack.slice(0, stack.length - pops) + slotsOfKind(pushes);
}

function stackAfter(instruction: Instruction, stack: string, body: Body): string {
  switch (instruction.op) {
    case Op.STORE:
      return replaceTop(stack, slotsOfKind(instruction.kind).length, 'V');
    case Op.SHUFFLE: {
      const { pops, pushes } = stackEffect(instruction.opcode) as { pops: string; pushes: string };
      const base = stack.length - pops.length;
      return stack.slice(0, base) + Array.from(pushes, (slot) => stack[base + Number(slot)]).join('');
    }
    case Op.SYMBOLIC: {
      const { pops, pushes } = symbolicEffect(instruction, body.method.owner.file?.pool as ConstantPool);
      instruction.pops = pops;
      instruction.kind = pushes;
      return replaceTop(stack, pops, pushes);
    }
    default:
      return replaceTop(stack, instruction.pops, instruction.kind);
  }
}

/** A slot that two paths fill with different kinds can only be dropped, so it may as well be an int. */
function merge(known: string, other: string): string {
  const merged = Array.from(known, (kind, slot) => (kind === other[slot] ? kind : 'I')).join('');
  return merged.replace(/(?<![JD])-/g, 'I');
}

export function stackShapes(body: Body): (string | undefined)[] {
  const { instructions } = body;
  const shapes = new Array<string | undefined>(instructions.length).fill(undefined);
  const pending: number[] = [];
  const reach = (index: number, stack: string): void => {
    const known = shapes[index];
    const merged = known === undefined || known === stack ? stack : merge(known, stack);
    if (merged === known) return;
    shapes[index] = merged;
    pending.push(index);
  };
  reach(0, '');
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    const instruction = instructions[index];
    if (instruction.handler !== NO_HANDLER) reach(instruction.handler, 'A');
    const after = stackAfter(instruction, shapes[index] as string, body);
    forEachSuccessor(instruction, index, (successor) => reach(successor, after));
  }
  return shapes;
}
