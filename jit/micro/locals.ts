/**
 * A method's local variables. Each is always in the frame, where the interpreter and the collector look for it. One that
 * is not a reference has a copy in a Wasm local too, so that reading it needs no load.
 */

import { isPassedInRegister, REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType } from '../../src/wasm/opcodes.ts';
import { FP, typeOf } from '../code/function-writer.ts';
import type { WasmLocals } from '../code/wasm-locals.ts';
import { Micro } from '../policy/tuning.ts';

export const NO_COPY = -1;

interface Copy {
  readonly offset: number;
  readonly kind: Kind;
  readonly local: number;
}

export class Locals {
  private readonly copies: Copy[] = [];

  constructor(
    private readonly body: Body,
    private readonly wasm: WasmLocals,
  ) {}

  /** The Wasm local for the variable at a frame offset, or NO_COPY. */
  copyOf(offset: number, kind: Kind): number {
    const { copies } = this;
    if (kind === 'A') return NO_COPY;
    // An int that arrives as a Wasm parameter stays there.
    if (kind === 'I' && isPassedInRegister(this.body.method.argumentSlots, offset >> 2)) return offset >> 2;
    for (const copy of copies) if (copy.offset === offset && copy.kind === kind) return copy.local;
    if (copies.length === Micro.COPIED_LOCALS) return NO_COPY;
    const local = this.wasm.add(typeOf(kind));
    copies.push({ offset, kind, local });
    return local;
  }

  /** Makes the frame and the copies agree, as the method is called or entered at a loop. */
  writeStart(out: CodeWriter, isCall: boolean): void {
    const { argumentSlots } = this.body.method;
    for (let slot = 0; isCall && slot < REGISTER_SLOTS; slot++) {
      if (isPassedInRegister(argumentSlots, slot))
        out
          .get(FP)
          .get(slot)
          .store(ValueType.I32, 4 * slot);
    }
    for (const { offset, kind, local } of this.copies) {
      if (!isCall || offset < this.body.header) out.get(FP).load(typeOf(kind), offset).set(local);
    }
  }
}
