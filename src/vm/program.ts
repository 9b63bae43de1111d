/** Turns what the command line names, a class, a module or a source file, into the class to run. */

import type { JavaHome } from '../classpath/java-home.ts';
import { InputError } from '../host/input-error.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';

export interface Program {
  /** The name of a main class or a module, or the path of a source file. Empty if there is only a report to print. */
  readonly asTyped: string;
  readonly args: readonly string[];
}

/** Runs on the main thread, once the library has started. */
export type Preparation = (program: Program) => Task<Program>;

/** `cortado Hello.java`: the JDK's own launcher compiles the file in memory and runs it, all on this VM. */
function withSourceLauncher({ host, library, options }: Runtime, program: Program): Program {
  const { asTyped, args } = program;
  const isSource =
    options.launch.kind === 'source' || (asTyped.endsWith('.java') && host.files.kind(asTyped) === 'file');
  if (!isSource || asTyped === '') return program;
  if (!library.sourceLauncher) {
    throw new InputError(
      `${asTyped} is a source file, and the embedded library has no compiler. Run it with --library=jdk, or compile ` +
        'it with javac and give the name of its class.',
    );
  }
  return { asTyped: library.sourceLauncher(), args: [asTyped, ...args] };
}

export async function choosePreparation(runtime: Runtime, home: JavaHome | undefined): Promise<Preparation> {
  const { kind, showSettings, moduleReport } = runtime.options.launch;
  const needsSteps = home && (kind === 'module' || showSettings !== undefined || moduleReport);
  const steps = needsSteps ? await import('../library/jdk/launcher-steps.ts') : undefined;
  return function* (program) {
    if (home && steps) {
      const jdk = new steps.Jdk(runtime, home);
      yield* steps.printReports(jdk);
      if (kind === 'module') return { ...program, asTyped: yield* steps.mainClassOfModule(jdk, program.asTyped) };
    }
    return withSourceLauncher(runtime, program);
  };
}
