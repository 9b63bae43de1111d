/** One round of fuzzing: read the mutants of some seeds, then run those that pass. */
import { type Judged, readMutants } from './reading.ts';
import { FAULT, runSubjects } from './running.ts';
import type { Corpus } from './specimens.ts';

export interface Round {
  /** How often each thing happened, such as `VerifyError` or `ran: returned`. */
  readonly counts: Record<string, number>;
  readonly faults: string[];
}

/** A few refused mutants run too, for the way from the refusal to a Java error. */
const runs = ({ outcome, seed }: Judged) => outcome === 'ok' || seed % 50 === 1;

const PATIENCE_MS = 1000;

/** When these strike depends on the tier. */
const RESOURCES = /^endless|StackOverflowError|OutOfMemoryError/;

function isFaulty(outcomes: readonly string[]): boolean {
  if (outcomes.some((outcome) => outcome.startsWith(FAULT))) return true;
  return new Set(outcomes.filter((outcome) => !RESOURCES.test(outcome))).size > 1;
}

export async function fuzz(corpus: Corpus, firstSeed: number, count: number, modes: readonly string[]): Promise<Round> {
  const { mutants, jars, faults } = readMutants(corpus, firstSeed, count);
  const counts = { 'jar read': jars.read, 'jar refused': jars.refused };
  const tally = (key: string) => {
    counts[key] = (counts[key] ?? 0) + 1;
  };
  for (const { outcome } of mutants) tally(outcome);
  const subjects = modes.length > 0 ? mutants.filter(runs) : [];
  for (const [index, byMode] of (await runSubjects(corpus.harness, subjects, modes, PATIENCE_MS)).entries()) {
    const { seed, changed } = subjects[index];
    tally(`ran: ${byMode[modes[0]].split(' ')[0]}`);
    if (!isFaulty(Object.values(byMode))) continue;
    faults.push([`seed ${seed} (${changed})`, ...modes.map((mode) => `  ${mode}: ${byMode[mode]}`)].join('\n'));
  }
  return { counts, faults };
}
