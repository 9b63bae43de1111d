/** A VM as its users see it. Once it has ended it refers to nothing of the machine, whose memory can then be freed. */

import { InputError } from '../host/input-error.ts';
import { restartCountdowns } from '../image/snapshot/countdowns.ts';
import type { StackSampler } from '../inspect/stack-sampler.ts';
import { parseChoice } from '../options/values.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { NativeFinder } from '../runtime/natives.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Machine } from '../vm/machine.ts';
import { type Argument, Arguments } from './arguments.ts';
import { type Bridge, createBridge } from './bridge.ts';
import type { Outcome } from './calls.ts';
import { isBytes } from './config.ts';
import { JavaException, VmEndedError } from './errors.ts';
import { EVENT_SOURCES } from './events.ts';
import { ASYNC_DISPOSE, type HandleOwner, type Root } from './handles.ts';
import { HostNatives } from './natives.ts';
import { thresholdsFor } from './policy.ts';
import { Printer } from './printer.ts';
import type { ByteOutput, CpuProfile, JavaArgument, JavaObject, Vm, VmConfig, VmEvents } from './types.ts';

interface Parts extends Bridge {
  readonly machine: Machine;
  readonly printer: Printer;
  sampler?: StackSampler;
}

type Work = (bridge: Bridge, loader: Loader, args: Argument[]) => Task<unknown>;
type Listener = (event: never) => void;

function checkText(what: string, ...values: unknown[]): void {
  if (values.some((value) => typeof value !== 'string')) throw new InputError(`${what} must be given as strings.`);
}

export class JavaVm implements Vm {
  #parts: Parts | undefined;
  /** What calls reject with, once the VM has ended. */
  #endReason: unknown;
  #lastStatistics: Record<string, number> = {};
  /** What was sampled up to the VM's end. */
  #lastProfile: CpuProfile | undefined;
  #closed: Promise<void> | undefined;
  #hasProgram = false;
  readonly #startMs: number;
  readonly #waiting = new Set<(reason: unknown) => void>();
  readonly #listeners = new Map<string, Set<Listener>>();

  constructor(machine: Machine) {
    const { runtime } = machine;
    this.#parts = { machine, printer: new Printer(machine), ...createBridge(runtime, this.#handleOwner()) };
    this.#startMs = runtime.host.now();
  }

  /** Boots a VM, and starts the class library. The VM shares its event loop, and so is ready for calls. */
  static async open(
    boot: (findHostNative: NativeFinder) => Promise<Machine>,
    { natives = {}, policy, signal }: VmConfig,
  ): Promise<Vm> {
    const hostNatives = new HostNatives(natives);
    // No native is looked for until the machine runs.
    const machine = await boot((method) => {
      const body = hostNatives.find(method);
      return body && bodies.ofNative(method, body);
    });
    const vm = new JavaVm(machine);
    const { bodies }: Bridge = vm.#live();
    const { runtime } = machine;
    if (policy) runtime.compiler?.consult(thresholdsFor(policy));
    runtime.scheduler.hostLoop.isShared = true;
    const abort = (): void => vm.#stop(signal?.reason);
    signal?.addEventListener('abort', abort);
    runtime.events.on('ended', () => signal?.removeEventListener('abort', abort));
    const started = vm.#wait<unknown>((resolve) => vm.#follow(machine.run(resolve)));
    if (signal?.aborted) abort();
    await started;
    // An image has lost the methods that its program does not call.
    if (runtime.options.image === undefined && Object.keys(natives).length > 0) await vm.#checkNatives(hostNatives);
    // The methods of a snapshot would not come to the policy until their saved countdowns ran out.
    if (policy) restartCountdowns(runtime, 0);
    return vm;
  }

