/** The command line that runs a workload in a mode. */
import { testClassPath } from './idioms.ts';
import { SUITE_JAR } from './package-file.ts';
import type { Mode, Workload } from './results/format.ts';

/** The fixed amount of work in a cold run of a test. */
const COLD_ITERATIONS = 100;

/** The words that name a program, and its arguments. */
export interface Invocation {
  readonly launch: readonly string[];
  readonly args: readonly string[];
}

export function imageOf(workload: Workload, mode: Mode): string | undefined {
  return mode.image?.replaceAll('{name}', () => workload.name);
}

/** `harnessOption` says what a test is to do. */
export function invocationOf(workload: Workload, harnessOption = `--iterations=${COLD_ITERATIONS}`): Invocation {
  if (workload.kind === 'test')
    return { launch: ['-cp', testClassPath(workload.name), 'suite.Harness'], args: [harnessOption, workload.name] };
  const { launch, classPath = SUITE_JAR, mainClass, args } = workload;
  return { launch: launch ?? ['-cp', classPath, mainClass], args };
}

export function optionsOf(workload: Workload, mode: Mode): string[] {
  const forHotSpot = workload.kind === 'program' ? (workload.hotSpotOptions ?? []) : [];
  return [...(mode.vm === 'hotspot' ? forHotSpot : workload.options), ...mode.options];
}

/** The words that follow the options. A mode's image takes the place of the program. */
export function programWords(workload: Workload, mode: Mode, harnessOption?: string): string[] {
  const { launch, args } = invocationOf(workload, harnessOption);
  const image = imageOf(workload, mode);
  return [...(image === undefined ? launch : [`--image=${image}`]), ...args];
}

/** As a POSIX shell would need it. */
export function quoteWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** What to type for a cold run of a cell. */
export function commandLineOf(workload: Workload, mode: Mode): string {
  const words = [
    mode.vm === 'hotspot' ? 'java' : 'cortado',
    ...optionsOf(workload, mode),
    ...programWords(workload, mode),
  ];
  const directory = workload.kind === 'program' ? workload.directory : undefined;
  return `${directory === undefined ? '' : `cd ${quoteWord(directory)} && `}${words.map(quoteWord).join(' ')}`;
}
