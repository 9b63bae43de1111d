/** Writes a call. The arguments are the top of the operand stack, which becomes the start of the callee's frame. */

import { CallSite, Frame, MethodLayout } from '../../src/heap/layout.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import { REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import type { Body, Intrinsic } from '../../src/runtime/code/body.ts';
import { openCallSite } from '../../src/runtime/code/call-sites.ts';
import { callsLeft, countCallsDown } from '../../src/runtime/code/countdowns.ts';
import { type Instruction, NO_HANDLER } from '../../src/runtime/code/instruction.ts';
import type { LinkedCall } from '../../src/runtime/linking/linked.ts';
import { METHOD_TYPE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, Use } from '../code/compilation.ts';
import { FP, type FunctionWriter, STATUS, Stub, typeOf } from '../code/function-writer.ts';
import { ExitReason } from '../code/sites.ts';
import { templateNamed } from '../templates/catalogue.ts';
import { fixedTarget, intrinsicOf, isEmptyConstructor, isLeaf } from './leaves.ts';
import type { Locals } from './locals.ts';
import { Operand, Place } from './operand.ts';
import type { OperandStack } from './operand-stack.ts';
import type { Operations } from './operations.ts';
import type { Output } from './scope.ts';

const { I32 } = ValueType;

const NO_METHODS: readonly Method[] = [];

export class Calls {
  private readonly compilation: Compilation;
  private readonly writer: FunctionWriter;

  constructor(
    { compilation, writer }: Output,
    private readonly stack: OperandStack,
    private readonly locals: Locals,
    private readonly operations: Operations,
    /** Translates a leaf. Its arguments, from the slot `first` up, and then its result are in their slots' Wasm locals. */
    private readonly inline: (leaf: Body, first: number) => void,
  ) {
    this.compilation = compilation;
    this.writer = writer;
  }

  invoke(instruction: Instruction, linked: LinkedCall): void {
    const { compilation, stack, operations } = this;
    const { pops, kind } = instruction;
    const { dispatch } = linked;
    const first = stack.depth - pops;
    const target = fixedTarget(linked);
    if (dispatch !== 'static' && dispatch !== 'address') operations.checkNull(stack.slots[first] as Operand);
    const intrinsic = target && intrinsicOf(compilation, target);
    if (intrinsic) {
      compilation.applies(Use.intrinsics, 'the call is the template %', intrinsic.template);
      this.applyIntrinsic(instruction, linked, intrinsic);
      return;
    }
    if (target && isEmptyConstructor(compilation, target)) {
      compilation.applies(Use['frameless-accessors'], 'it does nothing');
    } else if (target && this.runsInPlace(instruction, target)) {
      stack.gather(first);
      this.runInPlace(instruction, target);
    } else if (target || dispatch === 'address') this.call(instruction, linked, NO_METHODS);
    else this.select(instruction, linked);
    stack.drop(pops);
    if (kind !== 'V') stack.push(new Operand(kind, Place.WASM, stack.localOf(first, kind)));
  }

  /** An attempt gives zero to have the method called after all. */
  private applyIntrinsic(instruction: Instruction, linked: LinkedCall, intrinsic: Intrinsic): void {
    const { template, isComplete, isNarrowed } = intrinsic;
    const { writer, stack, operations } = this;
    const { out } = writer;
    const { pops, kind } = instruction;
    if (isComplete) {
      operations.apply(templateNamed(template), pops, kind, 0, 0);
      return;
    }
    const first = stack.depth - pops;
    this.locals.releaseIfMany();
    operations.write(templateNamed(template), operations.operands(pops));
    out.op(Wasm.LOCAL_TEE, STATUS).byte(Wasm.I32_EQZ);
    writer.openUnlikely();
    stack.detour(first, () => this.call(instruction, linked, NO_METHODS));
    if (kind !== 'V') out.get(stack.localOf(first, kind)).set(STATUS);
    writer.close();
    stack.drop(pops);
    if (kind === 'V') return;
    out.get(STATUS);
    if (isNarrowed) out.i32(1).byte(Wasm.I32_AND);
    stack.pushResult(kind);
  }

  /**
   * Looks up the receiver's method, and compares it with the one or two that the site has met. Those run in place, or
   * are called straight. Any other is called by way of its record.
   */
  private select(instruction: Instruction, linked: LinkedCall): void {
    const { compilation, writer, stack } = this;
    const { memory, methods } = compilation.runtime;
    const first = stack.depth - instruction.pops;
    const site = openCallSite(compilation.runtime, this.operations.scope.body, instruction.index, linked);
    const usual = memory.i32[(site + CallSite.METHOD) >> 2];
    const second = memory.i32[(site + CallSite.SECOND_METHOD) >> 2];
    const inPlace: Method[] = [];
    const called: Method[] = [];
    for (const record of second === usual ? [usual] : [usual, second]) {
      if (record === 0) continue;
      const method = methods.at(record);
      compilation.unit.mention(method.owner);
      (this.runsInPlace(instruction, method) ? inPlace : called).push(method);
    }
    const template = templateNamed(second === 0 ? 'select_counting' : 'select_counting_two');
    this.operations.write(template, [stack.slots[first] as Operand], site);
    writer.out.set(STATUS);
    if (inPlace.length === 0) {
      this.call(instruction, linked, called);
      return;
    }
    stack.gather(first);
    this.locals.releaseIfMany();
    const done = writer.open(Wasm.BLOCK);
    for (const method of inPlace) {
      writer.out.get(STATUS).i32(method.address).byte(Wasm.I32_EQ);
      if (called.length === 0 && method === inPlace.at(-1)) writer.hint(true);
      writer.open(Wasm.IF);
      this.runInPlace(instruction, method);
      writer.jump(Wasm.BR, done);
      writer.close();
    }
    stack.detour(first, () => this.call(instruction, linked, called));
    writer.close();
  }