  async runMain(mainClass: string, args: readonly string[] = []): Promise<number> {
    if (!Array.isArray(args)) throw new InputError("A program's arguments must be given as an array of strings.");
    checkText('The main class and its arguments', mainClass, ...args);
    const { machine } = this.#live();
    if (this.#hasProgram) throw new InputError('This VM is running a program already. Create another.');
    const own = machine.origins.mainClass;
    if (own !== undefined && own !== mainClass)
      throw new InputError(`The image's main class is ${own}, not ${mainClass}.`);
    this.#hasProgram = true;
    const life = machine.runMain(mainClass, [...args]);
    this.#follow(life);
    return await life;
  }

  async call<Result>(className: string, method: string, ...values: JavaArgument[]): Promise<Result> {
    checkText('The class and the method', className, method);
    const work: Work = ({ calls }, loader, args) => calls.callStatic(loader, className, method, args);
    return (await this.#submit(values, work)) as Result;
  }

  async construct(className: string, ...values: JavaArgument[]): Promise<JavaObject> {
    checkText('Class names', className);
    return (await this.#submit(values, ({ calls }, loader, args) =>
      calls.construct(loader, className, args),
    )) as JavaObject;
  }

  async getField<Result>(className: string, name: string): Promise<Result> {
    checkText('The class and the field', className, name);
    return (await this.#submit([], ({ fields }, loader) => fields.get(loader, className, name))) as Result;
  }

  async setField(className: string, name: string, value: JavaArgument): Promise<void> {
    checkText('The class and the field', className, name);
    await this.#submit([value], ({ fields }, loader, [taken]) => fields.set(loader, className, name, taken));
  }

  async findClass(className: string): Promise<JavaObject> {
    checkText('Class names', className);
    return (await this.#submit([], ({ calls }, loader) => calls.mirror(loader, className))) as JavaObject;
  }

  async implement(interfaceName: string, source: object): Promise<JavaObject> {
    checkText('Class names', interfaceName);
    if (Object(source) !== source) throw new InputError('An interface is implemented by a function or an object.');
    return (await this.#submit([], ({ calls }, loader) =>
      calls.implement(loader, interfaceName, source),
    )) as JavaObject;
  }

  // Each of the next four first awaits its code. So it acts between turns, even if a native has called it.

  async threadDump(): Promise<string> {
    const { threadDump } = await import('../inspect/thread-dump.ts');
    return threadDump(this.#live().machine.runtime);
  }

  async dumpHeap(destination: string | ByteOutput, { live = true } = {}): Promise<void> {
    const { dumpHeap } = await import('./heap-dump.ts');
    dumpHeap(this.#live().machine.runtime, destination, live);
  }

  async startSampling(): Promise<void> {
    const { StackSampler } = await import('../inspect/stack-sampler.ts');
    const parts = this.#live();
    parts.sampler ??= new StackSampler(parts.machine.runtime);
    if (parts.sampler.isOn) throw new InputError('Sampling has started already.');
    parts.sampler.start();
  }

  async stopSampling(): Promise<CpuProfile> {
    await import('../inspect/stack-sampler.ts');
    const profile = this.#parts?.sampler?.stop() ?? this.#lastProfile;
    this.#lastProfile = undefined;
    if (!profile) throw new InputError('Sampling is not on. Call startSampling first.');
    return profile;
  }

  async redefine(...classFiles: Uint8Array[]): Promise<void> {
    if (!classFiles.every(isBytes)) throw new InputError('Each class file must be given as a Uint8Array.');
    const copies = classFiles.map((bytes) => new Uint8Array(bytes));
    const { redefineNamed } = await import('../update/redefine.ts');
    const { runtime } = this.#live().machine;
    await this.#submit([], (_, loader) => redefineNamed(runtime, loader, copies));
  }

  statistics(): Record<string, number> {
    return this.#parts?.machine.statistics() ?? { ...this.#lastStatistics };
  }

  on<Name extends keyof VmEvents>(name: Name, listener: (event: VmEvents[Name]) => void): () => void {
    parseChoice('for vm.on', name, Object.keys(EVENT_SOURCES));
    const listeners = this.#listeners.get(name) ?? this.#subscribe(name);
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  async dispose(): Promise<void> {
    this.#stop(new VmEndedError(undefined));
    await this.#closed;
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }

  /** A key that matches nothing is a mistake in the settings, which Java code must not be able to catch. */
  async #checkNatives(natives: HostNatives): Promise<void> {
    const { classes, events } = this.#live().machine.runtime;
    const check = (klass: Klass): void => {
      const mistake = natives.check(klass);
      if (mistake) this.#stop(mistake);
    };
    events.on('classDefined', check);
    classes.all.forEach(check);
    if (this.#parts) return;
    await this.#closed;
    throw this.#endReason;
  }

  #handleOwner(): HandleOwner {
    return {
      call: async (receiver, method, values) => {
        checkText('Method names', method);
        const work: Work = ({ calls }, _, [self, ...args]) => calls.callInstance(self as Root, method, args);
        return await this.#submit([receiver, ...values], work);
      },
      getField: async (receiver, name) => {
        checkText('Field names', name);
        return await this.#submit([receiver], ({ fields }, loader, [self]) => fields.get(loader, self as Root, name));
      },
      setField: async (receiver, name, value) => {
        checkText('Field names', name);
        const work: Work = ({ fields }, loader, [self, taken]) => fields.set(loader, self as Root, name, taken);
        return await this.#submit([receiver, value], work);
      },
      hasInterface: (handle, name) =>
        [...this.#live().handles.classOf(handle).superinterfaces].some((type) => type.name === name),
      isUsable: (handle) => this.#parts?.handles.find(handle) !== undefined,
      print: (handle) => {
        const object = this.#parts?.handles.find(handle);
        return object === undefined ? undefined : this.#parts?.printer.print(object);
      },
      dispose: (handle) => this.#parts?.handles.dispose(handle),
    };
  }

  #subscribe(name: keyof VmEvents): Set<Listener> {
    const listeners = new Set<Listener>();
    this.#listeners.set(name, listeners);
    const runtime = this.#parts?.machine.runtime;
    if (!runtime) return listeners;
    EVENT_SOURCES[name](runtime.events, (data: object) => {
      const event = { ...data, timeMs: runtime.host.now() - this.#startMs };
      // The VM is in the middle of something, so a listener runs once it has paused.
      for (const listener of listeners) queueMicrotask(() => listener(event as never));
    });
    return listeners;
  }

  #live(): Parts {
    if (!this.#parts) throw this.#endReason;
    return this.#parts;
  }

  /** Rejects if the VM ends first. */
  #wait<Result>(begin: (resolve: (result: Result) => void) => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      begin((result) => {
        this.#waiting.delete(reject);
        resolve(result);
      });
    });
  }

