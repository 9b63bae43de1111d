/** A stretch of instructions that control can pass straight through, with how often it did. */
export interface Run {
  /** Template names. */
  readonly names: readonly string[];
  /** For each instruction, how often it ran, and how often it came straight after the one before. */
  readonly counts: readonly number[];
  readonly flows: readonly number[];
}
