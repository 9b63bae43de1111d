/** Writes a call. The arguments are the top of the operand stack, which becomes the start of the callee's frame. */

import { CallSite, Frame, MethodLayout, Status } from '../../src/heap/layout.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import { REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import type { Intrinsic } from '../../src/runtime/code/body.ts';
import { openCallSite } from '../../src/runtime/code/call-sites.ts';
import { type Instruction, NO_HANDLER } from '../../src/runtime/code/instruction.ts';
import { intrinsicFor } from '../../src/runtime/code/intrinsics.ts';
import type { LinkedCall } from '../../src/runtime/linking/linked.ts';
import { METHOD_SIGNATURE, METHOD_TYPE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, Use } from '../code/compilation.ts';
import { FP, type FunctionWriter, STATUS, Stub, typeOf } from '../code/function-writer.ts';
import { ExitReason } from '../code/sites.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Operand } from './operand.ts';
import type { OperandStack } from './operand-stack.ts';
import type { Operations } from './operations.ts';

const { I32 } = ValueType;

/** Such as `Object`'s, whose code is one `return`. */
function isEmptyConstructor({ name, info, argumentBytes }: Method): boolean {
  return name === '<init>' && info.code?.bytes.length === 1 && argumentBytes === 4;
}

export class Calls {
  constructor(
    private readonly compilation: Compilation,
    private readonly writer: FunctionWriter,
    private readonly stack: OperandStack,
    private readonly operations: Operations,
  ) {}

  invoke(instruction: Instruction, linked: LinkedCall): void {
    const { compilation, stack, operations } = this;
    const { pops, kind } = instruction;
    const { dispatch } = linked;
    const target = dispatch === 'static' || dispatch === 'special' ? linked.method : undefined;
    const isLibrary = target?.owner.loader === compilation.runtime.classes.bootLoader;
    if (dispatch !== 'static' && dispatch !== 'address')
      operations.checkNull(stack.slots[stack.depth - pops] as Operand);
    const intrinsic = target && isLibrary ? intrinsicFor(target) : undefined;
    if (intrinsic && compilation.applies(Use.intrinsics, 'the call is the template %', intrinsic.template)) {
      this.applyIntrinsic(instruction, linked, intrinsic);
    } else if (
      target &&
      isEmptyConstructor(target) &&
      compilation.applies(Use['frameless-accessors'], 'it does nothing')
    ) {
      stack.drop(pops);
    } else {
      this.call(instruction, linked);
      stack.drop(pops);
      if (kind !== 'V') stack.pushResult(kind);
    }
  }

  /** An attempt gives zero to have the method called after all. */
  private applyIntrinsic(instruction: Instruction, linked: LinkedCall, { template, isComplete }: Intrinsic): void {
    const { writer, stack, operations } = this;
    const { out } = writer;
    const { pops, kind } = instruction;
    if (isComplete) {
      operations.apply(templateNamed(template), pops, kind, 0, 0);
      return;
    }
    stack.flush(stack.depth - pops);
    operations.write(templateNamed(template), operations.operands(pops));
    out.op(Wasm.LOCAL_TEE, STATUS).byte(Wasm.I32_EQZ);
    writer.openUnlikely();
    this.call(instruction, linked);
    if (kind !== 'V') out.set(STATUS);
    writer.close();
    stack.drop(pops);
    if (kind === 'V') return;
    out.get(STATUS);
    stack.pushResult(kind);
  }

  /** Leaves any result on Wasm's stack. */
  private call(instruction: Instruction, linked: LinkedCall): void {
    const { compilation, writer, stack, operations } = this;
    const { out } = writer;
    const { slots } = stack;
    const { dispatch, method } = linked;
    const first = stack.depth - instruction.pops;
    const end = dispatch === 'address' ? stack.depth - 1 : stack.depth;
    const inRegister = (slot: number): Operand | undefined => {
      const operand = slot < end && slot < first + REGISTER_SLOTS ? slots[slot] : undefined;
      return operand && typeOf(operand.kind) === I32 ? operand : undefined;
    };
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
    if (dispatch === 'address') {
      stack.write(slots[end] as Operand);
      writer.call('core_dispatch');
    } else if (dispatch === 'static' || dispatch === 'special') {
      out.i32(compilation.runtime.methods.addressOf(method as Method));
      this.callKnown(method as Method);
    } else this.select(slots[first] as Operand, openCallSite(compilation.runtime, instruction, linked));
    out.op(Wasm.LOCAL_TEE, STATUS);
    writer.openUnlikely();
    writer.jumpToStub(instruction.handler === NO_HANDLER ? Stub.LEAVE_CALL : Stub.LEAVE_WITH_STATUS, position);
    writer.close();
    if (instruction.kind === 'V') out.byte(Wasm.DROP);
    else writer.fromBits(instruction.kind);
  }

  /** A call to the method that the site met first goes straight there, and any other by way of the method's record. */
  private select(receiver: Operand, site: number): void {
    const { writer } = this;
    const { out } = writer;
    const { memory, methods } = this.compilation.runtime;
    const usual = memory.i32[(site + CallSite.METHOD) >> 2];
    this.operations.write(templateNamed('select_counting'), [receiver], site);
    if (usual === 0) {
      writer.call('core_dispatch');
      return;
    }
    out.op(Wasm.LOCAL_TEE, STATUS).get(STATUS).i32(usual).byte(Wasm.I32_EQ).open(Wasm.IF, METHOD_TYPE);
    this.callKnown(methods.at(usual));
    out.byte(Wasm.ELSE);
    writer.call('core_dispatch');
    out.end();
  }

  /** Takes a call's five arguments. Like the interpreter, it reads a getter's field itself, and counts the call. */
  private callKnown(method: Method): void {
    const { compilation, writer } = this;
    const { out } = writer;
    const { memory, methods } = compilation.runtime;
    const record = methods.addressOf(method);
    const field = memory.i32[(record + MethodLayout.GETTER_OFFSET) >> 2];
    if (field === 0 || !compilation.applies(Use['frameless-accessors'], 'the getter needs no frame')) {
      writer.callMethod(method, compilation);
      return;
    }
    for (let left = METHOD_SIGNATURE.params.length; left > 1; left--) out.byte(Wasm.DROP);
    out
      .load(I32, field)
      .i32(memory.i32[(record + MethodLayout.GETTER_MASK) >> 2])
      .byte(Wasm.I32_AND);
    writer.toBits('I');
    this.operations.write(templateNamed('count_down'), undefined, record + MethodLayout.COUNTDOWN);
    out.byte(Wasm.DROP).i32(Status.OK);
  }
}
