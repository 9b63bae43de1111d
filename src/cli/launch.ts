import { JavaVm } from '../api/java-vm.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { checkWritable, writeFileWhole } from '../host/node-files.ts';
import type { Query } from '../options/launch-options.ts';
import { parseLaunch } from '../options/parse-launch.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { bootVm } from '../vm/vm.ts';
import { EXIT_MISTAKE, print } from './messages.ts';
import { formatStatistics } from './statistics-file.ts';

async function answer({ topic, stream }: Query, host: Host): Promise<void> {
  const { helpText, versionText } = await import('./help.ts');
  print(host[stream], topic === 'help' ? helpText() : versionText());
}

/** Does what `java` would with this command line, and returns the exit code. */
export async function launch(
  argv: readonly string[],
  host: Host,
  observe?: (runtime: Runtime) => void,
): Promise<number> {
  if (argv.length === 0) {
    await answer({ topic: 'help', stream: 'stderr' }, host);
    return EXIT_MISTAKE;
  }
  const { options, mainClass, args, statsFile, query, observation } = parseLaunch(argv, host);
  if (query) {
    await answer(query, host);
    return 0;
  }
  if (!mainClass)
    throw new InputError('There is nothing to run. After the options, give a main class or -jar app.jar.');
  if (statsFile) checkWritable(statsFile);
  const observed = observation && (await (await import('./observed-vm.ts')).bootObserved(options, host, observation));
  const machine = observed?.vm ?? (await bootVm(options, host, statsFile ? { countsAll: true } : {}));
  observe?.(machine.runtime);
  const vm = new JavaVm(machine);
  const exitCode = await vm.runMain(machine.origins.mainClass ?? mainClass, args);
  if (statsFile) writeFileWhole(statsFile, formatStatistics({ ...vm.statistics(), ...observed?.measured() }));
  return exitCode;
}
