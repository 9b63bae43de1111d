/** Boots a VM for `--measure`, `--trace` and schedules. */
import type { Observer } from '../../jit/pipeline.ts';
import type { Host } from '../host/host.ts';
import { checkWritable, writeFileWhole } from '../host/node-files.ts';
import { readFile } from '../host/read-file.ts';
import type { StepListener } from '../interpreter/interpreter.ts';
import { microCodeMs } from '../observe/samples.ts';
import { parseSchedule } from '../observe/schedule/format.ts';
import { playSchedule } from '../observe/schedule/player.ts';
import { recordSchedule } from '../observe/schedule/recorder.ts';
import { type InstructionListener, stepOnce } from '../observe/steps.ts';
import { trace } from '../observe/trace.ts';
import type { Observation } from '../options/observation.ts';
import type { VmOptions } from '../options/options.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Machine } from '../vm/machine.ts';
import { bootVm } from '../vm/vm.ts';
import { startSampling } from './sampler.ts';

export interface ObservedVm {
  readonly vm: Machine;
  /** What `--measure` adds to the statistics. Call it once, when the run is over. */
  measured(): Record<string, unknown>;
}

async function measureTiers({ runtime: { events, host } }: Machine): Promise<ObservedVm['measured']> {
  const compilationLog: { atMs: number; method: string; trigger: string }[] = [];
  events.on('compiled', ({ body, trigger, startMs }) => {
    compilationLog.push({ atMs: startMs, method: String(body.method), trigger });
  });
  const askedAt = host.now();
  const stop = await startSampling();
  const startingMs = host.now() - askedAt;
  return () => {
    const endedAt = host.now();
    const times = stop();
    const { interpretMs, compiledMs } = times;
    const samplerMs = startingMs + host.now() - endedAt;
    return { interpretMs, compiledMs, microCodeMs: microCodeMs(times), samplerMs, compilationLog };
  };
}

/** Finds any fault in the files before the VM starts. */
function prepareSchedules({ schedule, saveSchedule }: Observation, host: Host): ((runtime: Runtime) => StepListener)[] {
  const makers: ((runtime: Runtime) => StepListener)[] = [];
  if (schedule !== undefined) {
    const given = parseSchedule(readFile(host.files, schedule), schedule);
    makers.push((runtime) => playSchedule(runtime, given));
  }
  if (saveSchedule !== undefined) {
    checkWritable(saveSchedule);
    makers.push((runtime) => recordSchedule(runtime, (text) => writeFileWhole(saveSchedule, text)));
  }
  return makers;
}

export async function bootObserved(
  given: VmOptions,
  host: Host,
  observation: Observation,
  observer?: Observer,
): Promise<ObservedVm> {
  const { measure, trace: topics = [], traceOnly } = observation;
  const scheduling = prepareSchedules(observation, host);
  // Compiled code would run unseen.
  const isInterpreted = scheduling.length > 0 || topics.some((topic) => topic !== 'threads' && topic !== 'init');
  let interpretedBytecodes = 0;
  const count: InstructionListener = (body, index) => {
    if (!body.instructions[index].isAdded) interpretedBytecodes++;
  };
  const attach = (runtime: Runtime) => {
    const listeners = [
      ...scheduling.map((make) => make(runtime)),
      ...trace(runtime, topics, traceOnly),
      ...(measure === 'bytecodes' ? [stepOnce(runtime, [count])] : []),
    ];
    // No later listener hears of an instruction that a schedule puts off.
    const all: StepListener = (fp, pc) => listeners.some((listener) => listener(fp, pc) === true);
    return listeners.length > 1 ? all : listeners[0];
  };
  // A saved start would hide the library's start-up from a trace, and make a count depend on what is in the cache.
  const share = given.share && topics.length === 0 && scheduling.length === 0 && measure !== 'bytecodes';
  const mode = isInterpreted ? 'interpret' : given.mode;
  // A seed also fixes what the library would otherwise take from the clock.
  const scheduleSeed = given.scheduleSeed ?? (scheduling.length > 0 ? 0 : undefined);
  const vm = await bootVm({ ...given, mode, share, scheduleSeed }, host, { attach, observer });
  if (measure === 'tiers') return { vm, measured: await measureTiers(vm) };
  if (measure === 'compiler')
    return { vm, measured: (await import('../observe/compile-speed.ts')).watchCompiler(vm.runtime) };
  return { vm, measured: () => (measure ? { interpretedBytecodes } : {}) };
}
