/**
 * An instruction that has never run names something that may not be resolved yet. The micro tier resolves it if that
 * loads no class, since most such instructions never will run. Otherwise it leaves the instruction to the interpreter.
 */

import type { ClassFile } from '../../src/classfile/class-file.ts';
import { Opcode } from '../../src/classfile/opcodes.ts';
import type { Klass } from '../../src/runtime/classes/klass.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Linked, LinkedOperation } from '../../src/runtime/linking/linked.ts';
import type { Compilation } from '../code/compilation.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Template } from '../templates/template.ts';

export function templateOf({ template }: LinkedOperation): Template {
  return templateNamed(template === 'multianewarray' ? 'new_arrays' : template);
}

function isAtHand({ file, loader }: Klass, { opcode, operand }: Instruction): boolean {
  if (opcode === Opcode.newarray) return true;
  const { pool } = file as ClassFile;
  const tag = pool.tag(operand);
  if (tag === 'Class') return loader.classes.has(pool.className(operand));
  const isMember = opcode >= Opcode.getstatic && opcode <= Opcode.invokeinterface;
  return isMember ? loader.classes.has(pool.member(operand).className) : tag === 'String';
}

export function linkIfAtHand(compilation: Compilation, body: Body, instruction: Instruction): Linked | undefined {
  const { prunes } = compilation;
  const isWorthIt = instruction.linked || instruction.executed || !prunes || isAtHand(body.method.owner, instruction);
  return isWorthIt ? compilation.link(body, instruction) : undefined;
}
