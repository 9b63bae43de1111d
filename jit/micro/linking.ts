/**
 * An instruction that has never run names something that may not be resolved yet. The micro tier resolves it if that
 * loads no class, since most such instructions never will run. Otherwise it leaves the instruction to the interpreter.
 */

import { Opcode } from '../../src/classfile/opcodes.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Linked, LinkedOperation } from '../../src/runtime/linking/linked.ts';
import type { Compilation } from '../code/compilation.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Template } from '../templates/template.ts';

export function templateOf({ template }: LinkedOperation): Template {
  return templateNamed(template === 'multianewarray' ? 'new_arrays' : template);
}

export function linkIfAtHand(compilation: Compilation, body: Body, instruction: Instruction): Linked | undefined {
  const { prunes } = compilation;
  const { linked, executed, opcode, operand, index } = instruction;
  const isText = opcode <= Opcode.ldc_w && body.method.owner.file?.pool.tag(operand) === 'String';
  const isWorthIt = linked || executed || !prunes || isText || compilation.runtime.linker.isAtHand(body, index);
  return isWorthIt ? compilation.link(body, instruction) : undefined;
}
