/** What `profile` and `explain` share: they run the program, or tests of the suite, in this process. */

import type { Command } from 'commander';
import { SUITE_JAR } from '../../../bench/package-file.ts';
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import type { Observer } from '../../../jit/pipeline.ts';
import type { Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import { checkWritable, writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { type Launch, parseLaunch } from '../../options/parse-launch.ts';
import { parseChoices } from '../../options/values.ts';
import { keepLoaded } from '../../runtime/classes/arena.ts';
import type { Machine } from '../../vm/machine.ts';
import type { JavaCommandLine } from '../java-command-line.ts';
import { parseCommand } from '../launch.ts';
import { print } from '../messages.ts';
import { bootObserved } from '../observed-vm.ts';
import { formatStatistics } from '../statistics-file.ts';
import { addToList, ONE_OF_TEST_AND_PROGRAM } from './study-options.ts';

/** Enough for every test to pass the default thresholds. */
const ITERATIONS = 300;

export interface WatchedRun {
  readonly launch: Launch;
  readonly host: Host;
}

export function defineTests(command: Command): Command {
  return command.option('--test <names>', `with no program, run only these: ${HARNESS_TESTS.join(', ')}`, addToList);
}

/** With no program, the run is of the tests that `--test` names, or else of the `usual` ones. */
export function planRun(command: Command, java: JavaCommandLine, usual: readonly string[]): WatchedRun {
  const { test } = command.opts<{ test?: string[] }>();
  const host = createNodeHost();
  if (java.program.length > 0 && test) throw new InputError(ONE_OF_TEST_AND_PROGRAM);
  if (java.program.length > 0) return { launch: parseCommand([...java.options, ...java.program], host), host };
  const tests = test ? parseChoices(`--test=${test}`, test.join(','), HARNESS_TESTS) : usual;
  const harness = ['-cp', SUITE_JAR, 'suite.Harness', `--iterations=${ITERATIONS}`, ...tests];
  // The harness checks its own checksums, which would only clutter the report.
  const quiet = { ...host, stdout: { write() {} } };
  return { launch: parseLaunch(['--library=embedded', ...java.options, ...harness], host), host: quiet };
}

/** `work` runs the VM, and gives the exit code. */
export async function watch(
  { launch: { options, observation = {}, statsFile, query }, host }: WatchedRun,
  observer: Observer | undefined,
  work: (vm: Machine) => Promise<number>,
): Promise<number> {
  if (query) throw new InputError(`The ${query.topic} option runs nothing. Leave it out.`);
  if (statsFile) checkWritable(statsFile);
  const { vm, measured } = await bootObserved(options, host, observation, observer);
  // The report comes after the run, and reads the code and the counts of what was compiled.
  vm.runtime.events.on('compiled', ({ body }) => keepLoaded(body.method.owner, undefined));
  vm.runtime.events.on('inlined', ({ owner }) => keepLoaded(owner, undefined));
  const exitCode = await work(vm);
  if (statsFile) writeFileWhole(statsFile, formatStatistics({ ...vm.statistics(), ...measured() }));
  return exitCode;
}

/** Prints a report after the program's own output, and ends the process, which a daemon thread could keep alive. */
export function conclude(report: string, exitCode: number): never {
  print(createNodeHost().stdout, report);
  process.exit(exitCode);
}
