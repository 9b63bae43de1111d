/** Writes the places where compiled code may be left: guards, and the runtime's safepoints. */

import { Region, Register, Status } from '../../../src/heap/layout.ts';
import { ValueType, Wasm } from '../../../src/wasm/opcodes.ts';
import { FP, STATUS, Stub, typeOf } from '../../code/function-writer.ts';
import { ExitReason } from '../../code/sites.ts';
import type { Graph } from '../graph/graph.ts';
import type { Exit, Node, State } from '../graph/ir.ts';
import { StateSlots } from '../graph/state-slots.ts';
import type { References } from './references.ts';
import type { SiteWriter } from './site-writer.ts';
import type { ValueWriter } from './value-writer.ts';

export class ExitWriter {
  private readonly slots = new StateSlots();

  constructor(
    private readonly graph: Graph,
    private readonly writer: ValueWriter,
    private readonly references: References,
    private readonly sites: SiteWriter,
  ) {}

  /** What follows a guard's failure. */
  fail(guard: Node): void {
    const { writer, sites } = this;
    const { exit, inputs, template } = guard;
    if (exit?.state) this.leave(Stub.LEAVE, sites.add(exit, this.slots.read(exit.state)));
    else if (template?.guard === 'null' || template?.guard === 'zero') {
      writer.jumpToStub(Stub.FAIL_PLAINLY, sites.addGuard(guard));
    } else {
      writer.get(inputs[0]);
      writer.get(inputs[inputs.length - 1]);
      writer.jumpToStub(Stub.FAIL, sites.addGuard(guard));
    }
  }

  /** Stores a call's references and describes its site. Returns the site's position. */
  beforeCall(call: Node, calleeHeader: number): number {
    const slots = this.slots.read(call.exit?.state as State).addHomes();
    this.references.store(slots);
    return this.sites.add(call.exit as Exit, slots, call.operand, calleeHeader);
  }

  /** Hands the frame to the interpreter at the site that was described last. */
  leave(stub: Stub, position: number): void {
    const { saved, savedCount } = this.sites;
    for (let slot = 0; slot < savedCount; slot++) this.save(saved[slot], slot);
    this.writer.jumpToStub(stub, position);
  }

  /** Writes a value to a slot of the exit buffer. */
  private save(value: Node, slot: number): void {
    this.writer.out
      .i32(0)
      .get(this.writer.localOf(value))
      .store(typeOf(value.kind), Region.EXIT_BUFFER + 8 * slot);
  }

  /**
   * Calls the runtime or a helper, whose own arguments are on Wasm's stack, and leaves if its status says so. The values
   * `parked` wait out the call in the exit buffer.
   */
  safepoint(node: Node, callee: string, parked?: readonly Node[]): void {
    const { writer, references, sites } = this;
    const { out } = writer;
    const exit = node.exit as Exit;
    const slots = this.slots.read(exit.state as State);
    const mayCollect = node.template?.effect === 'collects';
    const calleeOffset = mayCollect ? references.enterSlowPath(node, this.graph.frameBytes) : 0;
    const position = sites.add(exit, slots, calleeOffset);
    const first = sites.savedCount;
    parked?.forEach((value, at) => void this.save(value, first + at));
    out.get(FP).i32(position);
    writer.call(callee);
    parked?.forEach((value, at) => {
      out
        .i32(0)
        .load(typeOf(value.kind), Region.EXIT_BUFFER + 8 * (first + at))
        .set(writer.localOf(value));
    });
    out.i32(Register.STATUS).load(ValueType.I32, 0).op(Wasm.LOCAL_TEE, STATUS);
    if (exit.reason === ExitReason.CATCHES) out.i32(Status.THROWN).byte(Wasm.I32_GT_U);
    writer.openUnlikely();
    this.leave(exit.reason === ExitReason.EXCEPTION ? Stub.LEAVE_WITH_STATUS : Stub.LEAVE_CALL, position);
    writer.close();
    if (mayCollect) references.leaveSlowPath(node);
    writer.settle();
  }
}
