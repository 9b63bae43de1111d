/** A template as the build leaves it: Wasm code with marks where an engine must fill something in. */

import type { ValueType } from '../../src/wasm/opcodes.ts';

/** In a template's code a number below 256 is a byte. Any other is one of these, followed by two arguments. */
export enum Patch {
  /** The first argument numbers a parameter or, past those, a local. Parameters are only ever read. */
  GET = 256,
  SET,
  TEE,
  OPERAND,
  EXTRA,
  /** The offset of a memory access, which is the operand. */
  OFFSET,
  DISPLACE,
  /** The first argument is an index into `TemplateSet.functions`. The second is how many blocks are open. */
  CALL,
  TAIL_CALL,
  SAFEPOINT,
  /** The interpreter's registers: 0 is pc, 1 is sp and 2 is fp. */
  GET_REGISTER,
  SET_REGISTER,
}

export const PATCH_LENGTH = 3;

export interface Signature {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface Guard {
  /** A template that gives true if the check fails. */
  readonly template: string;
  /** The parameters of the guarded template that it takes. */
  readonly args: readonly number[];
}

export interface Template extends Signature {
  readonly name: string;
  /** The `.wat` file that it is in, without the suffix. */
  readonly file: string;
  readonly locals: readonly ValueType[];
  /** Checks that must pass, in order, before `code` runs. */
  readonly guards: readonly Guard[];
  readonly code: readonly number[];
  /** For each `if` with a slow path on one side: twice its offset in `code`, plus 1 if the slow path is its `else`. */
  readonly hints: readonly number[];
  /** How many times the code reads each parameter. */
  readonly reads: readonly number[];
  readonly hasSafepoint: boolean;
  readonly readsMemory: boolean;
  readonly writesMemory: boolean;
}

export interface CalledFunction extends Signature {
  readonly name: string;
  /** Whether compiled code may call it. */
  readonly isForJit: boolean;
}

export interface TemplateSet {
  readonly templates: Readonly<Record<string, Template>>;
  /** What templates call, instead of having it copied in. */
  readonly functions: readonly CalledFunction[];
}

/** A guard's kind is the second word of its name, as in `check_cast_exact`. */
export function guardKind(guard: string): string {
  return guard.split('_')[1];
}

export function patchesOf({ code }: Template): Patch[] {
  const patches: Patch[] = [];
  for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
    if (code[at] >= Patch.GET) patches.push(code[at]);
  }
  return patches;
}
