/** The life of a VM: its main thread starts the library, serves the host's calls, runs one program, and shuts down. */

import type { ClassPath } from '../classpath/class-path.ts';
import type { Agent } from '../debug/agent.ts';
import { InputError } from '../host/input-error.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { Halt, JavaError, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Handle, Task } from '../runtime/threads/thread.ts';
import { Callers } from './callers.ts';
import { callMain, findMain } from './main-method.ts';
import type { Preparation, Program } from './program.ts';

const EXIT_UNCAUGHT = 1;

export interface Origins {
  /** Starts the class library, and gives the loader of the application's classes. */
  start(): Task<Loader>;
  readonly prepare: Preparation;
  classPath(): ClassPath;
  /** An image's, which is the only one that it can run. */
  readonly mainClass: string | undefined;
  readonly agent?: Agent;
}

export class Machine {
  readonly callers: Callers;
  private life: Promise<number> | undefined;
  private program: Program | undefined;

  constructor(
    readonly runtime: Runtime,
    readonly origins: Origins,
    readonly statistics: () => Record<string, number>,
  ) {
    this.callers = new Callers(runtime);
  }

  /**
   * Runs the VM to its end, and gives its exit code. `started` hears of the application's loader, once there is one.
   */
  run(started?: (loader: Loader) => void): Promise<number> {
    this.life ??= this.live(started);
    return this.life;
  }

  /** Runs a program to its end, which is the VM's, and gives its exit code. */
  runMain(asTyped: string, args: readonly string[]): Promise<number> {
    this.program = { asTyped: this.origins.mainClass ?? asTyped, args };
    this.callers.releaseMain();
    return this.run();
  }

  private async live(started?: (loader: Loader) => void): Promise<number> {
    const { runtime } = this;
    runtime.scheduler.spawn(this.mainThread(started));
    runtime.signals.listen(() => runtime.scheduler.hostLoop.lendTurnsTo(printThreads(runtime)));
    try {
      const exitCode = await runtime.scheduler.run();
      if (this.origins.agent) await this.origins.agent.finish();
      return exitCode;
    } catch (error) {
      throw error instanceof JavaError || error instanceof Thrown ? describeFatal(runtime, error) : error;
    } finally {
      runtime.events.emit('ended');
      runtime.signals.release();
    }
  }

  private *mainThread(started?: (loader: Loader) => void): Task<never> {
    const { runtime } = this;
    const { library, objects, throwables, scheduler } = runtime;
    const loader = yield* this.origins.start();
    throwables.makeReserve();
    if (this.origins.agent) yield* this.origins.agent.begin(loader);
    started?.(loader);
    yield* this.callers.serve(loader);
    const { asTyped, args } = yield* this.origins.prepare(this.program as Program);
    const { showSettings, moduleReport, isDryRun } = runtime.options.launch;
    if (asTyped === '' && (showSettings || moduleReport)) throw new Halt(0);
    const explainMissing = (): string | undefined => this.origins.classPath().explainMissing(asTyped);
    const [klass, method] = yield* findMain(runtime, loader, { asTyped, explainMissing });
    if (isDryRun) throw new Halt(0);
    let uncaught: Handle | undefined;
    try {
      yield* callMain(runtime, klass, method, args);
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      uncaught = objects.hold(throwables.materialise(error));
    }
    yield* library.endMain(uncaught);
    yield* scheduler.outliveOthers();
    yield* library.shutDown();
    throw new Halt(uncaught ? EXIT_UNCAUGHT : 0);
  }
}

/** The host's callbacks run between turns, so every thread is at rest. */
async function printThreads(runtime: Runtime): Promise<void> {
  (await import('../inspect/thread-dump.ts')).printThreadDump(runtime);
}

/** An exception that no Java code could catch, such as one in the library's own start-up. */
function describeFatal({ throwables }: Runtime, error: JavaError | Thrown): InputError {
  const type = throwables.classOf(error).javaName;
  const message = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
  const advice = { 'java.lang.OutOfMemoryError': ' Raise -Xmx.', 'java.lang.StackOverflowError': ' Raise -Xss.' }[type];
  return new InputError(`The VM cannot go on after ${type}${message ? `: ${message}` : ''}.${advice ?? ''}`);
}
