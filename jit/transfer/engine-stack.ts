/** Makes a compiled frame pay for what it takes of the engine's stack: see `EngineStack`. */

import { EngineStack, Register } from '../../src/heap/layout.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Unit } from '../code/unit.ts';
import { Recursion } from '../policy/tuning.ts';

const { I32 } = ValueType;

export class StackCharge {
  /** How far the limit moves while the frame lives. */
  private readonly shift: number;
  /** The Wasm local that keeps the old limit. */
  private readonly saved: number;

  /** `advance` is the least Java stack that lies between the frame's start and that of any callee. */
  constructor({ isDeep }: Unit, locals: number, advance: number, newLocal: () => number) {
    const bytes = Recursion.ENGINE_FRAME_BYTES + Recursion.ENGINE_BYTES_PER_LOCAL * locals;
    const spare = advance - Math.ceil(bytes / EngineStack.RATIO);
    // Moving the limit slows each call, so a frame takes what it has to spare only if it recurses deeply.
    this.shift = spare < 0 || (isDeep && Number.isFinite(spare)) ? spare : 0;
    this.saved = this.shift === 0 ? -1 : newLocal();
  }

  enter(out: CodeWriter): void {
    const { shift, saved } = this;
    if (shift === 0) return;
    out.i32(Register.COMPILED_STACK_LIMIT).i32(Register.COMPILED_STACK_LIMIT).load(I32, 0);
    out.op(Wasm.LOCAL_TEE, saved).i32(shift).byte(Wasm.I32_ADD);
    if (shift > 0) {
      // The limit guards the Java stack too, so it must not pass that stack's end.
      out.get(saved).get(saved).i32(shift).byte(Wasm.I32_ADD).i32(Register.STACK_LIMIT).load(I32, 0);
      out.byte(Wasm.I32_LT_S).byte(Wasm.SELECT);
    }
    out.store(I32, 0);
  }

  leave(out: CodeWriter): void {
    if (this.shift !== 0) out.i32(Register.COMPILED_STACK_LIMIT).get(this.saved).store(I32, 0);
  }
}
