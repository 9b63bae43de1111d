/** Puts a VM together from the runtime, a class library and the engines. */

import type { Observer } from '../../jit/pipeline.ts';
import type { Host } from '../host/host.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import type { VmOptions } from '../options/options.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { assemble } from './assembly.ts';
import { Machine } from './machine.ts';
import { chooseStart } from './saved-start.ts';
import { findSources } from './sources.ts';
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
  const sources = findSources(options, host);
  const assembly = await assemble(options, host, sources, probe.attach);
  const { runtime, classPath } = assembly;
  if (options.mode !== 'interpret')
    runtime.compiler = await (await import('../../jit/create-jit.ts')).createJit(runtime, probe.observer);
  logVerbosely(runtime);
  const start = await chooseStart(assembly, sources);
  const origins = { start, classPath, mainClass: sources.image?.description.mainClass };
  return new Machine(runtime, origins, gatherStatistics(runtime, startMs));
}
