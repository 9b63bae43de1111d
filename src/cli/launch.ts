import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { checkWritable, writeFileWhole } from '../host/node-files.ts';
import { ASKING_VARIABLE } from '../host/node-java.ts';
import { readOptionVariables } from '../options/option-variables.ts';
import type { VmOptions } from '../options/options.ts';
import { type Launch, parseLaunch } from '../options/parse-launch.ts';
import type { Query } from '../options/settings.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { bootVm, printWarnings } from '../vm/vm.ts';
import { EXIT_MISTAKE, print } from './messages.ts';
import { formatStatistics } from './statistics-file.ts';

async function answer({ topic, stream }: Query, options: VmOptions, host: Host): Promise<void> {
  const { helpText, versionText } = await import('./help.ts');
  print(host[stream], topic === 'help' ? helpText() : versionText(options, host));
}

/** Parses the command line together with the environment's options, and says which of those it has picked up. */
export function parseCommand(argv: readonly string[], host: Host): Launch {
  const environment = host.environment();
  if (environment[ASKING_VARIABLE]) throw new InputError('This java is Cortado, which has no JDK of its own.');
  return parseLaunch(
    argv,
    host,
    readOptionVariables(environment, (line) => print(host.stderr, line)),
  );
}

/** Does what `java` would with this command line, and returns the exit code. */
export async function launch(
  argv: readonly string[],
  host: Host,
  observe?: (runtime: Runtime) => void,
): Promise<number> {
  const { options, mainClass, args, statsFile, query, banner, observation } = parseCommand(argv, host);
  if (argv.length === 0) {
    await answer({ topic: 'help', stream: 'stderr' }, options, host);
    return EXIT_MISTAKE;
  }
  if (banner && !query) await answer(banner, options, host);
  if (!mainClass) {
    const { showSettings, moduleReport } = options.launch;
    if (showSettings || moduleReport) {
      const exitCode = await (await bootVm(options, host)).runMain('', []);
      if (exitCode !== 0) return exitCode;
    } else printWarnings(options, host);
    if (query) await answer(query, options, host);
    if (query || moduleReport) return 0;
    throw new InputError('There is nothing to run. After the options, give a main class or -jar app.jar.');
  }
  if (statsFile) checkWritable(statsFile);
  const observed = observation && (await (await import('./observed-vm.ts')).bootObserved(options, host, observation));
  const machine = observed?.vm ?? (await bootVm(options, host, statsFile ? { countsAll: true } : {}));
  observe?.(machine.runtime);
  const exitCode = await machine.runMain(mainClass, args);
  if (statsFile) writeFileWhole(statsFile, formatStatistics({ ...machine.statistics(), ...observed?.measured() }));
  return exitCode;
}
