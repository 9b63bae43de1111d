/** `cortado Hello.java`: the JDK's own launcher compiles the file in memory and runs it, all on this VM. */

import { InputError } from '../host/input-error.ts';
import type { Runtime } from '../runtime/runtime.ts';

export interface Program {
  /** The name of a main class, or the path of a source file. */
  readonly asTyped: string;
  readonly args: readonly string[];
}

/** The program itself if it is a class, and otherwise the one that will compile and run it. */
export function withSourceLauncher({ host, library }: Pick<Runtime, 'host' | 'library'>, program: Program): Program {
  const { asTyped, args } = program;
  if (!asTyped.endsWith('.java') || host.files.kind(asTyped) !== 'file') return program;
  if (!library.sourceLauncher) {
    throw new InputError(
      `${asTyped} is a source file, and the embedded library has no compiler. Run it with --library=jdk, or compile ` +
        'it with javac and give the name of its class.',
    );
  }
  return { asTyped: library.sourceLauncher(), args: [asTyped, ...args] };
}
