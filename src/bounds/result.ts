/** The answer of `cortado bound`, and the file of its `--json`. */

const FORMAT = 'cortado-bound';
/** Raised when a field is removed or changes its meaning. */
const VERSION = 1;

/** Each is the most of its own kind, so they may come from different paths. */
export interface Figures {
  readonly bytecodes: number;
  /** Only with a table of costs. */
  readonly cost?: number;
  readonly allocatedBytes: number;
  readonly frames: number;
  readonly stackBytes: number;
}

/** What the worst path spends in one method, without its callees. */
export interface PathEntry {
  readonly method: string;
  readonly isNative: boolean;
  readonly calls: number;
  readonly bytecodes: number;
  readonly cost?: number;
  readonly lines: readonly { readonly line: number; readonly bytecodes: number; readonly cost?: number }[];
}

/** The figures are the greater of `returning` and `throwing`, plus `firstCall`. */
export interface Bound extends Figures {
  readonly method: string;
  readonly unit?: string;
  /** Null if no call can end in that way. */
  readonly returning: Figures | null;
  readonly throwing: Figures | null;
  /** What a VM does at most once: the initialisers of these classes, and the making of constants. */
  readonly firstCall: Figures;
  readonly initialisers: readonly string[];
  readonly facts: readonly string[];
  readonly unusedFacts: readonly string[];
  /** Costliest first. */
  readonly path: readonly PathEntry[];
}

export function formatBound(bound: Bound): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...bound }, undefined, 2)}\n`;
}
