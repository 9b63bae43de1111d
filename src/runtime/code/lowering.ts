/** Turns a method into the instructions that both engines run. */

import { Access, type Code, type ExceptionHandler } from '../../classfile/class-file.ts';
import { resultOf } from '../../classfile/descriptors.ts';
import { branchTargets, switchKeys } from '../../classfile/instructions.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { Frame } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import { inlineSubroutines } from '../../verifier/subroutines.ts';
import type { Method } from '../classes/method.ts';
import type { Metadata } from '../metadata.ts';
import { Body, type Intrinsic } from './body.ts';
import { decode } from './decoding.ts';
import { fallsThrough, jumps, NO_HANDLER, Op } from './instruction.ts';
import { type Kind, NARROWINGS } from './kinds.ts';
import { ADDED_TEMPLATES, Head, headOf, opcodeIn, Row } from './rows.ts';
import { mayCatchStop } from './stoppable.ts';

/** The last version whose code may have subroutines. */
const LAST_WITH_SUBROUTINES = 50;

/** The rows are written here, and copied once their number is known. */
let rows = new Int32Array(512 * Row.WORDS);
/** The index of the first instruction made from each bytecode offset. */
let indexAt = new Int32Array(1024);

interface Parts {
  readonly memory: Memory;
  readonly metadata: Metadata;
}

export function lower({ memory, metadata }: Parts, method: Method, intrinsic: Intrinsic | undefined): Body {
  let code = method.native || intrinsic?.isComplete ? undefined : method.info.code;
  if (code && (method.owner.file?.major ?? 0) <= LAST_WITH_SUBROUTINES) code = inlineSubroutines(code);
  const body = new Body(memory, method, code, intrinsic);
  body.length = new Lowering(body).run();
  const words = body.length * Row.WORDS;
  body.rows = metadata.allocate(4 * words, method.owner.arena) >> 2;
  memory.i32.set(rows.subarray(0, words), body.rows);
  return body;
}

/** Whether the instruction can raise an exception, and so needs to know its handler. */
function canThrow(head: number): boolean {
  if ((head & Head.OP) !== Op.OPERATION) return (head & Head.OP) >= Op.THROW;
  const opcode = opcodeIn(head);
  return opcode <= Opcode.sastore || opcode >= Opcode.arraylength || (opcode >= Opcode.idiv && opcode <= Opcode.lrem);
}

function markTarget(index: number): void {
  if (index !== NO_HANDLER) rows[index * Row.WORDS + Row.HEAD] |= Head.TARGET;
}

/** A row is named by the place of its first word, `at`. */
class Lowering {
  private count = 0;
  private readonly method: Method;
  private readonly isSynchronized: boolean;
  /** The bytecode offset that added instructions are credited to. */
  private offset = 0;
  /** The code that unlocks a synchronized method and throws again. */
  private unlockHandler = NO_HANDLER;
  private dispatchers: Map<string, number> | undefined = undefined;

  constructor(private readonly body: Body) {
    this.method = body.method;
    this.isSynchronized = (this.method.access & Access.SYNCHRONIZED) !== 0 && this.method.name !== '<clinit>';
  }

  /** Gives the number of instructions. */
  run(): number {
    const { code, intrinsic } = this.body;
    this.add(Op.ENTER);
    if (intrinsic) this.addIntrinsic(intrinsic);
    if (!intrinsic?.isComplete) {
      if (this.isSynchronized) this.addLock();
      if (code) this.addBytecode(code);
      else this.addNative();
    }
    return this.count;
  }

  private newRow(): number {
    const at = this.count++ * Row.WORDS;
    if (at === rows.length) {
      const full = rows;
      rows = new Int32Array(2 * at);
      rows.set(full);
    }
    rows[at + Row.OFFSET] = this.offset;
    rows[at + Row.OPERAND] = 0;
    rows[at + Row.EXTRA] = 0;
    rows[at + Row.HANDLER] = NO_HANDLER;
    return at;
  }

  private add(op: Op, kind: Kind = 'V', operand = 0, opcode: number = Opcode.nop): number {
    const at = this.newRow();
    rows[at + Row.HEAD] = headOf(op, kind, opcode) | Head.ADDED;
    rows[at + Row.OPERAND] = operand;
    return at;
  }

