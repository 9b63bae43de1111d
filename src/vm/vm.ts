/** Puts a VM together from the runtime, a class library and the engines. */

import type { Observer } from '../../jit/pipeline.ts';
import { type ClassPath, openClassPath } from '../classpath/class-path.ts';
import type { Host } from '../host/host.ts';
import { createInterpreter, type StepListener } from '../interpreter/interpreter.ts';
import type { VmOptions } from '../options/options.ts';
import { Runtime } from '../runtime/runtime.ts';
import { createLibrary } from './class-library.ts';
import { Machine } from './machine.ts';
import { gatherStatistics } from './statistics.ts';
import { logVerbosely } from './verbose.ts';

/** What watches a VM from within. */
export interface Probe {
  /** Called before any code runs. If it gives a listener, the stepping interpreter is used. */
  attach?(runtime: Runtime): StepListener | undefined;
  readonly observer?: Observer;
}

export async function bootVm(options: VmOptions, host: Host, probe: Probe = {}): Promise<Machine> {
  const startMs = host.now();
  const runtime = new Runtime(options, host);
  let classPath: ClassPath | undefined;
  const openedClassPath = (): ClassPath => {
    classPath ??= openClassPath(options.classPath, host, runtime.library.release);
    return classPath;
  };
  runtime.events.on('ended', () => classPath?.close());
  runtime.library = await createLibrary(runtime, openedClassPath);
  runtime.interpreter = await createInterpreter(runtime, probe.attach?.(runtime));
  if (options.mode !== 'interpret')
    runtime.compiler = await (await import('../../jit/create-jit.ts')).createJit(runtime, probe.observer);
  logVerbosely(runtime);
  return new Machine(runtime, openedClassPath, gatherStatistics(runtime, startMs));
}
