/** One round of fuzzing: read the mutants of some seeds, then run those that pass. */
import { attributeMutant } from './mutants.ts';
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
const ON_JDK = 'default@jdk';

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

/** One round of reflection over classes with damaged attributes, on the JDK's library. Any Java exception will do. */
export async function fuzzReflection(corpus: Corpus, firstSeed: number, count: number): Promise<Round> {
  const mutants = Array.from({ length: count }, (_, index) => attributeMutant(corpus.adorned, firstSeed + index));
  const outcomes = await runSubjects(corpus.harness, mutants, [ON_JDK], PATIENCE_MS, 'Reflector');
  const round: Round = { counts: {}, faults: [] };
  for (const [index, { [ON_JDK]: outcome }] of outcomes.entries()) {
    if (outcome.startsWith(FAULT))
      round.faults.push(`seed ${mutants[index].seed} (${mutants[index].changed}): ${outcome}`);
    for (const word of outcome.match(/^reflected|\w+(Exception|Error)/g) ?? []) {
      round.counts[`reflection: ${word}`] = (round.counts[`reflection: ${word}`] ?? 0) + 1;
    }
  }
  return round;
}
