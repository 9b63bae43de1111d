/** Turns a method into the instructions that both engines run. */

import { Access, type Code, type ExceptionHandler } from '../../classfile/class-file.ts';
import { resultOf } from '../../classfile/descriptors.ts';
import { instructionLength, Opcode } from '../../classfile/opcodes.ts';
import { Frame } from '../../heap/layout.ts';
import { inlineSubroutines } from '../../verifier/subroutines.ts';
import type { Method } from '../classes/method.ts';
import { Body, type Intrinsic } from './body.ts';
import { decode } from './decoding.ts';
import { Instruction, NO_HANDLER, Op } from './instruction.ts';
import { type Kind, NARROWINGS } from './kinds.ts';
import { mayCatchStop } from './stoppable.ts';

/** The last version whose code may have subroutines. */
const LAST_WITH_SUBROUTINES = 50;

export function lower(method: Method, intrinsic: Intrinsic | undefined): Body {
  let code = method.native || intrinsic?.isComplete ? undefined : method.info.code;
  if (code && (method.owner.file?.major ?? 0) <= LAST_WITH_SUBROUTINES) code = inlineSubroutines(code);
  const body = new Body(method, code, intrinsic);
  new Lowering(body).run();
  return body;
}

/** Whether the instruction can raise an exception, and so needs to know its handler. */
function canThrow({ op, opcode }: Instruction): boolean {
  if (op !== Op.OPERATION) return op >= Op.THROW;
  return opcode <= Opcode.sastore || opcode >= Opcode.arraylength || (opcode >= Opcode.idiv && opcode <= Opcode.lrem);
}

class Lowering {
  private readonly out: Instruction[];
  private readonly method: Method;
  private readonly isSynchronized: boolean;
  /** The bytecode offset that added instructions are credited to. */
  private offset = 0;
  /** The index of the first instruction made from each bytecode offset. */
  private indexAt = new Int32Array(0);
  /** The code that unlocks a synchronized method and throws again. */
  private unlockHandler = NO_HANDLER;

  constructor(private readonly body: Body) {
    this.out = body.instructions;
    this.method = body.method;
    this.isSynchronized = (this.method.access & Access.SYNCHRONIZED) !== 0 && this.method.name !== '<clinit>';
  }

  run(): void {
    const { code, intrinsic } = this.body;
    this.add(Op.ENTER);
    if (intrinsic) this.addIntrinsic(intrinsic);
    if (!intrinsic?.isComplete) {
      if (this.isSynchronized) this.addLock();
      if (code) this.addBytecode(code);
      else this.addNative();
    }
    for (const instruction of this.out) {
      if (instruction.jumps) this.out[instruction.target].isTarget = true;
      if (instruction.cases) for (const target of instruction.cases.targets) this.out[target].isTarget = true;
      if (instruction.handler !== NO_HANDLER) this.out[instruction.handler].isTarget = true;
    }
  }

  private add(op: Op, kind: Kind = 'V', operand = 0, opcode: number = Opcode.nop): Instruction {
    const instruction = new Instruction(op, opcode, this.offset);
    instruction.isAdded = true;
    instruction.kind = kind;
    instruction.operand = operand;
    this.out.push(instruction);
    return instruction;
  }

  private addTemplate(op: Op, template: string, pops: number, kind: Kind = 'V'): Instruction {
    const instruction = this.add(op, kind);
    instruction.template = template;
    instruction.pops = pops;
    return instruction;
  }

  private addShuffle(opcode: number): void {
    this.add(Op.SHUFFLE, 'V', 0, opcode);
  }

  private addIntrinsic({ template, isComplete }: Intrinsic): void {
    const { argumentSlots, resultKind } = this.method;
    for (const [slot, kind] of [...argumentSlots].entries())
      if (kind !== '-') this.add(Op.LOAD, kind as Kind, 4 * slot);
    const attemptKind = resultKind === 'V' ? 'I' : resultKind;
    this.addTemplate(Op.OPERATION, template, argumentSlots.length, isComplete ? resultKind : attemptKind);
    if (isComplete) {
      this.add(Op.RETURN, resultKind);
      return;
    }
    this.addShuffle(Opcode.dup);
    this.addTemplate(Op.BRANCH, 'ifeq', 1).target = this.out.length + 1;
    this.add(Op.RETURN, resultKind);
    this.addShuffle(Opcode.pop);
  }

  private addLock(): void {
    if (this.method.isStatic) this.add(Op.SYMBOLIC, 'A', this.method.owner.file?.thisClass, Opcode.ldc);
    else this.add(Op.LOAD, 'A', 0);
    this.add(Op.STORE, 'A', this.body.header + Frame.LOCK);
    this.addMonitor('monitorenter');
  }

  private addMonitor(template: string): void {
    this.add(Op.LOAD, 'A', this.body.header + Frame.LOCK);
    this.addTemplate(Op.OPERATION, template, 1);
  }

