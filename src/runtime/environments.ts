/**
 * What the runtime offers to each thing that stands on it: a class library, the interpreter and the JIT. None of them
 * sees the whole `Runtime`. A file that needs less takes a `Pick` of its environment.
 */

import type { Heap } from '../heap/heap.ts';
import type { Memory } from '../heap/memory.ts';
import type { NativeAllocator } from '../heap/native-allocator.ts';
import type { WeakRoots } from '../heap/weak-roots.ts';
import type { Host } from '../host/host.ts';
import type { VmOptions } from '../options/options.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { MethodTable } from './classes/method-table.ts';
import type { Compiler, Execution, Interpreter, Linking } from './engines.ts';
import type { Events } from './events.ts';
import type { Finalisation } from './finalisation.ts';
import type { InternedStrings } from './interned-strings.ts';
import type { Library } from './library.ts';
import type { Constants } from './linking/constants.ts';
import type { Initialiser } from './linking/initialiser.ts';
import type { LookupCache } from './linking/lookup-cache.ts';
import type { Resolver } from './linking/resolver.ts';
import type { Metadata } from './metadata.ts';
import type { Objects } from './objects.ts';
import type { OffHeap } from './off-heap.ts';
import type { Signals } from './signals.ts';
import type { StackTraces } from './stack-traces.ts';
import type { Monitors } from './threads/monitors.ts';
import type { Scheduler } from './threads/scheduler.ts';
import type { Stacks } from './threads/stacks.ts';
import type { Throwables } from './throwables.ts';
import type { Unloader } from './unloading/unloader.ts';

interface CommonEnv {
  readonly options: VmOptions;
  readonly host: Host;
  readonly events: Events;
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly classes: ClassTable;
  readonly methods: MethodTable;
  readonly initialiser: Initialiser;
  readonly objects: Objects;
  readonly scheduler: Scheduler;
  readonly unloader: Unloader;
}

/** For a class library and its natives. They can read a thread's frames, but neither run nor compile any. */
export interface NativeEnv extends CommonEnv {
  readonly heap: Heap;
  readonly nativeMemory: NativeAllocator;
  readonly offHeap: OffHeap;
  readonly weakRoots: WeakRoots;
  readonly interned: InternedStrings;
  readonly finalisation: Finalisation;
  readonly signals: Signals;
  readonly resolver: Resolver;
  readonly constants: Constants;
  readonly lookupCache: LookupCache;
  readonly throwables: Throwables;
  readonly traces: StackTraces;
  readonly monitors: Monitors;
  readonly library: Library;
  readonly interpreter: Pick<Interpreter, 'bodyAt' | 'exports'>;
  readonly compiler: Pick<Compiler, 'siteAt' | 'statistics'> | undefined;
}

/** Neither engine sees the class library or the collector. */
interface EngineEnv extends CommonEnv {
  readonly linker: Linking;
  readonly stacks: Stacks;
  readonly executor: Execution;
}

export interface InterpreterEnv extends EngineEnv {
  readonly lookupCache: LookupCache;
  readonly monitors: Monitors;
  readonly interpreter: Pick<Interpreter, 'bodyAt'>;
  readonly compiler: Compiler | undefined;
}

export interface CompilerEnv extends EngineEnv {
  readonly monitors: Pick<Monitors, 'tryEnter'>;
  readonly throwables: Throwables;
  readonly interpreter: Pick<Interpreter, 'bodyAt' | 'install' | 'exports'>;
  readonly compiler: Pick<Compiler, 'siteAt'> | undefined;
}
