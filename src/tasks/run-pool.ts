/**
 * Runs programs together in one memory. To its user each is a task, and here a tenant, since the runtime's `Task` is a
 * generator. Each has a runtime of its own, and they take turns through the host's event loop.
 */

import { HashState, Region } from '../heap/layout.ts';
import { sideTableBytes } from '../heap/loops/load-loops.ts';
import { Memory } from '../heap/memory.ts';
import { reserving } from '../host/address-space.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from '../options/options.ts';
import { HEAP_SIZE } from '../options/settings.ts';
import { parseLimitedSize } from '../options/values.ts';
import { Halt } from '../runtime/errors.ts';
import type { Placement } from '../runtime/runtime.ts';
import type { Machine } from '../vm/machine.ts';
import { bootVm } from '../vm/vm.ts';
import { GRANULE_BYTES, type Holder, Pool } from './pool.ts';
import { PooledHeap } from './pooled-heap.ts';
import type { PoolResult, TaskResult } from './result.ts';
import { partOf, Seat, Sitter } from './seat.ts';
import { Usage } from './usage.ts';

/** Each gets an equal part of the memory for stacks, and starts no thread with less than 8 MiB of it free. */
const MOST_TASKS = 24;
const EXIT_FAILED = 1;
/** As `timeout` has it. */
const EXIT_TIMED_OUT = 124;
/** A task that is about to wait collects first, if that takes no more than this share of the time. */
const IDLE_SHARE = 1 / 20;

export interface PoolProgram {
  readonly options: VmOptions;
  readonly host: Host;
  readonly mainClass: string;
  readonly args: readonly string[];
}

export interface PoolSettings {
  readonly poolBytes: number;
  /** Ends the tasks that are still running. */
  readonly timeoutMs?: number;
  /** Ends them all, and the run rejects with its reason. */
  readonly signal?: AbortSignal;
}

interface Tenant {
  readonly program: PoolProgram;
  readonly machine: Machine;
  readonly heap: PooledHeap;
  readonly sitter: Sitter;
}

/** `option` is as the user typed it. */
export function parsePoolSize(option: string, text: string): number {
  const bytes = parseLimitedSize(option, text, 'the pool', HEAP_SIZE);
  return bytes - (bytes % GRANULE_BYTES);
}

function optionsInPool({ options, mainClass }: PoolProgram, poolBytes: number): VmOptions {
  if (options.library === 'jdk')
    throw new InputError(`Tasks use the embedded library. Leave the JDK's out of ${mainClass}.`);
  // It would read the task's registers while another has the seat.
  if (options.debug) throw new InputError(`A debugger cannot attach to a task. Debug ${mainClass} alone.`);
  return {
    ...options,
    library: 'embedded',
    collector: 'compact',
    heapBytes: Math.min(options.heapBytes, poolBytes),
    // A snapshot has fixed addresses. An object that compiled code has not allocated might later find the pool full.
    share: false,
    unloadsClasses: false,
    // binaryen's code would be installed while another task has the seat.
    jit: { ...options.jit, escape: false, optimize: 'none' },
  };
}

/** A task that sleeps would otherwise keep its garbage until another needed the room. */
function collectWhenIdle({ machine: { runtime }, heap }: Tenant): void {
  const { events, host } = runtime;
  let [hasRun, pauseMs, collectedAt] = [false, 0, host.now()];
  events.on('threadRunning', () => {
    hasRun = true;
  });
  events.on('collected', ({ startMs, durationMs }) => {
    [pauseMs, collectedAt] = [durationMs, startMs + durationMs];
  });
  events.on('idling', (ms) => {
    const spanMs = host.now() - collectedAt + (Number.isFinite(ms) ? ms : 0);
    if (!hasRun || pauseMs > IDLE_SHARE * spanMs) return;
    hasRun = false;
    heap.giveBack(false);
  });
}

class PoolRun {
  readonly tenants: Tenant[] = [];
  readonly usage: Usage;
  private readonly memory: Memory;
  private readonly seat: Seat;
  private readonly pool: Pool;
  private readonly indices = new Map<Holder, number>();
  private startMs = 0;

  constructor(
    private readonly count: number,
    poolBytes: number,
    private readonly now: () => number,
  ) {
    this.memory = reserving(
      () => new Memory(Region.HEAP + poolBytes + sideTableBytes(poolBytes)),
      `The host would not reserve memory for a pool of ${poolBytes} bytes.`,
    );
    this.seat = new Seat(this.memory);
    this.usage = new Usage(count);
    this.pool = new Pool(Region.HEAP, poolBytes, (holder, bytes) =>
      this.usage.note(now() - this.startMs, this.indices.get(holder) as number, bytes),
    );
  }

