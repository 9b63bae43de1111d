/** What the page and its worker say to each other. A worker serves one run, and then the listings of its code. */

import type { Listing } from '../../jit/listing/rows.ts';
import type { Blocks } from '../host/served-folder.ts';
import type { Tier } from '../runtime/engines.ts';

export interface Benchmark {
  readonly benchmark: string;
  readonly seconds: number;
}

export interface Code {
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** It names the files or their folders. */
  readonly place: { readonly classPath: readonly string[] } | { readonly image: string };
  readonly mainClass: string;
}

export interface Program extends Code {
  readonly args: readonly string[];
  readonly stdin: string;
}

export interface Run {
  readonly subject: Benchmark | Program;
  /** As the command takes them. */
  readonly options: readonly string[];
  readonly hasJdk: boolean;
}

export type Request =
  | { readonly kind: 'run'; readonly run: Run; readonly blocks: Blocks }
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
  readonly isLibrary: boolean;
  readonly tier: Tier;
  /** The bytecode offset of the loop that the code starts at, if it is for on-stack replacement. */
  readonly loop: number | undefined;
  readonly trigger: string;
  readonly bytes: number;
}

/** What a program has printed so far. */
export interface Printed {
  readonly start: string;
  /** How much is left out between the two, such as `12 lines`. Empty if nothing is. */
  readonly gap: string;
  readonly end: string;
}

/** What has happened since the last report. Reports are spaced out, so that no program can flood the page. */
export interface Progress {
  readonly samples: Sample[];
  readonly compiled: Compiled[];
  /** Undefined if there is nothing new. */
  readonly printed?: Printed;
}

export type Ending =
  | { readonly how: 'exited'; readonly exitCode: number; readonly ms: number }
  | { readonly how: 'stopped' }
  | { readonly how: 'failed'; readonly message: string };

export type Report =
  | { readonly kind: 'progress'; readonly progress: Progress }
  /** `blocks` has those that this run was the first to fetch. */
  | { readonly kind: 'ended'; readonly ending: Ending; readonly blocks: Blocks }
  | { readonly kind: 'listing'; readonly id: number; readonly listing: Listing | string };

export const TIER_NAMES: Readonly<Record<Tier, string>> = { micro: 'micro', opt: 'optimised' };
