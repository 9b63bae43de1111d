/**
 * The launcher is bundled as a few scripts, the packs, so that V8's bytecode for each can be cached. A pack is a
 * function that gives its chunks. They are not modules, and so are handed what a module would have.
 */

import type { Precompiler } from '../host/fixed-modules.ts';

export const FIRST_PACK = 'launcher';
export const FIRST_CHUNK = 'run-launcher';

/** What a run can do that takes much code of its own. These are the bits of one byte. */
export const Activity = { EMBEDDED: 1, JDK: 2, IMAGE: 4, COMPILING: 8, COLLECTING: 16 } as const;

export type Exports = Record<string | symbol, unknown>;

export interface LauncherScope {
  /** A file of the bundle. */
  readonly path: string;
  require(specifier: string): unknown;
  importPackage(specifier: string): Promise<unknown>;
  /** Runs a chunk, unless it has run, and gives its exports. */
  load(pack: string, chunk: string): Exports;
  /** Stands for `import()`, but loads nothing until one of the exports is read. */
  loadLater(pack: string, chunk: string): Promise<Exports>;
  /** A file that lies beside the bundle. */
  readAsset(name: string): Uint8Array;
  note(activity: number): void;
  /** For these three, see `engine-flags.ts`. */
  tuneForStart(): () => void;
  limitInlining(): void;
  heedBranchHints(): void;
  /** See `machine-code.ts`. */
  readonly precompiler: Precompiler | undefined;
}
