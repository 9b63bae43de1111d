/** Joins a runtime, a class library and the interpreter: all that a VM needs, but for a compiler. */

import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import type { Host } from '../host/host.ts';
import { ImageClasses } from '../image/image-classes.ts';
import type { Image } from '../image/image-file.ts';
import { createInterpreter, type StepListener } from '../interpreter/interpreter.ts';
import { embeddedClasses } from '../library/embedded/embedded-classes.ts';
import { createEmbeddedLibrary } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import { Runtime } from '../runtime/runtime.ts';
import type { LibraryChoice } from './class-library.ts';

/** Where a VM's classes come from. */
export interface Sources extends LibraryChoice {
  /** Takes the place of the class path. */
  readonly image?: Image;
}

export interface Assembly {
  readonly runtime: Runtime;
  readonly classPath: () => ClassPath;
  readonly isStepping: boolean;
}

export async function assemble(
  options: VmOptions,
  host: Host,
  { home, image, whyNoJdk }: Sources,
  attach?: (runtime: Runtime) => StepListener | undefined,
): Promise<Assembly> {
  const runtime = new Runtime(options, host);
  const ofImage = image && new ImageClasses(image, options.classPath[0], host);
  let opened: ClassPath | undefined = ofImage;
  const open = options.runsMidlet ? (await import('../midlet/suite.ts')).openSuite : openClassPath;
  const classPath = (): ClassPath => {
    opened ??= open(options.classPath, host, runtime.library.release);
    return opened;
  };
  runtime.events.on('ended', () => opened?.close());
  if (home) {
    runtime.library = (await import('../library/jdk/jdk-library.ts')).createJdkLibrary(runtime, home, classPath);
  } else {
    const { find } = await embeddedClasses(host);
    // A shrunk library has no stack maps to be verified by.
    const isShrunk = ofImage && options.verify !== 'all';
    runtime.library = createEmbeddedLibrary(runtime, classPath, isShrunk ? ofImage.library(find) : find, whyNoJdk);
  }
  const step = attach?.(runtime);
  runtime.interpreter = await createInterpreter(runtime, step);
  return { runtime, classPath, isStepping: step !== undefined };
}
