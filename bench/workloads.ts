/** The workloads that have names. The idioms, vectors and applications need a JDK, and run only when they are asked for. */
import { parseChoices } from '../src/options/values.ts';
import { APPLICATION_NAMES, applicationWorkload } from './applications.ts';
import { IDIOM_TESTS, VECTOR_TESTS } from './idioms.ts';
import type { Workload } from './results/format.ts';

const EMBEDDED = ['--library=embedded'];

/** The six in the spirit of Embedded CaffeineMark, and the two Fibonacci tests. */
export const CLASSIC_TESTS = ['Sieve', 'Loop', 'Logic', 'String', 'Float', 'Method', 'FibIterative', 'FibRecursive'];

/** A run that was saved before these joined their groups is resumed without them. */
export const LATER_TESTS = ['DeepRecursion', 'Groovy', 'Ant'];

const FURTHER_TESTS = ['Richards', 'DeltaBlue', 'Queens', 'Trees', 'HashMap', 'NBody', 'Gauss', 'DeepRecursion'];

/** The tests that `suite.Harness` runs. */
export const HARNESS_TESTS = [...CLASSIC_TESTS, ...FURTHER_TESTS];

const WORKLOADS: readonly Workload[] = [
  ...HARNESS_TESTS.map((name): Workload => ({ kind: 'test', name, options: EMBEDDED })),
  { kind: 'program', name: 'MainLoop', options: EMBEDDED, mainClass: 'suite.MainLoop', args: [], singleLoop: true },
];

export const WORKLOAD_NAMES = WORKLOADS.map(({ name }) => name);

const JDK_TESTS = [...IDIOM_TESTS, ...VECTOR_TESTS].map(
  (name): Workload => ({ kind: 'test', name, options: ['--library=jdk'] }),
);

const GROUPS: Readonly<Record<string, readonly string[]>> = {
  classic: CLASSIC_TESTS,
  suite: WORKLOAD_NAMES,
  idioms: IDIOM_TESTS,
  vectors: VECTOR_TESTS,
  applications: APPLICATION_NAMES,
};

/** What `--test` takes, but for the members of `idioms` and `vectors`, which are too many to list. */
export const TEST_CHOICES = [...WORKLOAD_NAMES, ...APPLICATION_NAMES, ...Object.keys(GROUPS)];

export function findWorkloads(names: readonly string[]): Workload[] {
  const list = names.join(',');
  const choices = [...TEST_CHOICES, ...IDIOM_TESTS, ...VECTOR_TESTS];
  const chosen = parseChoices(`--test=${list}`, list, choices).flatMap((name) => GROUPS[name] ?? name);
  const applications = APPLICATION_NAMES.filter((name) => chosen.includes(name)).map(applicationWorkload);
  return [...[...WORKLOADS, ...JDK_TESTS].filter(({ name }) => chosen.includes(name)), ...applications];
}

/** Such a program exists to time on-stack replacement, so it is neither warmed nor run in an interpreter. */
export function isSingleLoop(workload: Workload): boolean {
  return workload.kind === 'program' && workload.singleLoop === true;
}
