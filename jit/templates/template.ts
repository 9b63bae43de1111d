/** A template as the build leaves it: Wasm code with marks where an engine must fill something in. */

import type { GuardKind } from '../../src/runtime/guards.ts';
import { ValueType } from '../../src/wasm/opcodes.ts';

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

/** Each includes those before it. A template that `collects` calls the runtime, which may move every object. */
export const EFFECTS = ['pure', 'reads', 'writes', 'collects'] as const;
export type Effect = (typeof EFFECTS)[number];

export const RELATIONS = ['eq', 'ne', 'lt', 'ge', 'gt', 'le'] as const;
export type Relation = (typeof RELATIONS)[number];

/** The relation that holds where this one does not, and the one that holds with its operands swapped. */
export const OPPOSITE: Readonly<Record<Relation, Relation>> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  ge: 'lt',
  gt: 'le',
  le: 'gt',
};
export const MIRRORED: Readonly<Record<Relation, Relation>> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  ge: 'le',
  gt: 'lt',
  le: 'ge',
};

/**
 * What a template declares of itself, as in `(func $iadd (@is pure commutes identity=0) …`. No engine goes by a name.
 * The build checks the effect against the code. The word for each property is in its comment.
 */
export interface Properties {
  /** `pure`, `reads`, `writes` or `collects`, not counting its guards. */
  readonly effect: Effect;
  /**
   * A `part` is only copied into other templates, and one that is `called` exists once, in the interpreter's module.
   * One that `jumps` sets the interpreter's next instruction itself. Any other just takes operands and gives results.
   */
  readonly role: 'operation' | 'part' | 'called' | 'jumps';
  /** `interpreter` or `compilers`, if it is for those alone. */
  readonly engines: 'all' | 'interpreter' | 'compilers';
  /** `guard=KIND`: it gives true if a check fails. A `range` check is the optimiser's own, and throws nothing. */
  readonly guard: GuardKind | 'range' | null;
  /** `branch=RELATION`: it gives the condition for a jump, by comparing two operands, or one with zero. */
  readonly branch: Relation | null;
  /** `three-way`: it gives -1, 0 or 1, and with a NaN the number in `nan=N`. */
  readonly isThreeWay: boolean;
  readonly nan: number;
  /** `commutes`: its two operands may be swapped. */
  readonly commutes: boolean;
  /** `identity=N`: the right operand that leaves the left one as it is. */
  readonly identity: number | null;
  /** `adds=N`: it gives an int, which is its left operand plus N times its right. N is 1 or -1. */
  readonly adds: number;
  /** `masks`: it gives an int with no bit that either operand lacks. */
  readonly masks: boolean;
  /** `boolean`: it gives 0 or 1. */
  readonly givesBoolean: boolean;
  /** `type-test` and `selects`: from its operand's class, it gives whether that is a subtype, or a method to call. */
  readonly isTypeTest: boolean;
  readonly selects: boolean;
  /** `exact`: a type test that no subtype passes. `null-test`: it gives 0 for null, and 1 for any object. */
  readonly isExact: boolean;
  readonly isNullTest: boolean;
  /** `field`: it accesses a field of its first operand. */
  readonly accessesField: boolean;
  /** `allocates`: it gives a new object, or an array of the length that is its operand, and does nothing else. */
  readonly allocates: boolean;
  /** `locks=N`: it enters its operand's monitor if N is 1, and leaves it if N is -1. */
  readonly locks: number;
  /** `element=LETTER`: it accesses an array's element. Accesses with different letters never overlap. */
  readonly element: string | null;
  /** `length`: it gives an array's length, which never changes. */
  readonly isLength: boolean;
  /** `attempt`: it may decline, by giving zero. See `Intrinsic`. */
  readonly isAttempt: boolean;
  /** `rare`: the interpreter keeps it out of its main loop. */
  readonly isRare: boolean;
}

export interface Guard {
  readonly template: Template;
  /** The parameters of the guarded template that it takes. */
  readonly args: readonly number[];
}

export interface Template extends Signature, Properties {
  readonly name: string;
  readonly locals: readonly ValueType[];
  /** Checks that must pass, in order, before `code` runs. */
  readonly guards: readonly Guard[];
  readonly code: readonly number[];
  /** For each `if` with a slow path on one side: twice its offset in `code`, plus 1 if the slow path is its `else`. */
  readonly hints: readonly number[];
  /** How many times the code reads each parameter. */
  readonly reads: readonly number[];
  readonly hasSafepoint: boolean;
}

export interface CalledFunction extends Signature {
  readonly name: string;
  /**
   * A `host` function is TypeScript. So is a `safepoint`, which also takes the caller's frame and position. A `core`
   * function is a template that is `called`, and the interpreter's generator supplies those of the `engine`.
   */
  readonly home: 'host' | 'safepoint' | 'core' | 'engine';
  /** Whether compiled code may call it. */
  readonly isForJit: boolean;
}

export interface TemplateSet {
  readonly templates: Readonly<Record<string, Template>>;
  /** What templates call, instead of having it copied in. */
  readonly functions: readonly CalledFunction[];
}

/** A function's real signature: a safepoint takes the frame and the position as well. */
export function withPosition(called: CalledFunction): CalledFunction {
  return called.home === 'safepoint' ? { ...called, params: [...called.params, ValueType.I32, ValueType.I32] } : called;
}

export function patchesOf({ code }: Template): Patch[] {
  const patches: Patch[] = [];
  for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
    if (code[at] >= Patch.GET) patches.push(code[at]);
  }
  return patches;
}
