/** `probe JOB JAVA-COMMAND-LINE`: runs a program, and prints what it found as JSON. It works only when bundled. */

import { GCProfiler, getHeapStatistics } from 'node:v8';
import { median, sum } from '../../../bench/statistics.ts';
import { MNEMONICS } from '../../classfile/opcodes.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { compileAgain, type Pass, warmedPasses, watchCode } from '../../observe/compile-speed.ts';
import { type InstructionListener, stepOnce } from '../../observe/steps.ts';
import { parseLaunch } from '../../options/parse-launch.ts';
import type { Machine } from '../../vm/machine.ts';
import { bootVm } from '../../vm/vm.ts';
import type { CompilerFinding, CompilerJob, Job, OpcodeCounts } from './findings.ts';

const [request, ...argv] = process.argv.slice(2);
const job: Job = JSON.parse(request);
const host = { ...createNodeHost(), stdout: { write() {} } };
const { options, mainClass, args } = parseLaunch(argv, host);

async function runToEnd(vm: Machine): Promise<void> {
  const exitCode = await vm.runMain(mainClass as string, args);
  if (exitCode !== 0) process.exit(exitCode);
}

/** A pass, with the time that V8's collector took of it, and all that it allocated in the heap and in array buffers. */
function watched(pass: () => Pass): Pass & { collectingMs: number; allocatedBytes: number } {
  const level = (): number => {
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  };
  const profiler = new GCProfiler();
  profiler.start();
  const before = level();
  const result = pass();
  let allocatedBytes = level() - before;
  let collectingMs = 0;
  for (const { beforeGC, afterGC, cost } of profiler.stop().statistics) {
    allocatedBytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    allocatedBytes += beforeGC.heapStatistics.externalMemory - afterGC.heapStatistics.externalMemory;
    collectingMs += cost / 1000;
  }
  return { ...result, collectingMs, allocatedBytes };
}

async function measureCompiler({ tier, warmUp, methods }: CompilerJob): Promise<CompilerFinding[]> {
  const vm = await bootVm(options, host, { countsAll: true });
  const { runtime } = vm;
  const codeOf = watchCode(runtime);
  let refusal = 'never hot';
  let firstMs = 0;
  runtime.events.on('compiled', ({ durationMs }) => {
    firstMs ||= durationMs;
  });
  runtime.events.on('compilationFailed', (_, { message }, failed) => {
    if (failed === tier) refusal = `declined: ${message}`;
  });
  await runToEnd(vm);
  const { compileMs, engineCompileMs } = vm.statistics();
  const groups = methods?.map((name) => codeOf(tier).filter(({ body }) => body.method.name === name)) ?? [codeOf(tier)];
  return groups.map((all) => {
    if (all.length === 0) return refusal;
    const coldMs = sum(all.map(({ durationMs }) => durationMs));
    const passes = warmedPasses(runtime, warmUp, () => watched(() => compileAgain(runtime, all)));
    const [{ bytecodes }] = passes;
    if (bytecodes === 0) return refusal;
    return {
      compilations: all.length,
      bytecodes,
      wasmBytes: sum(all.map(({ bytes }) => bytes)),
      firstMs,
      coldMs,
      engineMs: (coldMs * engineCompileMs) / compileMs,
      warmMs: median(passes.map(({ ms }) => ms)),
      uncollectedMs: median(passes.map(({ ms, collectingMs }) => ms - collectingMs)),
      allocatedBytes: median(passes.map(({ allocatedBytes }) => allocatedBytes)),
    };
  });
}

async function countOpcodes(): Promise<OpcodeCounts> {
  const counts = new Float64Array(MNEMONICS.length);
  const count: InstructionListener = ({ instructions }, index) => {
    if (!instructions[index].isAdded) counts[instructions[index].opcode]++;
  };
  await runToEnd(await bootVm(options, host, { attach: (runtime) => stepOnce(runtime, [count]) }));
  return Object.fromEntries(MNEMONICS.flatMap((name, opcode) => (counts[opcode] > 0 ? [[name, counts[opcode]]] : [])));
}

console.log(JSON.stringify(await (job.kind === 'compiler' ? measureCompiler(job) : countOpcodes())));
