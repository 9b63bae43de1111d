import { METHOD_SIGNATURE } from '../../src/wasm/module-writer.ts';
import type { ValueType } from '../../src/wasm/opcodes.ts';
import { Limits } from '../policy/tuning.ts';
import { TooLarge } from './compilation.ts';

/** The locals of the Wasm function that is being written. */
export class WasmLocals {
  /** The type of each local, the parameters included. */
  readonly types: ValueType[] = METHOD_SIGNATURE.params.slice();
  private readonly scratch: number[] = [];

  add(type: ValueType): number {
    if (this.types.length === Limits.WASM_LOCALS) throw new TooLarge('it needs more locals than WebAssembly allows');
    return this.types.push(type) - 1;
  }

  /** The local for one of a template's own, whose types are `wanted`. All templates share these. */
  temporary(wanted: readonly ValueType[], index: number): number {
    const type = wanted[index];
    let rank = 0;
    for (let at = 0; at < index; at++) if (wanted[at] === type) rank++;
    for (const local of this.scratch) if (this.types[local] === type && rank-- === 0) return local;
    while (rank-- >= 0) this.scratch.push(this.add(type));
    return this.types.length - 1;
  }
}
