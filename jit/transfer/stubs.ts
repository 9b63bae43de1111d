/** The two ends of a compiled function, in either tier: the checks before it starts, and the ways out that it shares. */

import { Region, Register, Status } from '../../src/heap/layout.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { FAIL_TYPE, FP, type FunctionWriter, STATUS, Stub, type WrittenFunction } from '../code/function-writer.ts';
import type { Unit } from '../code/unit.ts';
import type { StackCharge } from './engine-stack.ts';

const { I32 } = ValueType;

/** What a call of the function checks. The runtime makes these checks itself when it enters a running frame. */
export interface Ends {
  readonly checksStack: boolean;
  /** The address of a word that each call counts down, or 0. It makes the runtime hear of calls, and poll. */
  readonly countdown: number;
  readonly charge: StackCharge;
  /** For code that can be both called and entered at a loop: the Wasm local that is given `Register.OSR_ENTRY`. */
  readonly entryLocal?: number;
  /** Writes what follows the checks: in a call, and on entering at a loop. */
  start?(out: CodeWriter, isCall: boolean): void;
}

/** `left` is a Wasm local for what is left of the countdown. */
function writePrologue(
  out: CodeWriter,
  { stubs, linkage }: FunctionWriter,
  unit: Unit,
  ends: Ends,
  left: number,
): number[] {
  const { checksStack, countdown, charge, entryLocal } = ends;
  const hints: number[] = [];
  const handOverIf = (name: string, extra?: number): void => {
    hints.push(2 * out.length);
    out.open(Wasm.IF);
    for (let parameter = 0; parameter < METHOD_SIGNATURE.params.length; parameter++) out.get(parameter);
    if (extra !== undefined) out.i32(extra);
    linkage.call(out, name, Wasm.RETURN_CALL_INDIRECT);
    out.end();
  };
  if (entryLocal !== undefined) {
    out.i32(Register.OSR_ENTRY).load(I32, 0).op(Wasm.LOCAL_TEE, entryLocal).open(Wasm.IF);
    out.i32(Register.OSR_ENTRY).i32(0).store(I32, 0);
    ends.start?.(out, false);
    out.byte(Wasm.ELSE);
  }
  if (unit.staleFlag !== 0) {
    out.i32(unit.staleFlag).load(I32, 0);
    handOverIf('core_dispatch');
  }
  if (unit.entry === 0 && checksStack) {
    if (countdown) {
      out.i32(countdown).i32(countdown).load(I32, 0).i32(-1).byte(Wasm.I32_ADD);
      out.op(Wasm.LOCAL_TEE, left).store(I32, 0);
    }
    out.i32(Register.COMPILED_STACK_LIMIT).load(I32, 0).get(FP).i32(unit.frameBytes).byte(Wasm.I32_ADD);
    if (countdown) out.byte(Wasm.I32_SUB).get(left).byte(Wasm.I32_OR).i32(0);
    out.byte(Wasm.I32_LT_S);
    handOverIf('core_hold_up', unit.frameBytes);
  }
  ends.start?.(out, true);
  if (entryLocal !== undefined) out.end();
  charge.enter(out);
  for (let at = stubs.length - 1; at >= 0; at--) out.open(Wasm.BLOCK, stubs[at] === Stub.FAIL ? FAIL_TYPE.index : I32);
  return hints;
}

function writeStubs(writer: FunctionWriter, { charge, entryLocal }: Ends): void {
  const { out } = writer;
  out.byte(Wasm.UNREACHABLE);
  for (const stub of writer.stubs) {
    out.end();
    charge.leave(out);
    // The runtime must know whether an interpreter is waiting for the frame.
    if (entryLocal !== undefined) out.i32(Region.EXIT_BUFFER).get(entryLocal).store(I32, 0);
    if (stub === Stub.FAIL_PLAINLY) out.set(STATUS).i32(0).i32(0);
    if (stub === Stub.LEAVE) out.i32(Status.INTERPRET);
    else if (stub !== Stub.FAIL) out.get(STATUS);
    out.get(FP);
    const leave = stub === Stub.LEAVE_CALL ? 'core_leave_call' : 'core_leave';
    writer.call(stub <= Stub.FAIL_PLAINLY ? 'core_fail' : leave, Wasm.RETURN_CALL_INDIRECT);
  }
}

/** Call it once the function's own code has been written. */
export function finishFunction(writer: FunctionWriter, unit: Unit, ends: Ends): WrittenFunction {
  const { start, out, hints, marks } = writer;
  const left = ends.countdown ? writer.locals.temporary([I32], 0) : -1;
  writeStubs(writer, ends);
  unit.hasLoopEntries = ends.entryLocal !== undefined;
  return {
    start,
    end: out.length,
    locals: writer.locals.types,
    hints,
    marks,
    writePrologue: (head) => writePrologue(head, writer, unit, ends, left),
  };
}
