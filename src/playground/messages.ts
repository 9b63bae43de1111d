/** What the page and its worker say to each other. A worker serves one run, and then the listings of its code. */

import type { Listing } from '../../jit/listing/rows.ts';
import type { Tier } from '../runtime/engines.ts';

export interface DroppedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Benchmark {
  readonly benchmark: string;
  readonly seconds: number;
}

export interface DroppedProgram {
  readonly files: readonly DroppedFile[];
  /** Empty if the files should say. */
  readonly mainClass: string;
  readonly args: readonly string[];
}

export interface Run {
  readonly subject: Benchmark | DroppedProgram;
  /** As the command takes them. */
  readonly options: readonly string[];
}

export type Request =
  | { readonly kind: 'run'; readonly run: Run }
  | { readonly kind: 'stop' }
  | { readonly kind: 'list'; readonly id: number };

/** Times count from the start of the work. */
export interface Sample {
  readonly atMs: number;
  readonly perSecond: number;
  readonly checksum: string;
}

export interface Compiled {
  readonly id: number;
  readonly atMs: number;
  readonly method: string;
  readonly tier: Tier;
  /** The bytecode offset of the loop that the code starts at, if it is for on-stack replacement. */
  readonly loop: number | undefined;
  readonly trigger: string;
  readonly bytes: number;
}

/** What has happened since the last report. Reports are spaced out, so that no program can flood the page. */
export interface Progress {
  readonly samples: Sample[];
  readonly compiled: Compiled[];
  output: string;
}

export type Ending =
  | { readonly how: 'exited'; readonly exitCode: number; readonly ms: number }
  | { readonly how: 'stopped' }
  | { readonly how: 'failed'; readonly message: string };

export type Report =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'ended'; readonly ending: Ending }
  | { readonly kind: 'listing'; readonly id: number; readonly listing: Listing | string };

export const TIER_NAMES: Readonly<Record<Tier, string>> = { micro: 'micro', opt: 'optimised' };

/** The page keeps the end of a program's output, up to this many characters. */
export const MAX_OUTPUT = 100_000;
