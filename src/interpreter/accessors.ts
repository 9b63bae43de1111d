/** Methods so small that the interpreter calls them without a frame. */

import { MethodLayout } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';

/** The bits that each read keeps of the word at its field. The others extend a sign, or are wider. */
const GETTER_MASKS: Readonly<Record<string, number>> = {
  getfield_reference: -1,
  getfield_int: -1,
  getfield_float: -1,
  getfield_char: 0xffff,
  getfield_boolean: 1,
};

/** What may stand between the read and the return, since it changes nothing. */
const NARROWINGS: Readonly<Record<string, string>> = { getfield_char: 'i2c', getfield_boolean: 'i2z' };

const RECEIVER_BYTES = 4;

export class Accessors {
  /** The getters, and the calls of empty constructors. */
  count = 0;

  constructor(private readonly runtime: Pick<InterpreterEnv, 'memory' | 'methods'>) {}

  /** Marks a getter in its record, where calls look. The instruction at `index` has just been linked. */
  linked({ method, instructions }: Body, index: number): void {
    if (index !== 2 || instructions.length > 5 || method.isStatic || method.argumentBytes !== RECEIVER_BYTES) return;
    const [, load, { linked }, next, afterNext] = instructions;
    if (load.op !== Op.LOAD || load.operand !== 0 || linked?.form !== 'operation') return;
    const mask = GETTER_MASKS[linked.template];
    const last = next.template === NARROWINGS[linked.template] ? afterNext : next;
    if (mask === undefined || last?.op !== Op.RETURN || last.kind === 'V') return;
    const { i32 } = this.runtime.memory;
    i32[(method.address + MethodLayout.GETTER_OFFSET) >> 2] = linked.operand;
    i32[(method.address + MethodLayout.GETTER_MASK) >> 2] = mask;
    this.count++;
  }

  /** Whether a call only drops its receiver, as one of `Object`'s constructor does. That receiver is never null. */
  skips(callee: Method): boolean {
    if (callee.name !== '<init>' || callee.info.code?.bytes.length !== 1) return false;
    const { header, instructions } = this.runtime.methods.bodyOf(callee);
    const isEmpty = header === RECEIVER_BYTES && instructions[1].op === Op.RETURN;
    if (isEmpty) this.count++;
    return isEmpty;
  }
}
