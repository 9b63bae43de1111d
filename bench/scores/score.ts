/** What a self-timed program says of its own speed. This folder imports nothing of Node, so a page can use it. */

/** One figure in a program's output, as it was printed. */
export interface Reading {
  readonly name: string;
  readonly text: string;
  readonly line: string;
  readonly unit?: string;
  readonly lowerIsBetter?: boolean;
  /** Whether only its order of magnitude was printed. */
  readonly isRough?: boolean;
  /** Whether it is the program's own summary of its other scores. */
  readonly isOverall?: boolean;
  /** A result of the work, which must be the same in every run. */
  readonly check?: string;
  /** Turns it into the time of one iteration in ms, if that is what it is. */
  readonly toMs?: number;
}

export interface Format {
  readonly name: string;
  /** Gives nothing if the output is in another format. */
  read(lines: readonly string[]): Reading[];
}

export const FAULTS = ['missing', 'negative', 'zero', 'not a number', 'overflow', 'too small', 'unsound'] as const;

/** Why a score cannot be used. An overall score is `unsound` if one that it sums up has a fault. */
export type Fault = (typeof FAULTS)[number];

/** It has a `value` or a `fault`. */
export interface Score {
  name: string;
  value?: number;
  fault?: Fault;
  /** The line that a score with a fault was read from. */
  line?: string;
  unit?: string;
  lowerIsBetter?: boolean;
  isOverall?: boolean;
  check?: string;
}

/** The scores of one run. */
export interface ScoreSheet {
  format: string;
  scores: Score[];
  /** Where the output ended, which is all there is to show for a score that is missing. */
  lastLine: string;
}

const OVERFLOW = 'Old benchmarks overflow an int on fast VMs';

const EXPLANATIONS: Readonly<Record<Fault, string>> = {
  missing: 'is missing',
  negative: `is negative. ${OVERFLOW}, which is the likely cause`,
  zero: `is zero. ${OVERFLOW}, or time less than a tick of their clock`,
  'not a number': `is not a number. ${OVERFLOW}, and some then print no figure`,
  overflow: `is the largest that its type holds. ${OVERFLOW}, which is the likely cause`,
  'too small': 'is too small for JMH to print. Give JMH a finer unit, such as -tu ns',
  unsound: 'sums up a score that cannot be used',
};

export function describeFault(name: string, fault: Fault, line: string): string {
  const source = fault === 'missing' ? 'The output ends with' : 'The line was';
  return `${name} ${EXPLANATIONS[fault]}. ${line === '' ? 'There was no output.' : `${source}: ${line}`}`;
}