  private addTemplate(op: Op, template: string, kind: Kind = 'V'): number {
    const at = this.add(op, kind);
    rows[at + Row.EXTRA] = ADDED_TEMPLATES.indexOf(template);
    return at;
  }

  private addShuffle(opcode: number): void {
    this.add(Op.SHUFFLE, 'V', 0, opcode);
  }

  private setTarget(at: number, target: number): void {
    rows[at + Row.OPERAND] = target;
    markTarget(target);
  }

  private setHandler(at: number, handler: number): void {
    rows[at + Row.HANDLER] = handler;
    markTarget(handler);
  }

  private addIntrinsic({ isComplete, isNarrowed }: Intrinsic): void {
    const { argumentSlots, resultKind } = this.method;
    for (const [slot, kind] of [...argumentSlots].entries())
      if (kind !== '-') this.add(Op.LOAD, kind as Kind, 4 * slot);
    const attemptKind = resultKind === 'V' ? 'I' : resultKind;
    this.add(Op.OPERATION, isComplete ? resultKind : attemptKind);
    if (isComplete) {
      this.add(Op.RETURN, resultKind);
      return;
    }
    this.addShuffle(Opcode.dup);
    const test = this.addTemplate(Op.BRANCH, 'ifeq');
    if (isNarrowed) this.addTemplate(Op.OPERATION, NARROWINGS.Z, 'I');
    this.add(Op.RETURN, resultKind);
    this.addShuffle(Opcode.pop);
    this.setTarget(test, this.count - 1);
  }

  private addLock(): void {
    if (this.method.isStatic) this.add(Op.SYMBOLIC, 'A', this.method.owner.file?.thisClass, Opcode.ldc);
    else this.add(Op.LOAD, 'A', 0);
    this.add(Op.STORE, 'A', this.body.header + Frame.LOCK);
    this.addMonitor('monitorenter');
  }

  private addMonitor(template: string): void {
    this.add(Op.LOAD, 'A', this.body.header + Frame.LOCK);
    this.addTemplate(Op.OPERATION, template);
  }

  private addUnlockHandler(): void {
    if (!this.isSynchronized) return;
    this.unlockHandler = this.count;
    this.addMonitor('monitorexit');
    this.add(Op.THROW);
  }

  private addNative(): void {
    const call = this.add(Op.NATIVE, this.method.resultKind);
    if (this.isSynchronized) this.addMonitor('monitorexit');
    this.add(Op.RETURN, this.method.resultKind);
    this.addUnlockHandler();
    this.setHandler(call, this.unlockHandler);
  }

  private addBytecode(code: Code): void {
    const { bytes } = code;
    const { descriptor, owner } = this.method;
    const narrowing = owner.trusted ? undefined : NARROWINGS[resultOf(descriptor)];
    const start = this.count * Row.WORDS;
    if (indexAt.length < bytes.length) indexAt = new Int32Array(2 * bytes.length);
    for (this.offset = 0; this.offset < bytes.length; this.offset += instructionLength(bytes, this.offset)) {
      indexAt[this.offset] = this.count;
      if (bytes[this.offset] >= Opcode.ireturn && bytes[this.offset] <= Opcode.return) {
        if (narrowing) this.addTemplate(Op.OPERATION, narrowing, 'I');
        if (this.isSynchronized) this.addMonitor('monitorexit');
      }
      const at = this.newRow();
      decode(rows, at, this.body, code, this.offset);
    }
    const end = this.count * Row.WORDS;
    this.offset = 0;
    // Unreachable code at the end of an old class may run off it.
    if (fallsThrough(rows[end - Row.WORDS + Row.HEAD] & Head.OP)) this.add(Op.THROW);
    this.addUnlockHandler();
    const hasHandlers = code.handlers.length > 0 || this.isSynchronized;
    for (let at = start; at < end; at += Row.WORDS) {
      const head = rows[at + Row.HEAD];
      if (head & Head.ADDED) continue;
      if (jumps(head & Head.OP)) this.aim(at, code);
      else if (hasHandlers && canThrow(head)) this.setHandler(at, this.handlerOf(at, code));
    }
    if (hasHandlers) this.coverLoopHeads(code);
  }

