/** What the scripts ask of `probe.ts`, and what it answers. */

import type { WarmUp } from '../../observe/compile-speed.ts';
import type { Tier } from '../../runtime/engines.ts';

export const TIERS: readonly Tier[] = ['micro', 'opt'];

export interface CompilerJob {
  readonly kind: 'compiler';
  readonly tier: Tier;
  readonly warmUp: WarmUp;
  /** The names of the methods to measure, one after another. Without it, all that the run compiled are measured as one. */
  readonly methods?: readonly string[];
}

export type Job = CompilerJob | { readonly kind: 'opcodes' };

/** Sums over the compilations that were measured. */
export interface CompilerCost {
  readonly compilations: number;
  /** The instructions that were translated, inlined ones included, and the bytes of Wasm that they became. */
  readonly bytecodes: number;
  readonly wasmBytes: number;
  /** In the run itself, with the engine's baseline compilation: the first compilation, and all of them. */
  readonly firstMs: number;
  readonly coldMs: number;
  /** The engine's part of `coldMs`. */
  readonly engineMs: number;
  /** The compiler alone, once V8 has optimised it. */
  readonly warmMs: number;
  /** `warmMs` without the pauses of V8's collector. */
  readonly uncollectedMs: number;
  readonly allocatedBytes: number;
}

/** A string says why there is no figure. */
export type CompilerFinding = CompilerCost | string;

/** By mnemonic, how often a bytecode ran. */
export type OpcodeCounts = Record<string, number>;
