import type { HeapSetting } from '../heap/collected-heap.ts';
import { createHeap, heapReservation, memoryBytes } from '../heap/create-heap.ts';
import type { Heap, HeapClient, HeapOptions } from '../heap/heap.ts';
import { type Extent, Region } from '../heap/layout.ts';
import { Memory } from '../heap/memory.ts';
import { NativeAllocator } from '../heap/native-allocator.ts';
import { WeakRoots } from '../heap/weak-roots.ts';
import { reserving } from '../host/address-space.ts';
import type { Host } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import type { VmOptions } from '../options/options.ts';
import { ClassTable } from './classes/class-table.ts';
import { MethodTable } from './classes/method-table.ts';
import type { Compiler, Interpreter } from './engines.ts';
import { Events } from './events.ts';
import { Finalisation } from './finalisation.ts';
import { InternedStrings } from './interned-strings.ts';
import type { Library } from './library.ts';
import { Constants } from './linking/constants.ts';
import { Initialiser } from './linking/initialiser.ts';
import { Linker } from './linking/linker.ts';
import { LookupCache } from './linking/lookup-cache.ts';
import { Resolver } from './linking/resolver.ts';
import { Metadata } from './metadata.ts';
import type { NativeFinder } from './natives.ts';
import { Objects } from './objects.ts';
import { OffHeap } from './off-heap.ts';
import { updateRoots } from './roots.ts';
import { Signals } from './signals.ts';
import { StackTraces } from './stack-traces.ts';
import { Executor } from './threads/executor.ts';
import { Monitors } from './threads/monitors.ts';
import { Scheduler } from './threads/scheduler.ts';
import { Stacks } from './threads/stacks.ts';
import { Throwables } from './throwables.ts';
import { Unloader } from './unloading/unloader.ts';

/** Where a runtime lives, if not in a memory of its own with the usual heap. */
export interface Placement {
  readonly memory?: Memory;
  readonly metadata?: Extent;
  readonly nativeMemory?: Extent;
  createHeap?(setting: HeapSetting): Heap;
}

/** Makes what stands on the runtime. Each is called once, in this order, when all that comes before it is there. */
export interface Plugins {
  library(runtime: Runtime): Library;
  interpreter(runtime: Runtime): Interpreter;
  compiler?(runtime: Runtime): Compiler;
  readonly findHostNative?: NativeFinder;
  readonly placement?: Placement;
}

/** Builds the parts of one VM, and does nothing else. No part imports it: each names the others that it uses. */
export class Runtime {
  readonly events = new Events();
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly nativeMemory: NativeAllocator;
  readonly offHeap = new OffHeap(this);
  readonly signals = new Signals(this);
  readonly weakRoots = new WeakRoots((reference) => this.classes.isPhantom(reference));
  readonly interned = new InternedStrings(this);
  readonly finalisation = new Finalisation(this);
  readonly unloader = new Unloader(this);
  readonly heap: Heap;
  readonly classes: ClassTable;
  readonly methods: MethodTable;
  readonly resolver: Resolver;
  readonly constants: Constants;
  readonly linker: Linker;
  readonly lookupCache: LookupCache;
  readonly initialiser: Initialiser;
  readonly objects: Objects;
  readonly throwables: Throwables;
  readonly traces: StackTraces;
  readonly stacks: Stacks;
  readonly executor: Executor;
  readonly scheduler: Scheduler;
  readonly monitors: Monitors;
  readonly library: Library;
  readonly interpreter: Interpreter;
  readonly compiler: Compiler | undefined;

  constructor(
    readonly options: VmOptions,
    readonly host: Host,
    plugins: Plugins,
  ) {
    const heapOptions = { collector: options.collector, maxBytes: options.heapBytes, stress: options.stress.gc };
    const { placement = {} } = plugins;
    this.memory = placement.memory ?? reserveMemory(heapOptions);
    this.nativeMemory = new NativeAllocator(...(placement.nativeMemory ?? [Region.NATIVE, Region.HEAP]));
    this.metadata = new Metadata(this.memory, options.unloadsClasses, placement.metadata);
    const client: HeapClient = {
      weakRoots: this.weakRoots,
      classRoots: this.unloader.tracer,
      rootsEnd: () => this.metadata.rootsEnd,
      updateRoots: (forward) => updateRoots(this, forward),
      referenceCleared: (reference) => this.library.referenceCleared(reference),
      collected: (collection) => {
        this.unloader.collected(collection);
        this.events.emit('collected', collection);
      },
    };
    const now = (): number => host.now();
    this.heap =
      placement.createHeap?.({ memory: this.memory, options: heapOptions, client, now }) ??
      createHeap(this.memory, heapOptions, client, now);
    this.classes = new ClassTable(this);
    this.methods = new MethodTable(this, plugins.findHostNative);
    this.resolver = new Resolver(this);
    this.constants = new Constants(this);
    this.linker = new Linker(this);
    this.lookupCache = new LookupCache(this);
    this.initialiser = new Initialiser(this);
    this.objects = new Objects(this);
    this.throwables = new Throwables(this);
    this.traces = new StackTraces(this);
    this.stacks = new Stacks(this);
    this.executor = new Executor(this);
    this.scheduler = new Scheduler(this);
    this.monitors = new Monitors(this);
    this.library = plugins.library(this);
    this.interpreter = plugins.interpreter(this);
    this.compiler = plugins.compiler?.(this);
  }
}

function reserveMemory(options: HeapOptions): Memory {
  const mebibytes = Math.ceil(options.maxBytes / 2 ** 20);
  if (Region.HEAP + heapReservation(options) > Region.END)
    throw new InputError(`A heap of ${mebibytes} MiB does not fit in the VM's memory. Lower -Xmx.`);
  return reserving(
    () => new Memory(memoryBytes(options)),
    `The host would not reserve memory for a heap of ${mebibytes} MiB. Lower -Xmx.`,
  );
}
