/**
 * What each instruction pops and pushes, where its opcode alone decides. One letter stands for one slot:
 *
 * - `I`, `F`: an int, a float. `J-`, `D-`: the two slots of a long, a double.
 * - `A`: any reference, initialised or not. `O`: an initialised one. `N`: null. `R`: a return address.
 * - `i`, `j`, `f`, `d`, `a`, `b`, `c`, `s`: an array of that element type.
 * - A digit: a slot of any type, which the instruction only moves.
 */

import { u2 } from './big-endian.ts';
import type { Code } from './class-file.ts';
import { parameterSlots, resultOf, slotsOf } from './descriptors.ts';
import { Opcode } from './opcodes.ts';

export interface StackEffect {
  /** Deepest slot first. */
  readonly pops: string;
  readonly pushes: string;
}

/** Pops `>` pushes, in the order of the opcodes. Each row starts at the one that it names. */
const EFFECTS = [
  /* nop */ '> >N >I >I >I >I >I >I >I >J- >J- >F >F >F >D- >D-',
  /* bipush */ '>I >I ? ? ?',
  /* iload */ '>I >J- >F >D- >A',
  /* iload_0 */ '>I >I >I >I >J- >J- >J- >J- >F >F >F >F >D- >D- >D- >D- >A >A >A >A',
  /* iaload */ 'iI>I jI>J- fI>F dI>D- aI>A bI>I cI>I sI>I',
  /* istore */ 'I> J-> F> D-> A>',
  /* istore_0 */ 'I> I> I> I> J-> J-> J-> J-> F> F> F> F> D-> D-> D-> D-> A> A> A> A>',
  /* iastore */ 'iII> jIJ-> fIF> dID-> aIA> bII> cII> sII>',
  /* pop */ '0> 01> 0>00 01>101 012>2012 01>0101 012>12012 0123>230123 01>10',
  /* iadd */ 'II>I J-J->J- FF>F D-D->D- II>I J-J->J- FF>F D-D->D-',
  /* imul */ 'II>I J-J->J- FF>F D-D->D- II>I J-J->J- FF>F D-D->D-',
  /* irem */ 'II>I J-J->J- FF>F D-D->D- I>I J->J- F>F D->D-',
  /* ishl */ 'II>I J-I>J- II>I J-I>J- II>I J-I>J-',
  /* iand */ 'II>I J-J->J- II>I J-J->J- II>I J-J->J- >',
  /* i2l */ 'I>J- I>F I>D- J->I J->F J->D- F>I F>J- F>D- D->I D->J- D->F I>I I>I I>I',
  /* lcmp */ 'J-J->I FF>I FF>I D-D->I D-D->I',
  /* ifeq */ 'I> I> I> I> I> I> II> II> II> II> II> II> AA> AA>',
  /* goto */ '> >R > I> I>',
  /* ireturn */ 'I> J-> F> D-> A> >',
  /* getstatic */ '? ? ? ? ? ? ? ? ?',
  /* new */ '>A I>O I>O O>I O> O>O O>I A> A> ? ?',
  /* ifnull */ 'A> A> > >R',
]
  .join(' ')
  .split(' ');

const known: (StackEffect | undefined)[] = new Array(EFFECTS.length);

/** Undefined where the operands decide: `ldc`, field accesses, calls, `multianewarray` and `wide`. */
export function stackEffect(opcode: number): StackEffect | undefined {
  if (known[opcode] === undefined && EFFECTS[opcode] !== '?') {
    const parts = EFFECTS[opcode].split('>');
    known[opcode] = { pops: parts[0], pushes: parts[1] };
  }
  return known[opcode];
}

/** The slots popped and pushed by an instruction whose operands decide. */
export function operandSlots({ bytes, pool }: Code, offset: number): [popped: number, pushed: number] {
  const opcode = bytes[offset];
  if (opcode <= Opcode.ldc2_w) return [0, opcode === Opcode.ldc2_w ? 2 : 1];
  if (opcode === Opcode.multianewarray) return [bytes[offset + 3], 1];
  const index = u2(bytes, offset + 1);
  const { descriptor } = opcode === Opcode.invokedynamic ? pool.dynamic(index) : pool.member(index);
  const isStatic = opcode <= Opcode.putstatic || opcode === Opcode.invokestatic || opcode === Opcode.invokedynamic;
  const receiver = isStatic ? 0 : 1;
  if (opcode === Opcode.getstatic || opcode === Opcode.getfield) return [receiver, slotsOf(descriptor)];
  if (opcode <= Opcode.putfield) return [receiver + slotsOf(descriptor), 0];
  return [receiver + parameterSlots(descriptor), slotsOf(resultOf(descriptor))];
}
