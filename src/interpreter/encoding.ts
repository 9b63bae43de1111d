/** Writes the interpreter's form of an instruction: its template's token, and what goes in its two holes. */

import type { ClassFile } from '../classfile/class-file.ts';
import { MNEMONICS } from '../classfile/opcodes.ts';
import { InstructionLayout } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { openCallSite } from '../runtime/code/call-sites.ts';
import { Op } from '../runtime/code/instruction.ts';
import { intrinsicFor } from '../runtime/code/intrinsics.ts';
import { bytesOfKind } from '../runtime/code/kinds.ts';
import { Head, kindIn, opcodeIn, Row } from '../runtime/code/rows.ts';
import { symbolicEffect } from '../runtime/code/stack-shapes.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Linked, LinkedCall } from '../runtime/linking/linked.ts';
import type { Accessors } from './accessors.ts';
import { TOKENS } from './generated/tokens.ts';

/** A switch gets a table with an entry for every key in its range, if that is no more than this times its cases. */
const DENSE_SPREAD = 4;
const RETURNS: Readonly<Record<number, string>> = { 0: 'do_return', 4: 'do_return_word', 8: 'do_return_wide' };

export class Encoder {
  inlineCaches = 0;
  /** What goes with the template that `choose` has just given. */
  private operand = 0;
  private extra = 0;

  constructor(
    private readonly runtime: Pick<InterpreterEnv, 'memory' | 'metadata' | 'methods' | 'classes' | 'options'>,
    private readonly accessors: Accessors | undefined,
    /** What the countdown of a loop starts at, if nothing has counted its trips. */
    private readonly firstTrips: () => number,
  ) {}

  /** A SYMBOLIC instruction must come with what it is `linked` to. */
  write(body: Body, index: number, linked?: Linked): void {
    const { i16, i32 } = this.runtime.memory;
    const row = body.rows + index * Row.WORDS;
    this.operand = i32[row + Row.OPERAND];
    this.extra = 0;
    const template = linked ? this.chooseLinked(body, index, linked) : this.choose(body, index, i32[row + Row.HEAD]);
    const token = TOKENS[template];
    if (!token) throw new Error(`the interpreter has no template ${template}`);
    i32[row + Row.HEAD] = (i32[row + Row.HEAD] & Head.ALL_BUT_TOKEN) | (token << Head.TOKEN_SHIFT);
    body.setExecuted(index);
    const pc = body.pcOf(index);
    i16[(pc + InstructionLayout.TOKEN) >> 1] = token;
    i16[(pc + InstructionLayout.EXTRA) >> 1] = this.extra;
    i32[(pc + InstructionLayout.OPERAND) >> 2] = this.operand;
  }

  private using(template: string, operand: number, extra = 0): string {
    this.operand = operand;
    this.extra = extra;
    return template;
  }

  private choose(body: Body, index: number, head: number): string {
    const bytes = bytesOfKind(kindIn(head));
    switch (head & Head.OP) {
      case Op.LOAD:
        return bytes === 8 ? 'load_wide' : 'load';
      case Op.CONST:
        return bytes === 8 ? this.using('const_wide', this.wideConstant(body, body.bitsAt(index))) : 'const';
      case Op.STORE:
        return bytes === 8 ? 'store_wide' : 'store';
      case Op.BRANCH:
        return this.using(body.templateAt(index), body.pcOf(this.operand));
      case Op.OPERATION:
        return body.templateAt(index);
      case Op.SHUFFLE:
        return MNEMONICS[opcodeIn(head)];
      case Op.ENTER:
        return this.using('do_enter', body.method.address);
      case Op.RETURN:
        return this.using(RETURNS[bytes], body.header);
      case Op.GOTO:
        return this.using('do_goto', body.pcOf(this.operand));
      case Op.INCREMENT:
        return this.using('increment', this.operand, body.read(index, Row.EXTRA));
      case Op.BACK_EDGE:
        return this.using('do_back_edge', body.pcOf(this.operand), this.countdown(body, index));
      case Op.SWITCH:
        return this.switchTable(body, index, this.operand);
      case Op.THROW:
        return 'do_throw';
      default:
        return this.using('do_native', body.method.id, bytes);
    }
  }

  private countdown({ objects, rows }: Body, index: number): number {
    if (objects) return objects[index].extra;
    const trips = this.firstTrips();
    this.runtime.memory.i32[rows + index * Row.WORDS + Row.EXTRA] = trips;
    return trips;
  }

  private chooseLinked(body: Body, index: number, linked: Linked): string {
    if (linked.form === 'call') return this.call(body, index, linked);
    const { template, operand, extra } = linked;
    return this.using(template === 'multianewarray' ? 'do_multianewarray' : template, operand, extra);
  }

  private call(body: Body, index: number, linked: LinkedCall): string {
    const { dispatch, method } = linked;
    const { methods, classes } = this.runtime;
    if (dispatch === 'address') {
      const call = { opcode: opcodeIn(body.read(index, Row.HEAD)), operand: this.operand, extra: 0 };
      const { pops } = symbolicEffect(call, (body.method.owner.file as ClassFile).pool);
      return this.using('do_invoke_address', 0, 4 * (pops - 1));
    }
    const callee = method as Method;
    if (dispatch === 'static') {
      const intrinsic = callee.owner.loader === classes.bootLoader ? intrinsicFor(callee) : undefined;
      if (intrinsic?.isComplete) return this.using(intrinsic.template, 0);
      return this.using('do_invoke_static', methods.addressOf(callee), callee.argumentBytes);
    }
    if (dispatch === 'special') {
      if (this.accessors?.skips(callee)) return this.using('pop', 0);
      return this.using('do_invoke_special', methods.addressOf(callee), callee.argumentBytes);
    }
    if (this.runtime.options.jit['inline-caches']) this.inlineCaches++;
    return this.using('do_invoke_selected', openCallSite(this.runtime, body, index, linked), callee.argumentBytes);
  }

  private wideConstant(body: Body, bits: bigint): number {
    const address = this.runtime.metadata.allocate(8, body.method.owner.arena);
    this.runtime.memory.view.setBigInt64(address, bits, true);
    return address;
  }

  private switchTable(body: Body, index: number, otherwise: number): string {
    const { keys, targets } = body.casesAt(index);
    const low = keys[0] ?? 0;
    const range = (keys.at(-1) ?? -1) - low + 1;
    const isDense = range <= DENSE_SPREAD * keys.length;
    let words = keys.flatMap((key, at) => [key, body.pcOf(targets[at])]);
    if (isDense) {
      words = [low].concat(new Array<number>(range).fill(body.pcOf(otherwise)));
      for (const [at, key] of keys.entries()) words[1 + key - low] = body.pcOf(targets[at]);
    }
    const table = this.runtime.metadata.allocate(4 * (2 + words.length), body.method.owner.arena);
    this.runtime.memory.i32.set([body.pcOf(otherwise), isDense ? range : keys.length].concat(words), table >> 2);
    return this.using(isDense ? 'do_dense_switch' : 'do_sparse_switch', table);
  }
}
