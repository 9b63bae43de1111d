/** What a method's code checks before it starts. The runtime makes these checks itself for an OSR entry. */

import { Register } from '../../src/heap/layout.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Unit } from '../unit.ts';
import { type FunctionWriter, type Linkage, Stub } from './function-writer.ts';
import { FP } from './locals.ts';

const { I32 } = ValueType;
/** The module's second type, which is that of the block for `Stub.FAIL`. */
export const FAIL_TYPE = { index: 1, params: [], results: [I32, I32, I32] } as const;

/** All but the prologue, which depends on the rest of the module. */
export interface WrittenFunction extends Pick<FunctionWriter, 'start' | 'stubs' | 'hints' | 'marks'> {
  readonly end: number;
  readonly locals: readonly ValueType[];
  readonly checksStack: boolean;
  /** Recursion can run for ever without a loop, so a method that may be part of one polls as it starts. */
  readonly polls: boolean;
  /** How much of the compiled-code window it gives up until it returns, for an engine frame larger than its share. */
  readonly surcharge: number;
}

export function addToRegister(out: CodeWriter, register: number, amount: number): void {
  if (amount !== 0) out.i32(register).i32(register).load(I32, 0).i32(amount).byte(Wasm.I32_ADD).store(I32, 0);
}

/** `out` must be empty. Returns the hints, as `FunctionWriter` has them. */
export function writePrologue(out: CodeWriter, unit: Unit, written: WrittenFunction, linkage: Linkage): number[] {
  const { checksStack, polls, surcharge, stubs } = written;
  const hints: number[] = [];
  const handOverIf = (name: string, extra?: number): void => {
    hints.push(2 * out.length);
    out.open(Wasm.IF);
    for (let parameter = 0; parameter < METHOD_SIGNATURE.params.length; parameter++) out.get(parameter);
    if (extra !== undefined) out.i32(extra);
    linkage.call(out, name, Wasm.RETURN_CALL_INDIRECT);
    out.end();
  };
  if (unit.staleFlag !== 0) {
    out.i32(unit.staleFlag).load(I32, 0);
    handOverIf('core_dispatch');
  }
  if (unit.entry === 0 && checksStack) {
    if (polls) addToRegister(out, Register.FUEL, -1);
    out.i32(Register.COMPILED_STACK_LIMIT).load(I32, 0).get(FP).i32(unit.frameBytes).byte(Wasm.I32_ADD);
    if (polls) out.byte(Wasm.I32_SUB).i32(Register.FUEL).load(I32, 0).byte(Wasm.I32_OR).i32(0);
    out.byte(Wasm.I32_LT_S);
    handOverIf('core_hold_up', unit.frameBytes);
  }
  addToRegister(out, Register.COMPILED_STACK_LIMIT, -surcharge);
  for (let at = stubs.length - 1; at >= 0; at--) out.open(Wasm.BLOCK, stubs[at] === Stub.FAIL ? FAIL_TYPE.index : I32);
  return hints;
}
