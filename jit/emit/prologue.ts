/** What a method's code checks before it starts. The runtime makes these checks itself for an OSR entry. */

import { Register } from '../../src/heap/layout.ts';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { METHOD_SIGNATURE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Unit } from '../unit.ts';
import type { Linkage } from './function-writer.ts';
import { FP } from './locals.ts';

const { I32 } = ValueType;

export interface EntryChecks {
  readonly checksStack: boolean;
  /** Recursion can run for ever without a loop, so a method that may be part of one polls as it starts. */
  readonly polls: boolean;
  /** How much of the compiled-code window it gives up until it returns, for an engine frame larger than its share. */
  readonly surcharge: number;
}

export function addToRegister(out: CodeWriter, register: number, amount: number): void {
  if (amount !== 0) out.i32(register).i32(register).load(I32, 0).i32(amount).byte(Wasm.I32_ADD).store(I32, 0);
}

export function writePrologue(unit: Unit, checks: EntryChecks, linkage: Linkage): Uint8Array {
  const out = new CodeWriter(64);
  const handOverIf = (name: string, ...extra: number[]): void => {
    out.open(Wasm.IF);
    for (const parameter of METHOD_SIGNATURE.params.keys()) out.get(parameter);
    for (const value of extra) out.i32(value);
    out.op(Wasm.RETURN_CALL, linkage.imported(name)).end();
  };
  if (unit.staleFlag !== 0) {
    out.i32(unit.staleFlag).load(I32, 0);
    handOverIf('core_dispatch');
  }
  if (unit.entry === 0 && checks.checksStack) {
    if (checks.polls) addToRegister(out, Register.FUEL, -1);
    out.i32(Register.COMPILED_STACK_LIMIT).load(I32, 0).get(FP).i32(unit.frameBytes).byte(Wasm.I32_ADD);
    if (checks.polls) out.byte(Wasm.I32_SUB).i32(Register.FUEL).load(I32, 0).byte(Wasm.I32_OR).i32(0);
    out.byte(Wasm.I32_LT_S);
    handOverIf('core_hold_up', unit.frameBytes);
  }
  addToRegister(out, Register.COMPILED_STACK_LIMIT, -checks.surcharge);
  return out.bytes;
}
