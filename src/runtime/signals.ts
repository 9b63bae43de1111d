/** The host's signals. Those that ask a process to end do so as `System.exit` would, unless the program handles them. */

import type { Host } from '../host/host.ts';
import type { ClassTable } from './classes/class-table.ts';
import { Halt, JavaError, Thrown } from './errors.ts';
import type { Library } from './library.ts';
import type { Scheduler } from './threads/scheduler.ts';
import type { Task } from './threads/thread.ts';

/** As `java` has them: 128 more than the signal's number. */
const EXIT_CODES: Readonly<Record<string, number>> = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const QUIT = 'SIGQUIT';
const ALWAYS_HEARD = [...Object.keys(EXIT_CODES), QUIT];

interface Parts {
  readonly scheduler: Scheduler;
  readonly classes: ClassTable;
  readonly host: Pick<Host, 'onSignal'>;
  readonly library: Pick<Library, 'shutDown'>;
}

export class Signals {
  private readonly handlers = new Map<string, () => void>();
  /** How to stop hearing each signal that is heard. */
  private readonly heard = new Map<string, () => void>();
  private isListening = false;
  private onQuit: (() => void) | undefined;

  constructor(private readonly runtime: Parts) {}

  /** Takes the signals over from the host's defaults, until `release`. `onQuit` is the usual effect of SIGQUIT. */
  listen(onQuit: () => void): void {
    if (!this.runtime.host.onSignal) return;
    this.isListening = true;
    this.onQuit = onQuit;
    this.runtime.scheduler.listenToHost();
    for (const name of ALWAYS_HEARD) this.hear(name);
  }

  release(): void {
    this.isListening = false;
    for (const name of this.heard.keys()) this.stopHearing(name);
  }

  /** `name` is such as `SIGINT`. With no handler, the signal has its usual effect again. */
  handle(name: string, handler: (() => void) | undefined): void {
    if (handler) {
      this.handlers.set(name, handler);
      this.hear(name);
      return;
    }
    this.handlers.delete(name);
    if (!ALWAYS_HEARD.includes(name)) this.stopHearing(name);
  }

  private hear(name: string): void {
    const { host } = this.runtime;
    if (!this.isListening || !host.onSignal || this.heard.has(name)) return;
    const stop = host.onSignal(name, () => this.deliver(name));
    this.heard.set(name, stop);
  }

  private stopHearing(name: string): void {
    this.heard.get(name)?.();
    this.heard.delete(name);
  }

  private deliver(name: string): void {
    const { scheduler, classes } = this.runtime;
    const handler = this.handlers.get(name) ?? (name === QUIT ? this.onQuit : undefined);
    const halt = new Halt(EXIT_CODES[name]);
    try {
      if (handler) handler();
      // No hook can have been added without this class.
      else if (classes.bootLoader.classes.has('java/lang/Shutdown')) scheduler.spawn(this.shutDown(halt));
      else scheduler.stop(halt);
    } catch (error) {
      // There is no room for the thread that would deal with it, and a request to end must not be lost for that.
      if (!(error instanceof JavaError)) throw error;
      if (Object.hasOwn(EXIT_CODES, name)) scheduler.stop(halt);
    }
  }

  private *shutDown(halt: Halt): Task<never> {
    try {
      yield* this.runtime.library.shutDown();
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    }
    throw halt;
  }
}