  private addUnlockHandler(): void {
    if (!this.isSynchronized) return;
    this.unlockHandler = this.out.length;
    this.addMonitor('monitorexit');
    this.add(Op.THROW);
  }

  private addNative(): void {
    const call = this.add(Op.NATIVE, this.method.resultKind);
    if (this.isSynchronized) this.addMonitor('monitorexit');
    this.add(Op.RETURN, this.method.resultKind);
    this.addUnlockHandler();
    call.handler = this.unlockHandler;
  }

  private addBytecode(code: Code): void {
    const { bytes } = code;
    const { descriptor, owner } = this.method;
    const narrowing = owner.trusted ? undefined : NARROWINGS[resultOf(descriptor)];
    const decoded: Instruction[] = [];
    this.indexAt = new Int32Array(bytes.length);
    for (this.offset = 0; this.offset < bytes.length; this.offset += instructionLength(bytes, this.offset)) {
      const instruction = decode(this.body, code, this.offset);
      this.indexAt[this.offset] = this.out.length;
      if (instruction.op === Op.RETURN) {
        if (narrowing) this.addTemplate(Op.OPERATION, narrowing, 1, 'I');
        if (this.isSynchronized) this.addMonitor('monitorexit');
      }
      this.out.push(instruction);
      decoded.push(instruction);
    }
    this.offset = 0;
    // Unreachable code at the end of an old class may run off it.
    if (decoded[decoded.length - 1].fallsThrough) this.add(Op.THROW);
    this.addUnlockHandler();
    const dispatchers = new Map<string, number>();
    for (const instruction of decoded) {
      if (instruction.jumps) this.aim(instruction);
      else if (canThrow(instruction)) instruction.handler = this.handlerOf(instruction, code, dispatchers);
    }
    if (code.handlers.length > 0 || this.isSynchronized) this.coverLoopHeads(code, dispatchers);
  }

  /** `Thread.stop` throws at the head of a loop, where a thread gives way. So that needs a handler too. */
  private coverLoopHeads(code: Code, dispatchers: Map<string, number>): void {
    for (const { target } of this.out.filter(({ op }) => op === Op.BACK_EDGE)) {
      const head = this.out[target];
      const isHandler = code.handlers.some(({ handler }) => handler === head.offset);
      if (head.handler !== NO_HANDLER || head.isAdded || isHandler || !mayCatchStop(this.body, head.offset)) continue;
      head.handler = this.handlerOf(head, code, dispatchers);
    }
  }

  /** Turns a jump's offsets into indices. */
  private aim(jump: Instruction): void {
    if (jump.op === Op.GOTO && jump.target <= jump.offset) {
      jump.op = Op.BACK_EDGE;
      jump.target = this.indexAt[jump.target];
      return;
    }
    jump.target = this.wayTo(jump.target, jump.offset);
    jump.cases?.targets.forEach((target, index, targets) => {
      targets[index] = this.wayTo(target, jump.offset);
    });
  }

  /** The index to jump to for a bytecode offset. A way back leads through a back-edge, which this adds. */
  private wayTo(target: number, from: number): number {
    if (target > from) return this.indexAt[target];
    this.offset = from;
    this.add(Op.BACK_EDGE).target = this.indexAt[target];
    return this.out.length - 1;
  }

  private handlerOf({ offset, opcode }: Instruction, code: Code, dispatchers: Map<string, number>): number {
    if (code.handlers.length === 0) return this.unlockHandler;
    const covering: ExceptionHandler[] = [];
    let key = '';
    for (const [number, entry] of code.handlers.entries()) {
      if (offset < entry.start || offset >= entry.end) continue;
      // javac's handler for a synchronized block covers itself, which would spin if the unlock ever failed.
      if (opcode === Opcode.monitorexit && entry.catchType === 0 && entry.handler === entry.start) continue;
      covering.push(entry);
      key += entry.handler > offset ? `${number}>` : `${number}<`;
      if (entry.catchType === 0) break;
    }
    if (covering.length === 0) return this.unlockHandler;
    let dispatcher = dispatchers.get(key);
    if (dispatcher === undefined) {
      dispatcher = this.addDispatcher(covering, offset);
      dispatchers.set(key, dispatcher);
    }
    return dispatcher;
  }

  /** Adds code that tries each handler in turn, and returns its index. */
  private addDispatcher(covering: readonly ExceptionHandler[], from: number): number {
    const targets = covering.map(({ handler }) => this.wayTo(handler, from));
    if (covering[0].catchType === 0) return targets[0];
    const start = this.out.length;
    this.offset = from;
    for (const [position, { catchType }] of covering.entries()) {
      if (catchType === 0) {
        this.add(Op.GOTO).target = targets[position];
        return start;
      }
      this.addShuffle(Opcode.dup);
      this.add(Op.SYMBOLIC, 'I', catchType, Opcode.instanceof).handler = this.unlockHandler;
      this.addTemplate(Op.BRANCH, 'ifne', 1).target = targets[position];
    }
    this.add(Op.THROW).handler = this.unlockHandler;
    return start;
  }
}
