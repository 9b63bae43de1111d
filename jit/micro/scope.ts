/** What the parts of the pass share while they translate one method: the unit's own, or a leaf that is copied into it. */

import { REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import { ValueType } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../code/compilation.ts';
import type { FunctionWriter } from '../code/function-writer.ts';
import type { SiteRecorder } from '../code/site-recorder.ts';
import type { WasmLocals } from '../code/wasm-locals.ts';

const VALUE_TYPES = 4;

/** Each slot of the frame has a Wasm local for each type that it holds. The first slots have the parameters. */
export class SlotLocals {
  private readonly locals: (number | undefined)[] = new Array(32 * VALUE_TYPES);

  constructor(private readonly wasm: WasmLocals) {
    for (let slot = 0; slot < REGISTER_SLOTS; slot++) this.locals[slot * VALUE_TYPES] = slot;
  }

  at(offset: number, type: ValueType): number {
    const key = offset + ValueType.I32 - type;
    this.locals[key] ??= this.wasm.add(type);
    return this.locals[key];
  }

  /** Visits those below the offset `end` that are in use. */
  forEach(end: number, visit: (local: number, offset: number, type: ValueType) => void): void {
    for (let key = 0; key < end; key++) {
      const local = this.locals[key];
      if (local !== undefined) visit(local, key & -VALUE_TYPES, ValueType.I32 - (key % VALUE_TYPES));
    }
  }
}

export interface Output {
  readonly compilation: Compilation;
  readonly writer: FunctionWriter;
  readonly slotLocals: SlotLocals;
  readonly sites: SiteRecorder;
  /** Those that sites name, by number. */
  readonly scopes: Scope[];
}

export interface Scope {
  readonly body: Body;
  /** For a leaf: where its frame would start in the unit's, and the call. It never touches that frame. */
  readonly offset: number;
  readonly caller: SiteFrame | undefined;
}
