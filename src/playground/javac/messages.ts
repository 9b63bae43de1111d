/** What the page and the compiler's worker say to each other. The page sends a source text, and gets one answer. */

export const SOURCE_FILE = 'Main.java';

export interface Problem {
  readonly isError: boolean;
  /** From 1. It is -1, as are the offsets, for what concerns no place in the source. */
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

export interface Translation {
  readonly classes: readonly Uint8Array[];
  readonly problems: readonly Problem[];
}

/** A string says why the compiler could not be run. */
export type Answer = Translation | string;
