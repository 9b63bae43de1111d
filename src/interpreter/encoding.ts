/** Says what the interpreter's form of an instruction is: its template, and what goes in its two holes. */

import type { ClassFile } from '../classfile/class-file.ts';
import { MNEMONICS } from '../classfile/opcodes.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { openCallSite } from '../runtime/code/call-sites.ts';
import { type Instruction, Op, type SwitchTable } from '../runtime/code/instruction.ts';
import { intrinsicFor } from '../runtime/code/intrinsics.ts';
import { bytesOfKind } from '../runtime/code/kinds.ts';
import { symbolicEffect } from '../runtime/code/stack-shapes.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Linked, LinkedCall } from '../runtime/linking/linked.ts';
import type { Accessors } from './accessors.ts';

export type Encoding = readonly [template: string, operand: number, extra?: number];

/** A switch gets a table with an entry for every key in its range, if that is no more than this times its cases. */
const DENSE_SPREAD = 4;
const RETURNS: Readonly<Record<number, string>> = { 0: 'do_return', 4: 'do_return_word', 8: 'do_return_wide' };

export class Encoder {
  inlineCaches = 0;

  constructor(
    private readonly runtime: Pick<InterpreterEnv, 'memory' | 'metadata' | 'methods' | 'classes' | 'options'>,
    private readonly accessors: Accessors | undefined,
  ) {}

  /** A SYMBOLIC instruction must be linked. */
  encode(body: Body, instruction: Instruction): Encoding {
    const { operand, kind, template, target } = instruction;
    const isWide = bytesOfKind(kind) === 8;
    switch (instruction.op) {
      case Op.ENTER:
        return ['do_enter', body.method.address];
      case Op.CONST:
        return isWide ? ['const_wide', this.wideConstant(instruction.bits)] : ['const', operand];
      case Op.LOAD:
        return [isWide ? 'load_wide' : 'load', operand];
      case Op.STORE:
        return [isWide ? 'store_wide' : 'store', operand];
      case Op.INCREMENT:
        return ['increment', operand, instruction.extra];
      case Op.SHUFFLE:
        return [MNEMONICS[instruction.opcode], 0];
      case Op.OPERATION:
        return [template, 0];
      case Op.BRANCH:
        return [template, body.pcOf(target)];
      case Op.GOTO:
        return ['do_goto', body.pcOf(target)];
      case Op.BACK_EDGE:
        return ['do_back_edge', body.pcOf(target), instruction.extra];
      case Op.SWITCH:
        return this.switchTable(body, instruction.cases as SwitchTable, target);
      case Op.RETURN:
        return [RETURNS[bytesOfKind(kind)], body.header];
      case Op.THROW:
        return ['do_throw', 0];
      case Op.NATIVE:
        return ['do_native', body.method.id, bytesOfKind(kind)];
      case Op.SYMBOLIC: {
        const linked = instruction.linked as Linked;
        if (linked.form === 'call') return this.call(body, instruction, linked);
        return [
          linked.template === 'multianewarray' ? 'do_multianewarray' : linked.template,
          linked.operand,
          linked.extra,
        ];
      }
    }
  }

  private call(body: Body, instruction: Instruction, linked: LinkedCall): Encoding {
    const { dispatch, method } = linked;
    const { methods, classes } = this.runtime;
    if (dispatch === 'address') {
      const { pops } = symbolicEffect(instruction, (body.method.owner.file as ClassFile).pool);
      return ['do_invoke_address', 0, 4 * (pops - 1)];
    }
    const callee = method as Method;
    if (dispatch === 'static' && callee.owner.loader === classes.bootLoader) {
      const intrinsic = intrinsicFor(callee);
      if (intrinsic?.isComplete) return [intrinsic.template, 0];
    }
    if (dispatch === 'special' && this.accessors?.skips(callee)) return ['pop', 0];
    if (dispatch === 'static' || dispatch === 'special') {
      return [`do_invoke_${dispatch}`, methods.addressOf(callee), callee.argumentBytes];
    }
    if (this.runtime.options.jit['inline-caches']) this.inlineCaches++;
    return ['do_invoke_selected', openCallSite(this.runtime, instruction, linked), callee.argumentBytes];
  }

  private wideConstant(bits: bigint): number {
    const address = this.runtime.metadata.allocate(8);
    this.runtime.memory.view.setBigInt64(address, bits, true);
    return address;
  }

  private switchTable(body: Body, { keys, targets }: SwitchTable, otherwise: number): Encoding {
    const low = keys[0] ?? 0;
    const range = (keys.at(-1) ?? -1) - low + 1;
    const isDense = range <= DENSE_SPREAD * keys.length;
    let words = keys.flatMap((key, index) => [key, body.pcOf(targets[index])]);
    if (isDense) {
      words = [low].concat(new Array<number>(range).fill(body.pcOf(otherwise)));
      for (const [index, key] of keys.entries()) words[1 + key - low] = body.pcOf(targets[index]);
    }
    const table = this.runtime.metadata.allocate(4 * (2 + words.length));
    this.runtime.memory.i32.set([body.pcOf(otherwise), isDense ? range : keys.length].concat(words), table >> 2);
    return [isDense ? 'do_dense_switch' : 'do_sparse_switch', table];
  }
}