  /** `Thread.stop` throws at the head of a loop, where a thread gives way. So that needs a handler too. */
  private coverLoopHeads(code: Code): void {
    for (let edge = 0, end = this.count * Row.WORDS; edge < end; edge += Row.WORDS) {
      if ((rows[edge + Row.HEAD] & Head.OP) !== Op.BACK_EDGE) continue;
      const at = rows[edge + Row.OPERAND] * Row.WORDS;
      const offset = rows[at + Row.OFFSET];
      if (rows[at + Row.HANDLER] !== NO_HANDLER || rows[at + Row.HEAD] & Head.ADDED) continue;
      if (code.handlers.some(({ handler }) => handler === offset) || !mayCatchStop(this.body, offset)) continue;
      this.setHandler(at, this.handlerOf(at, code));
    }
  }

  /** Turns a jump's offsets into indices. */
  private aim(at: number, { bytes }: Code): void {
    const op = rows[at + Row.HEAD] & Head.OP;
    const offset = rows[at + Row.OFFSET];
    const target = rows[at + Row.OPERAND];
    if (op === Op.SWITCH) this.aimSwitch(at, bytes, offset);
    else if (op === Op.GOTO && target <= offset) {
      rows[at + Row.HEAD] += Op.BACK_EDGE - Op.GOTO;
      this.setTarget(at, indexAt[target]);
    } else this.setTarget(at, this.wayTo(target, offset));
  }

  private aimSwitch(at: number, bytes: Uint8Array, offset: number): void {
    const [otherwise, ...targets] = branchTargets(bytes, offset).map((target) => this.wayTo(target, offset));
    this.setTarget(at, otherwise);
    targets.forEach(markTarget);
    this.body.switches ??= [];
    rows[at + Row.EXTRA] = this.body.switches.push({ keys: switchKeys(bytes, offset), targets }) - 1;
  }

  /** The index to jump to for a bytecode offset. A way back leads through a back-edge, which this adds. */
  private wayTo(target: number, from: number): number {
    if (target > from) return indexAt[target];
    this.offset = from;
    this.setTarget(this.add(Op.BACK_EDGE), indexAt[target]);
    return this.count - 1;
  }

  private handlerOf(at: number, { handlers }: Code): number {
    const offset = rows[at + Row.OFFSET];
    const isUnlock = opcodeIn(rows[at + Row.HEAD]) === Opcode.monitorexit;
    const covering: ExceptionHandler[] = [];
    let key = '';
    for (let number = 0; number < handlers.length; number++) {
      const entry = handlers[number];
      if (offset < entry.start || offset >= entry.end) continue;
      // javac's handler for a synchronized block covers itself, which would spin if the unlock ever failed.
      if (isUnlock && entry.catchType === 0 && entry.handler === entry.start) continue;
      covering.push(entry);
      key += entry.handler > offset ? `${number}>` : `${number}<`;
      if (entry.catchType === 0) break;
    }
    if (covering.length === 0) return this.unlockHandler;
    this.dispatchers ??= new Map();
    let dispatcher = this.dispatchers.get(key);
    if (dispatcher === undefined) {
      dispatcher = this.addDispatcher(covering, offset);
      this.dispatchers.set(key, dispatcher);
    }
    return dispatcher;
  }

  /** Adds code that tries each handler in turn, and returns its index. */
  private addDispatcher(covering: readonly ExceptionHandler[], from: number): number {
    const targets = covering.map(({ handler }) => this.wayTo(handler, from));
    if (covering[0].catchType === 0) return targets[0];
    const start = this.count;
    this.offset = from;
    for (const [position, { catchType }] of covering.entries()) {
      if (catchType === 0) {
        this.setTarget(this.add(Op.GOTO), targets[position]);
        return start;
      }
      this.addShuffle(Opcode.dup);
      const entry = (this.body.code?.poolBase ?? 0) + catchType;
      this.setHandler(this.add(Op.SYMBOLIC, 'I', entry, Opcode.instanceof), this.unlockHandler);
      this.setTarget(this.addTemplate(Op.BRANCH, 'ifne'), targets[position]);
    }
    this.setHandler(this.add(Op.THROW), this.unlockHandler);
    return start;
  }
}