  /** The offset of the field that the method reads, if it is a getter, or else 0. */
  private getterField(method: Method): number {
    const { runtime, options } = this.compilation;
    if (!options['frameless-accessors'] || this.compilation.policy.restraints?.withholds(method)) return 0;
    return runtime.memory.i32[(runtime.methods.addressOf(method) + MethodLayout.GETTER_OFFSET) >> 2];
  }

  /** A leaf's failing guard ends the whole frame, so there must be no handler for the call. */
  private runsInPlace({ handler }: Instruction, method: Method): boolean {
    return this.getterField(method) !== 0 || (handler === NO_HANDLER && isLeaf(this.compilation, method));
  }

  /** The call still counts. */
  private runInPlace({ pops, kind }: Instruction, method: Method): void {
    const { compilation, stack } = this;
    const { out } = this.writer;
    const { memory, methods } = compilation.runtime;
    const first = stack.depth - pops;
    const record = methods.addressOf(method);
    const field = this.getterField(method);
    this.operations.write(templateNamed('count_call_in_place'), undefined, record + MethodLayout.COUNTDOWN);
    if (field === 0) {
      compilation.applies(Use['inline-leaves'], '% is copied in', method);
      // The runtime may never hear of its calls again, and the optimiser ignores a count that was never settled.
      countCallsDown(memory, method, callsLeft(memory, method));
      this.inline(method.body as Body, first);
      return;
    }
    const mask = memory.i32[(record + MethodLayout.GETTER_MASK) >> 2];
    compilation.applies(Use['frameless-accessors'], 'the getter needs no frame');
    compilation.unit.inlined.push(method);
    out.get(stack.localOf(first, 'A')).load(typeOf(kind), field);
    if (mask !== -1) out.i32(mask).byte(Wasm.I32_AND);
    out.set(stack.localOf(first, kind));
  }

  /** Leaves any result in its slot's Wasm local. A method that was selected has its record in the status local. */
  private call(instruction: Instruction, linked: LinkedCall, likely: readonly Method[]): void {
    const { compilation, writer, stack, operations } = this;
    const { out } = writer;
    const { slots } = stack;
    const { pops, kind } = instruction;
    const target = fixedTarget(linked);
    const first = stack.depth - pops;
    const end = linked.dispatch === 'address' ? stack.depth - 1 : stack.depth;
    const inRegister = (slot: number): Operand | undefined => {
      const operand = slot < end && slot < first + REGISTER_SLOTS ? slots[slot] : undefined;
      return operand && typeOf(operand.kind) === I32 ? operand : undefined;
    };
    this.locals.release();
    stack.flush(first);
    for (let slot = first; slot < end; slot++) if (slots[slot] && !inRegister(slot)) stack.save(slot);
    const position = operations.site(ExitReason.EXCEPTION, stack.offsetOf(first), stack.offsetOf(end));
    out
      .get(FP)
      .i32(position)
      .store(I32, stack.offsetOf(end) + Frame.LINK);
    for (let slot = first; slot < first + REGISTER_SLOTS; slot++) {
      const operand = inRegister(slot);
      if (operand) stack.write(operand);
      else out.i32(0);
    }
    out.get(FP).i32(stack.offsetOf(first)).byte(Wasm.I32_ADD);
    if (target) {
      out.i32(compilation.runtime.methods.addressOf(target));
      writer.callMethod(target, compilation);
    } else {
      if (end < stack.depth) stack.write(slots[end] as Operand);
      else out.get(STATUS);
      for (const method of likely) {
        out.get(STATUS).i32(method.address).byte(Wasm.I32_EQ).open(Wasm.IF, METHOD_TYPE);
        writer.callMethod(method, compilation);
        out.byte(Wasm.ELSE);
      }
      writer.call('core_dispatch');
      for (let open = likely.length; open > 0; open--) out.end();
    }
    out.op(Wasm.LOCAL_TEE, STATUS);
    writer.openUnlikely();
    writer.jumpToStub(instruction.handler === NO_HANDLER ? Stub.LEAVE_CALL : Stub.LEAVE_WITH_STATUS, position);
    writer.close();
    if (kind === 'V') out.byte(Wasm.DROP);
    else {
      writer.fromBits(kind);
      out.set(stack.localOf(first, kind));
    }
  }
}
