import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';

export enum Place {
  CONSTANT,
  /** The Wasm local `at`. */
  WASM,
  /** The frame offset `at`. */
  FRAME,
}

export const NO_VARIABLE = -1;

/** A value on the virtual operand stack. It only says where the value is, so pushing one writes no code. */
export class Operand {
  /** The frame offset of the local variable that it was loaded from, and still stands for. */
  variable = NO_VARIABLE;
  isNonNull = false;

  constructor(
    readonly kind: Kind,
    readonly place: Place,
    readonly at: number,
    readonly constant: Instruction | undefined = undefined,
  ) {}
}