  async #submit(values: readonly JavaArgument[], work: Work): Promise<unknown> {
    const parts = this.#live();
    const { machine, handles, calls } = parts;
    const taken = new Arguments(handles);
    try {
      const args = values.map((value) => taken.take(value));
      const outcome = await this.#wait<Outcome>((resolve) =>
        machine.callers.submit(function* (loader) {
          resolve(yield* calls.attempt(work(parts, loader, args)));
        }),
      );
      // Errors are made here, where their stacks lead to the caller.
      if ('mistake' in outcome) throw new InputError(outcome.mistake);
      if ('exception' in outcome) throw new JavaException(outcome.message, outcome.javaStack, outcome.exception);
      return outcome.value;
    } finally {
      taken.release();
    }
  }

  #follow(life: Promise<number>): void {
    this.#closed ??= life.then(
      (exitCode) => this.#end(new VmEndedError(exitCode)),
      (error) => this.#end(error),
    );
  }

  #stop(reason: unknown): void {
    this.#parts?.machine.runtime.scheduler.stop(reason);
    this.#end(reason);
  }

  #end(reason: unknown): void {
    if (!this.#parts) return;
    this.#lastStatistics = this.#parts.machine.statistics();
    this.#lastProfile = this.#parts.sampler?.finish();
    this.#parts = undefined;
    this.#endReason = reason;
    // Until its stack has been read, an error refers to the receiver of each frame.
    if (reason instanceof Error) void reason.stack;
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
  }
}
