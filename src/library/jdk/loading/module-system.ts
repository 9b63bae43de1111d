/**
 * The second and third phases of the JDK's start-up, which make the boot layer and the built-in class loaders. They
 * take longer than all the rest, so they are put off until something asks for a module, a loader or a class outside
 * `java.base`. Until then the JDK is told that it has booted.
 */

import { NULL } from '../../../heap/layout.ts';
import { InputError } from '../../../host/input-error.ts';
import { JavaError, Retry, Thrown } from '../../../runtime/errors.ts';
import { type Task, type Thread, ThreadState } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';

/** The values of the JDK's `VM.initLevel`. */
const InitLevel = { BASE: 1, BOOTED: 4 } as const;

/** The phases may start on a stack that is nearly full, and a failure cannot be undone. */
const EXTRA_STACK_BYTES = 32 * 1024;

export class ModuleSystem {
  private state: 'early' | 'deferred' | 'starting' | 'started' = 'early';
  private starter: Thread | undefined;
  private readonly waiting: Thread[] = [];

  /** `makeLoaders` runs before anything else, and initialises the JDK's `ClassLoaders`. */
  constructor(
    private readonly jdk: Jdk,
    private readonly makeLoaders: () => Task<void>,
  ) {}

  /** Called when the first phase is over. */
  defer(): void {
    this.state = 'deferred';
    this.jdk.class('jdk/internal/misc/VM').set(NULL, 'initLevel', InitLevel.BOOTED);
  }

  /** Whether the running thread would have to start it, or wait for it. The JDK's own start-up does neither. */
  get isPending(): boolean {
    return (
      this.state === 'deferred' || (this.state === 'starting' && this.starter !== this.jdk.runtime.scheduler.current)
    );
  }

  get hasStarted(): boolean {
    return this.state === 'started';
  }

  /** Throws a `Retry` if it is pending. */
  require(): void {
    if (this.isPending) throw new Retry(this.start());
  }

  /** `isLate` says that the program has been running. */
  *start(isLate = true): Task<void> {
    const { scheduler, throwables } = this.jdk.runtime;
    while (this.state === 'starting' && this.isPending) {
      this.waiting.push(scheduler.current);
      yield* scheduler.suspend(ThreadState.HELD_UP, () => ({ what: 'the module system', owner: this.starter }));
    }
    if (this.state !== 'deferred') return;
    const outer = scheduler.uninterrupted;
    this.state = 'starting';
    this.starter = scheduler.current;
    // No other thread should see the JDK go back to an earlier phase.
    scheduler.uninterrupted = scheduler.current;
    scheduler.current.maxStackBytes += EXTRA_STACK_BYTES;
    try {
      yield* isLate ? this.runWithFirstProperties() : this.runPhases();
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
      const message = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
      const cause = throwables.classOf(error).javaName + (message ? `: ${message}` : '');
      throw new InputError(`The JDK's module system did not start: ${cause}`);
    }
    scheduler.current.maxStackBytes -= EXTRA_STACK_BYTES;
    scheduler.uninterrupted = outer;
    this.state = 'started';
    for (const thread of this.waiting.splice(0)) scheduler.wake(thread);
  }

  /** What the program has done to the system properties must have no effect. */
  private *runWithFirstProperties(): Task<void> {
    const { jdk } = this;
    const system = jdk.class('System');
    const current = jdk.runtime.objects.hold(system.get(NULL, 'props'));
    const first = jdk.runtime.objects.hold(jdk.class('jdk/internal/misc/VM').get(NULL, 'savedProps'));
    system.set(NULL, 'props', yield* system.call('createProperties(Ljava/util/Map;)Ljava/util/Properties;', first));
    yield* this.runPhases();
    system.set(NULL, 'props', current);
  }

  /** Nothing can tell whether a package is open before the module system has started, so this waits with it. */
  *applyManifest(): Task<void> {
    const { jdk } = this;
    const { jarExports, jarOpens } = jdk.runtime.options.launch;
    for (const [isOpened, list] of [jarExports, jarOpens].entries()) {
      if (list === undefined) continue;
      const packages = jdk.runtime.objects.hold(jdk.string(list));
      yield* jdk
        .class('sun/launcher/LauncherHelper')
        .call('addExportsOrOpens(Ljava/lang/String;Z)V', packages, isOpened);
    }
  }

  private *runPhases(): Task<void> {
    const { jdk } = this;
    const { objects, scheduler } = jdk.runtime;
    const [vm, system, thread] = [jdk.class('jdk/internal/misc/VM'), jdk.class('System'), jdk.class('Thread')];
    const level = vm.get<number>(NULL, 'initLevel');
    const contextLoader = objects.hold(thread.get(scheduler.current.object, 'contextClassLoader'));
    vm.set(NULL, 'initLevel', InitLevel.BASE);
    yield* this.makeLoaders();
    // The JDK has printed the cause if this fails.
    if ((yield* system.call<number>('initPhase2(ZZ)I', 1, 0)) !== 0) {
      throw new InputError("The JDK's module system did not start. Check the module options.");
    }
    yield* system.call('initPhase3()V');
    yield* this.applyManifest();
    vm.set(NULL, 'initLevel', level);
    thread.set(scheduler.current.object, 'contextClassLoader', contextLoader);
  }
}