  async admit(program: PoolProgram): Promise<void> {
    const { memory, seat, pool, count } = this;
    const index = this.tenants.length;
    const sitter = new Sitter();
    const placement: Placement = {
      memory,
      metadata: partOf([Region.METADATA + HashState.BYTES, Region.ARENAS], index, count),
      nativeMemory: partOf([Region.NATIVE, Region.HEAP], index, count),
      createHeap(setting) {
        sitter.rootsEnd = setting.client.rootsEnd;
        return new PooledHeap(setting, pool, pool.firstPlace(index, count), (work) => seat.lendTo(sitter, work));
      },
    };
    seat.giveTo(sitter);
    const { onSignal } = program.host;
    const seated = (listener: () => void) => (): void => seat.lendTo(sitter, listener);
    const host: Host = {
      ...program.host,
      onSignal: onSignal && ((name, listener) => onSignal(name, seated(listener))),
    };
    const machine = await bootVm(optionsInPool(program, pool.bytes), host, { placement });
    const { events, scheduler, heap } = machine.runtime;
    const tenant = { program, machine, heap: heap as PooledHeap, sitter };
    scheduler.hostLoop.isShared = true;
    events.on('resumed', () => seat.giveTo(sitter));
    events.on('ended', () => pool.leave(tenant.heap));
    collectWhenIdle(tenant);
    this.indices.set(tenant.heap, index);
    this.tenants.push(tenant);
  }

  start(): Promise<TaskResult>[] {
    this.startMs = this.now();
    return this.tenants.map((tenant, index) => this.run(tenant, index));
  }

  stop(reason: unknown): void {
    for (const { machine } of this.tenants) machine.runtime.scheduler.stop(reason);
  }

  private async run({ program, machine, heap, sitter }: Tenant, index: number): Promise<TaskResult> {
    const { mainClass: name, args, host } = program;
    let exitCode = EXIT_FAILED;
    this.seat.giveTo(sitter);
    try {
      exitCode = await machine.runMain(name, args);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = error.message.replace('Raise -Xmx.', "Raise the pool's size, or the task's -Xmx.");
      host.stderr.write(new TextEncoder().encode(`Error in task ${index + 1}: ${message}\n`));
    }
    const [peakBytes, byteMs] = [this.usage.peaks[index], Math.round(this.usage.byteMs[index])];
    const { collections } = machine.statistics();
    // A task that never collected has shown only that it needs no more than it held.
    const liveBytes = collections > 0 ? heap.neededBytes : peakBytes;
    return { name, exitCode, elapsedMs: this.now() - this.startMs, peakBytes, liveBytes, byteMs, collections };
  }
}

export async function runPool(
  programs: readonly PoolProgram[],
  { poolBytes, timeoutMs, signal }: PoolSettings,
): Promise<PoolResult> {
  if (programs.length < 1 || programs.length > MOST_TASKS) {
    throw new InputError(`A pool takes from 1 to ${MOST_TASKS} tasks, and this one was given ${programs.length}.`);
  }
  const run = new PoolRun(programs.length, poolBytes, programs[0].host.now);
  for (const program of programs) await run.admit(program);
  signal?.throwIfAborted();
  const abort = (): void => run.stop(new Halt(EXIT_FAILED));
  signal?.addEventListener('abort', abort);
  const timer = timeoutMs === undefined ? undefined : setTimeout(() => run.stop(new Halt(EXIT_TIMED_OUT)), timeoutMs);
  let tasks: TaskResult[];
  try {
    tasks = await Promise.all(run.start());
  } finally {
    // A fault in Cortado may have left any of the memory spoilt.
    abort();
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
  signal?.throwIfAborted();
  const total = (of: (task: TaskResult) => number): number =>
    Math.round(tasks.reduce((sum, task) => sum + of(task), 0));
  return {
    exitCode: tasks.find(({ exitCode }) => exitCode !== 0)?.exitCode ?? 0,
    poolBytes,
    peakBytes: run.usage.peaks[tasks.length],
    byteMs: total(({ byteMs }) => byteMs),
    fixedBytes: total(({ liveBytes }) => liveBytes),
    fixedByteMs: total(({ liveBytes, elapsedMs }) => liveBytes * elapsedMs),
    tasks,
    timeline: run.usage.timeline,
  };
}
