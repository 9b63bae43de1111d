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
import { parameterSlots, parseMethodDescriptor, slotsOf } from './descriptors.ts';
import { MNEMONICS, Opcode } from './opcodes.ts';

export interface StackEffect {
  /** Deepest slot first. */
  readonly pops: string;
  readonly pushes: string;
}

const EFFECTS: readonly (readonly [RegExp, string])[] = [
  [/^(nop|iinc|goto.*|ret|return)$/, '>'],
  [/^aconst_null/, '>N'],
  [/^(.const|.load)/, '>T'],
  [/^.ipush/, '>I'],
  [/^.store/, 'T>'],
  [/^.aload/, 'tI>T'],
  [/^.astore/, 'tIT>'],
  [/^pop$/, '0>'],
  [/^pop2/, '01>'],
  [/^dup$/, '0>00'],
  [/^dup_x1/, '01>101'],
  [/^dup_x2/, '012>2012'],
  [/^dup2$/, '01>0101'],
  [/^dup2_x1/, '012>12012'],
  [/^dup2_x2/, '0123>230123'],
  [/^swap/, '01>10'],
  [/^.(add|sub|mul|div|rem|and|or|xor)$/, 'TT>T'],
  [/^.neg/, 'T>T'],
  [/^.u?sh[lr]/, 'TI>T'],
  [/^.2[ibcs]/, 'T>I'],
  [/^.2l/, 'T>J-'],
  [/^.2f/, 'T>F'],
  [/^.2d/, 'T>D-'],
  [/^.cmp/, 'TT>I'],
  [/^(if..|.*switch)$/, 'I>'],
  [/^if_icmp/, 'II>'],
  [/^if_acmp/, 'AA>'],
  [/^(if.*null|monitor)/, 'A>'],
  [/^jsr/, '>R'],
  [/^.return/, 'T>'],
  [/^new$/, '>A'],
  [/^a?newarray/, 'I>O'],
  [/^(arraylength|instanceof)/, 'O>I'],
  [/^athrow/, 'O>'],
  [/^checkcast/, 'O>O'],
];

/** `T` above is the type that a mnemonic's first letter names, and `t` is an array of it. */
const TYPE_PREFIXES: Readonly<Record<string, string>> = { l: 'J-', f: 'F', d: 'D-', a: 'A' };

const known: (StackEffect | undefined)[] = [];

/** Undefined where the operands decide: `ldc`, field accesses, calls, `multianewarray` and `wide`. */
export function stackEffect(opcode: number): StackEffect | undefined {
  if (opcode in known) return known[opcode];
  const mnemonic = MNEMONICS[opcode];
  const prefix = mnemonic[0];
  const parts = EFFECTS.find(([pattern]) => pattern.test(mnemonic))?.[1]
    .replaceAll('T', TYPE_PREFIXES[prefix] ?? 'I')
    .replace('t', prefix === 'l' ? 'j' : prefix)
    .split('>');
  known[opcode] = parts && { pops: parts[0], pushes: parts[1] };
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
  return [receiver + parameterSlots(descriptor), slotsOf(parseMethodDescriptor(descriptor).result)];
}
