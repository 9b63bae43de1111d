/** Puts a VM together from the runtime, a class library and the engines. */

import type { Observer } from '../../jit/pipeline.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import type { VmOptions } from '../options/options.ts';
import type { NativeFinder } from '../runtime/natives.ts';
import type { Plugins, Runtime } from '../runtime/runtime.ts';
import { assemble, type Sources } from './assembly.ts';
import { dormantCompiler } from './dormant-compiler.ts';
import { Machine } from './machine.ts';
import { choosePreparation } from './program.ts';
import { chooseStart, withFittedInterpreter } from './saved-start.ts';
import { findSources } from './sources.ts';
import { gatherStatistics } from './statistics.ts';
import { logVerbosely } from './verbose.ts';

/** What watches a VM from within. */
export interface Probe {
  /** Called before any code runs. If it gives a listener, the stepping interpreter is used. */
  attach?(runtime: Runtime): StepListener | undefined;
  readonly observer?: Observer;
  /** Whether the statistics must list the JIT's counters even if nothing gets warm. */
  readonly countsAll?: true;
  readonly placement?: Plugins['placement'];
}

export function printWarnings({ warnings }: VmOptions, { stderr }: Host): void {
  for (const warning of warnings) stderr.write(new TextEncoder().encode(`Warning: ${warning}\n`));
}

async function chooseCompiler(options: VmOptions, { image }: Sources, probe: Probe): Promise<Plugins['compiler']> {
  // The launcher loads a module when one of its exports is first read.
  const jit = await import('../../jit/create-jit.ts');
  const isWatched = probe.countsAll ?? probe.attach ?? probe.observer ?? options.jit.print;
  const isNeeded = options.mode === 'compile' || options.jit.optimize === 'binaryen' || options.profile !== undefined;
  if (isWatched || isNeeded || image?.description.isCompiled) return jit.loadJit(options, probe.observer);
  return (runtime) => dormantCompiler(options.jit, () => jit.makeJit(runtime));
}

export async function bootVm(
  options: VmOptions,
  host: Host,
  probe: Probe = {},
  findHostNative?: NativeFinder,
): Promise<Machine> {
  const startMs = host.now();
  printWarnings(options, host);
  const sources = await withFittedInterpreter(findSources(options, host), options, host);
  const compiler = options.mode === 'interpret' ? undefined : await chooseCompiler(options, sources, probe);
  const assembly = await assemble(options, host, sources, { ...probe, compiler, findHostNative });
  const { runtime, classPath } = assembly;
  if (options.debug && assembly.isStepping)
    throw new InputError('A debugger cannot attach to a run that traces or counts bytecodes. Leave out one of them.');
  logVerbosely(runtime);
  if (options.dumpsWhenFull) (await import('../inspect/heap-dump.ts')).dumpWhenFull(runtime);
  if (options.priorities !== 'weighted') {
    const { strictRanking } = await import('../runtime/threads/strict-priorities.ts');
    runtime.scheduler.ranking = strictRanking(runtime.scheduler.threads, options.priorities === 'strict');
  }
  const start = await chooseStart(assembly, sources, Boolean(probe.attach ?? probe.observer));
  const prepare = await choosePreparation(runtime, sources.home);
  const agent = options.debug && (await (await import('../debug/agent.ts')).Agent.open(runtime, options.debug));
  const origins = { start, prepare, classPath, mainClass: sources.image?.description.mainClass, agent };
  return new Machine(runtime, origins, gatherStatistics(runtime, startMs, Boolean(probe.countsAll ?? probe.attach)));
}
