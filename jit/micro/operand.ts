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

/** A set of variables has a bit for each of the frame's first slots. The others are in no set. */
export function bitOf(offset: number): number {
  return offset === NO_VARIABLE || offset >= 4 * 30 ? 0 : 1 << (offset >> 2);
}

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
