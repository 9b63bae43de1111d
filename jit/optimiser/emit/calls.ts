/** Writes the call of a method. See jit/templates/imports.wat for the one signature that all compiled code has. */

import { Frame } from '../../../src/heap/layout.ts';
import type { Method } from '../../../src/runtime/classes/method.ts';
import { REGISTER_SLOTS } from '../../../src/runtime/classes/method-table.ts';
import { ValueType, Wasm } from '../../../src/wasm/opcodes.ts';
import type { Compilation } from '../../code/compilation.ts';
import { FP, STATUS, Stub, typeOf } from '../../code/function-writer.ts';
import { ExitReason } from '../../code/sites.ts';
import type { Node } from '../graph/ir.ts';
import type { ExitWriter } from './exits.ts';
import type { ValueWriter } from './value-writer.ts';

const { I32 } = ValueType;

export class CallWriter {
  private readonly inRegisters: (Node | undefined)[] = [];
  private position = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly writer: ValueWriter,
    private readonly exits: ExitWriter,
  ) {}

  /** Makes the call, whose inputs are in their locals, and opens the `if` for a status that is not OK. */
  start(call: Node): void {
    const { writer, inRegisters } = this;
    const { out } = writer;
    const { inputs, operand: callee } = call;
    const target = call.subject as Method | undefined;
    const count = target ? inputs.length : inputs.length - 1;
    let bytes = 0;
    let isInRegister = 0;
    for (let at = 0; at < count; at++) bytes += inputs[at].isWide ? 8 : 4;
    // This comes first, since it may load a reference from a slot that the callee's frame covers.
    this.position = this.exits.beforeCall(call, callee + bytes);
    for (let at = 0, offset = 0; at < count; offset += inputs[at++].isWide ? 8 : 4) {
      const type = typeOf(inputs[at].kind);
      if (offset < 4 * REGISTER_SLOTS && type === I32) {
        inRegisters[offset >> 2] = inputs[at];
        isInRegister |= 1 << (offset >> 2);
      } else {
        out.get(FP);
        writer.get(inputs[at]).store(type, callee + offset);
      }
    }
    out
      .get(FP)
      .i32(this.position)
      .store(I32, callee + bytes + Frame.LINK);
    for (let slot = 0; slot < REGISTER_SLOTS; slot++) {
      const value = isInRegister & (1 << slot) ? inRegisters[slot] : undefined;
      if (value) writer.get(value);
      else out.i32(0);
    }
    out.get(FP).i32(callee).byte(Wasm.I32_ADD);
    if (target) this.callKnown(call, target);
    else {
      writer.get(inputs[count]);
      writer.call('core_dispatch');
    }
    out.op(Wasm.LOCAL_TEE, STATUS);
    writer.openUnlikely();
  }

  /** Closes that `if` by leaving, and takes the result. */
  finish(call: Node): void {
    const { writer } = this;
    this.exits.leave(call.exit?.reason === ExitReason.NONE ? Stub.LEAVE_CALL : Stub.LEAVE_WITH_STATUS, this.position);
    writer.close();
    if (writer.isUsed(call)) writer.fromBits(call.kind);
    writer.set(call);
  }

  private callKnown({ at }: Node, target: Method): void {
    const { compilation, writer } = this;
    compilation.at = at;
    writer.out.i32(compilation.runtime.methods.addressOf(target));
    writer.callMethod(target, compilation);
  }
}
