/** Methods so small that the interpreter calls them without a frame. */

import { MethodLayout } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import { Head, Row } from '../runtime/code/rows.ts';
import type { InterpreterEnv } from '../runtime/environments.ts';
import type { Linked } from '../runtime/linking/linked.ts';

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

const opAt = (body: Body, index: number): Op => body.read(index, Row.HEAD) & Head.OP;

export class Accessors {
  /** The getters, and the calls of empty constructors. */
  count = 0;

  constructor(private readonly runtime: Pick<InterpreterEnv, 'memory' | 'methods'>) {}

  /** Marks a getter in its record, where calls look. The instruction at `index` has just been linked. */
  linked(body: Body, index: number, linked: Linked): void {
    const { method, length } = body;
    if (index !== 2 || length > 5 || method.isStatic || method.argumentBytes !== RECEIVER_BYTES) return;
    if (opAt(body, 1) !== Op.LOAD || body.read(1, Row.OPERAND) !== 0 || linked.form !== 'operation') return;
    const mask = GETTER_MASKS[linked.template];
    const last = opAt(body, 3) === Op.OPERATION && body.templateAt(3) === NARROWINGS[linked.template] ? 4 : 3;
    if (mask === undefined || opAt(body, last) !== Op.RETURN || method.resultKind === 'V') return;
    const { i32 } = this.runtime.memory;
    i32[(method.address + MethodLayout.GETTER_OFFSET) >> 2] = linked.operand;
    i32[(method.address + MethodLayout.GETTER_MASK) >> 2] = mask;
    this.count++;
  }

  /** Whether a call only drops its receiver, as one of `Object`'s constructor does. That receiver is never null. */
  skips(callee: Method): boolean {
    if (callee.name !== '<init>' || callee.info.code?.bytes.length !== 1) return false;
    const body = this.runtime.methods.bodyOf(callee);
    const isEmpty = body.header === RECEIVER_BYTES && opAt(body, 1) === Op.RETURN;
    if (isEmpty) this.count++;
    return isEmpty;
  }
}
