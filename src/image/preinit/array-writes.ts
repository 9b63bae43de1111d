/**
 * Finds the fields through which the program may write to an array. Values are followed backwards, from each store to
 * an element, through the stack, locals, arguments and results, to the fields that the array may have been read from.
 * What cannot be followed counts as written.
 */

import { u2 } from '../../classfile/big-endian.ts';
import { Access, type Code } from '../../classfile/class-file.ts';
import { parameterSlots } from '../../classfile/descriptors.ts';
import { branchTargets, fallsThrough, isJsr, localIndex, opcodeAt } from '../../classfile/instructions.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { operandSlots, stackEffect } from '../../classfile/stack-effects.ts';
import { isLoad, isStore } from '../shrink/known-values.ts';
import type { Reachability } from '../shrink/reachability.ts';
import type { Member, Routine } from '../shrink/types.ts';

/** Bit 0 says that an array may be written, bit 1 that its elements may be, and so on. The sign stands for the rest. */
export type Depths = number;
export const ANY_DEPTH: Depths = -1;
const ITSELF: Depths = 1;
const BELOW: Depths = ~ITSELF;
const SIGN = 1 << 31;

/** What natives do to their arguments, by slot. One that copies an array lets its elements go anywhere. */
const NATIVES: Readonly<Record<string, readonly Depths[]>> = {
  'java/lang/Object.clone': [BELOW],
  'java/lang/Object.getClass': [0],
  'java/lang/Object.hashCode': [0],
  'java/lang/System.arraycopy': [BELOW, 0, ITSELF],
  'java/lang/System.identityHashCode': [0],
  'java/lang/reflect/Array.getLength': [0],
  'cortado/internal/StandardOutput.writeBytes': [0, 0],
};

/** Wherever a reference may be: a field, a local, a slot of the stack, an argument or a result. */
class Place {
  depths: Depths = 0;
  /** The places that its value comes from, and the arrays that it is an element of. */
  readonly sources: Place[] = [];
  readonly arrays: Place[] = [];
}

/** All the methods of one name and descriptor share their arguments and their result, so a call needs no target. */
const signatureOf = ({ name, descriptor }: { name: string; descriptor: string }): string => name + descriptor;

class Flows {
  private readonly places = new Map<Member | string, Place>();
  private readonly written: [Place, Depths][] = [];

  constructor(private readonly analysis: Reachability) {}

  solve(): (field: Member) => Depths {
    const { analysis, written } = this;
    for (const method of analysis.reached.keys()) this.addMethod(method);
    for (const member of analysis.exposed) {
      written.push([member.info.descriptor[0] === '(' ? this.result(member.info) : this.at(member), ANY_DEPTH]);
    }
    for (const { file } of analysis.kept.keys()) {
      for (const constant of file.bootstrapMethods.flatMap((it) => it.arguments.map((at) => file.pool.get(at)))) {
        // A lambda's result goes to the callers of a method with another name.
        if ('member' in constant) written.push([this.result(constant.member), ANY_DEPTH]);
      }
    }
    for (const [place, depths] of written) {
      if ((place.depths | depths) === place.depths) continue;
      place.depths |= depths;
      for (const source of place.sources) written.push([source, depths]);
      for (const array of place.arrays) written.push([array, (depths << 1) | (depths & SIGN)]);
    }
    return (field) => this.at(field).depths;
  }

  private at(key: Member | string): Place {
    const place = this.places.get(key) ?? new Place();
    this.places.set(key, place);
    return place;
  }

  private result(method: { name: string; descriptor: string }): Place {
    return this.at(signatureOf(method));
  }

  private addMethod(method: Routine): void {
    const { owner, info } = method;
    const slots = parameterSlots(info.descriptor) + (method.is(Access.STATIC) ? 0 : 1);
    const args = Array.from({ length: slots }, (_, slot) => this.at(`${signatureOf(info)} ${slot}`));
    if (info.code) this.addCode(info.code, args, this.result(info));
    else {
      const known = NATIVES[`${owner.name}.${info.name}`];
      for (const [slot, arg] of args.entries()) this.written.push([arg, known ? (known[slot] ?? 0) : ANY_DEPTH]);
    }
  }

  private addCode(code: Code, args: readonly Place[], result: Place): void {
    const { bytes, handlers, maxLocals } = code;
    const locals = Array.from({ length: maxLocals }, () => new Place());
    for (const [slot, arg] of args.entries()) locals[slot].sources.push(arg);
    // The loop over this also reaches what it adds.
    const stacks = new Map<number, Place[]>([[0, []]]);
    const goTo = (offset: number, stack: readonly Place[]): void => {
      const joined = stacks.get(offset) ?? stack.map(() => new Place());
      stacks.set(offset, joined);
      for (const [slot, place] of stack.entries()) joined[slot]?.sources.push(place);
    };
    for (const { handler } of handlers) goTo(handler, [new Place()]);
    for (const [offset, before] of stacks) {
      const opcode = opcodeAt(bytes, offset);
      const effect = stackEffect(opcode);
      const [pops, pushes] = effect ? [effect.pops.length, effect.pushes.length] : operandSlots(code, offset);
      const stack = before.slice(0, before.length - pops);
      const popped = before.slice(stack.length);
      let value = new Place();
      if (isLoad(opcode)) value = locals[localIndex(bytes, offset)];
      else if (isStore(opcode)) locals[localIndex(bytes, offset)].sources.push(popped[0]);
      else if (opcode === Opcode.areturn) result.sources.push(popped[0]);
      else value = this.addOperation(code, offset, popped) ?? value;
      // A digit in an effect is a slot that is only moved.
      for (let slot = 0; slot < pushes; slot++) stack.push(popped[Number(effect?.pushes[slot])] ?? value);
      for (const target of branchTargets(bytes, offset)) goTo(target, stack);
      const next = offset + instructionLength(bytes, offset);
      if (fallsThrough(opcode)) goTo(next, stack);
      else if (isJsr(opcode)) goTo(next, before);
    }
  }

  /** Gives the place of what the instruction pushes, if that may be an array. */
  private addOperation({ bytes, pool }: Code, offset: number, popped: readonly Place[]): Place | undefined {
    const { written } = this;
    const opcode = bytes[offset];
    if (opcode === Opcode.checkcast) return popped[0];
    if (opcode === Opcode.aaload) {
      const element = new Place();
      element.arrays.push(popped[0]);
      return element;
    }
    if (opcode >= Opcode.iastore && opcode <= Opcode.sastore) written.push([popped[0], ITSELF], [popped[2], ANY_DEPTH]);
    // The class of a lambda has no code that the analysis sees.
    const isOpaque = opcode === Opcode.invokedynamic || opcode === Opcode.invokeinterface;
    if (isOpaque) for (const arg of popped) written.push([arg, ANY_DEPTH]);
    if (opcode < Opcode.getstatic || opcode > Opcode.invokeinterface) return undefined;
    const member = pool.member(u2(bytes, offset + 1));
    if (opcode > Opcode.putfield) {
      for (const [slot, arg] of popped.entries()) this.at(`${signatureOf(member)} ${slot}`).sources.push(arg);
      return this.result(member);
    }
    const field = this.analysis.types.find(member.className)?.resolveField(member.name, member.descriptor);
    if (field && (opcode === Opcode.putstatic || opcode === Opcode.putfield)) {
      this.at(field).sources.push(popped[popped.length - 1]);
    }
    return field && this.at(field);
  }
}

export function findArrayWrites(analysis: Reachability): (field: Member) => Depths {
  return new Flows(analysis).solve();
}
