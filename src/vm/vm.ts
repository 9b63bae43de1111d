/** Puts a VM together from the runtime, a class library and the engines. */

import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import type { Host } from '../host/host.ts';
import { createInterpreter } from '../interpreter/interpreter.ts';
import type { VmOptions } from '../options/options.ts';
import { Runtime } from '../runtime/runtime.ts';
import { createLibrary } from './class-library.ts';
import { Machine } from './machine.ts';
import { gatherStatistics } from './statistics.ts';
import { logVerbosely } from './verbose.ts';

export async function bootVm(options: VmOptions, host: Host): Promise<Machine> {
  const startMs = host.now();
  const runtime = new Runtime(options, host);
  let classPath: ClassPath | undefined;
  const openedClassPath = (): ClassPath => {
    classPath ??= openClassPath(options.classPath, host, runtime.library.release);
    return classPath;
  };
  runtime.events.on('ended', () => classPath?.close());
  runtime.library = await createLibrary(runtime, openedClassPath);
  runtime.interpreter = await createInterpreter(runtime);
  if (options.mode !== 'interpret')
    runtime.compiler = await (await import('../../jit/create-jit.ts')).createJit(runtime);
  logVerbosely(runtime);
  return new Machine(runtime, openedClassPath, gatherStatistics(runtime, startMs));
}
