/** Joins a runtime, a class library, the interpreter and perhaps a compiler. */

import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import type { Host } from '../host/host.ts';
import { ImageClasses } from '../image/image-classes.ts';
import type { Image } from '../image/image-file.ts';
import { type FittedInterpreter, loadInterpreter, type StepListener } from '../interpreter/interpreter.ts';
import { embeddedClasses } from '../library/embedded/embedded-classes.ts';
import { createEmbeddedLibrary } from '../library/embedded/embedded-library.ts';
import type { VmOptions } from '../options/options.ts';
import { type Plugins, Runtime } from '../runtime/runtime.ts';
import type { LibraryChoice } from './class-library.ts';

/** Where a VM's classes come from. */
export interface Sources extends LibraryChoice {
  /** Takes the place of the class path. */
  readonly image?: Image;
  /** Takes the place of the general interpreter. */
  readonly fitted?: FittedInterpreter;
  /** Takes the place of the one that the options name. */
  readonly classPath?: ClassPath;
}

export interface Assembly {
  readonly runtime: Runtime;
  readonly classPath: () => ClassPath;
  readonly isStepping: boolean;
}

/** What a VM may have besides. */
interface Extras extends Pick<Plugins, 'compiler' | 'findHostNative' | 'placement'> {
  /** Called before either engine is made. If it gives a listener, the stepping interpreter is used. */
  attach?(runtime: Runtime): StepListener | undefined;
}

export async function assemble(
  options: VmOptions,
  host: Host,
  { home, image, fitted, whyNoJdk, classPath: given }: Sources,
  { attach, compiler, findHostNative, placement }: Extras = {},
): Promise<Assembly> {
  const ofImage = image && new ImageClasses(image, options.classPath[0], host);
  let opened: ClassPath | undefined = ofImage ?? given;
  const open = options.runsMidlet ? (await import('../midlet/suite.ts')).openSuite : openClassPath;
  const classPath = (): ClassPath => {
    opened ??= open(options.classPath, host, runtime.library.release);
    return opened;
  };
  let library: Plugins['library'];
  if (home) {
    const { createJdkLibrary } = await import('../library/jdk/jdk-library.ts');
    library = (env) => createJdkLibrary(env, home, classPath);
  } else {
    const { find } = await embeddedClasses(host);
    // A shrunk library has no stack maps to be verified by.
    const isShrunk = ofImage && options.verify !== 'all';
    library = (env) => createEmbeddedLibrary(env, classPath, isShrunk ? ofImage.library(find) : find, whyNoJdk);
  }
  const makeInterpreter = await loadInterpreter(attach !== undefined, fitted);
  let step: StepListener | undefined;
  const interpreter: Plugins['interpreter'] = (env) => {
    step = attach?.(env);
    return makeInterpreter(env, step);
  };
  const runtime: Runtime = new Runtime(options, host, { library, interpreter, compiler, findHostNative, placement });
  runtime.events.on('ended', () => opened?.close());
  return { runtime, classPath, isStepping: step !== undefined };
}
