/** A VM as its users see it. Once it has ended it refers to nothing of the machine, whose memory can then be freed. */

import { InputError } from '../host/input-error.ts';
import { restartCountdowns } from '../image/snapshot/countdowns.ts';
import { parseChoice } from '../options/values.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { NativeFinder } from '../runtime/natives.ts';
import type { Task } from '../runtime/threads/thread.ts';
import type { Machine } from '../vm/machine.ts';
import { type Argument, Arguments } from './arguments.ts';
import { Calls, type Outcome } from './calls.ts';
import { JavaException, VmEndedError } from './errors.ts';
import { EVENT_SOURCES } from './events.ts';
import { type HandleOwner, Handles, type Root } from './handles.ts';
import { HostNatives } from './natives.ts';
import { thresholdsFor } from './policy.ts';
import type { JavaObject, JavaValue, Vm, VmConfig, VmEvents } from './types.ts';

interface Parts {
  readonly machine: Machine;
  readonly handles: Handles;
  readonly calls: Calls;
}

type Work = (calls: Calls, loader: Loader, args: Argument[]) => Task<unknown>;
type Listener = (event: never) => void;

function checkText(what: string, ...values: unknown[]): void {
  if (values.some((value) => typeof value !== 'string')) throw new InputError(`${what} must be given as strings.`);
}

export class JavaVm implements Vm {
  #parts: Parts | undefined;
  /** What calls reject with, once the VM has ended. */
  #endReason: unknown;
  #lastStatistics: Record<string, number> = {};
  #closed: Promise<void> | undefined;
  #hasProgram = false;
  readonly #startMs: number;
  readonly #waiting = new Set<(reason: unknown) => void>();
  readonly #listeners = new Map<string, Set<Listener>>();

  constructor(machine: Machine) {
    const { runtime } = machine;
    const handles = new Handles(runtime, this.#handleOwner());
    this.#parts = { machine, handles, calls: new Calls(runtime, handles) };
    this.#startMs = runtime.host.now();
  }

  /** Boots a VM, and starts the class library. The VM shares its event loop, and so is ready for calls. */
  static async open(
    boot: (findHostNative: NativeFinder) => Promise<Machine>,
    { natives = {}, policy, signal }: VmConfig,
  ): Promise<Vm> {
    // No native is looked for until the machine runs.
    const machine = await boot((method) => hostNatives.find(method));
    const vm = new JavaVm(machine);
    const { runtime } = machine;
    const hostNatives: HostNatives = new HostNatives(runtime, vm.#live().handles, natives);
    if (policy) runtime.compiler?.consult(thresholdsFor(policy));
    runtime.scheduler.hostLoop.isShared = true;
    const abort = (): void => vm.#stop(signal?.reason);
    signal?.addEventListener('abort', abort);
    runtime.events.on('ended', () => signal?.removeEventListener('abort', abort));
    const started = vm.#wait<unknown>((resolve) => vm.#follow(machine.run(resolve)));
    if (signal?.aborted) abort();
    await started;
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

  async call<Result>(className: string, method: string, ...values: JavaValue[]): Promise<Result> {
    checkText('The class and the method', className, method);
    const work: Work = (calls, loader, args) => calls.callStatic(loader, className, method, args);
    return (await this.#submit(values, work)) as Result;
  }

  async construct(className: string, ...values: JavaValue[]): Promise<JavaObject> {
    checkText('Class names', className);
    return (await this.#submit(values, (calls, loader, args) =>
      calls.construct(loader, className, args),
    )) as JavaObject;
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

  #handleOwner(): HandleOwner {
    return {
      call: async (receiver, method, values) => {
        checkText('Method names', method);
        const work: Work = (calls, _, [self, ...args]) => calls.callInstance(self as Root, method, args);
        return await this.#submit([receiver, ...values], work);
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

  async #submit(values: readonly JavaValue[], work: Work): Promise<unknown> {
    const { machine, handles, calls } = this.#live();
    const taken = new Arguments(handles);
    try {
      const args = values.map((value) => taken.take(value));
      const outcome = await this.#wait<Outcome>((resolve) =>
        machine.callers.submit(function* (loader) {
          resolve(yield* calls.attempt(work(calls, loader, args)));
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
    this.#parts = undefined;
    this.#endReason = reason;
    // Until its stack has been read, an error refers to the receiver of each frame.
    if (reason instanceof Error) void reason.stack;
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
  }
}
