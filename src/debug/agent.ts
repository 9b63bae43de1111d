/** The debugger's side of a VM's life: it opens the socket, holds the program back, and sees debuggers come and go. */

import { InputError } from '../host/input-error.ts';
import type { Listener } from '../host/outside.ts';
import type { DebugOptions } from '../options/options.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { call, type Task } from '../runtime/threads/thread.ts';
import { keepLocals } from './kept-locals.ts';
import { Session } from './session.ts';
import { type Command, Link, type LinkListener } from './wire/link.ts';
import { launch, openTransport } from './wire/transport.ts';

/** How often a VM that has ended looks whether its debugger is done with it. */
const LINGER_MS = 10;

export class Agent implements LinkListener {
  private readonly session: Session;
  private readonly keepRestoredLocals: () => void;
  private readonly links = new Set<Link>();
  private listener: Listener | undefined;
  /** A debugger that has come before the program was ready for it. */
  private early: Link | undefined;
  /** Hears that the first has come, or that the one which the VM called has hung up. */
  private onFirst: (() => void) | undefined;
  private isReady = false;
  private isClosed = false;

  private constructor(
    private readonly runtime: Runtime,
    private readonly options: DebugOptions,
  ) {
    this.keepRestoredLocals = keepLocals(runtime);
    this.session = new Session(runtime);
    runtime.scheduler.isDebugged = true;
    runtime.events.on('ended', () => this.close());
  }

  /** Call it before any code runs. */
  static async open(runtime: Runtime, options: DebugOptions): Promise<Agent> {
    const agent = new Agent(runtime, options);
    if (!options.startsAt) await agent.connect();
    return agent;
  }

  /** Runs on the main thread, once the class library has started. */
  *begin(loader: Loader): Task<void> {
    const { scheduler } = this.runtime;
    const { suspends, isServer, startsAt } = this.options;
    this.keepRestoredLocals();
    yield* this.makeObjects(loader);
    scheduler.listenToHost();
    if (startsAt) this.session.awaitException(this.options, () => void this.connectLate());
    else if (suspends || !isServer) yield* scheduler.await(this.firstDebugger());
    this.isReady = true;
    const { early } = this;
    if (early) this.session.attach(early);
    this.session.reportStart(suspends);
    yield;
  }

  /** The program has ended. A debugger may still look at it, if it has asked to. */
  async finish(): Promise<void> {
    this.session.reportDeath();
    while (this.session.isBusy) await new Promise((resolve) => setTimeout(resolve, LINGER_MS));
  }

  greeted(link: Link): void {
    // The debugger before it may have gone just now.
    (this.session.link ?? this.early)?.pump();
    if (this.session.link ?? this.early) link.close();
    else {
      if (this.isReady) this.session.attach(link);
      else this.early = link;
      this.onFirst?.();
    }
  }

  received(link: Link, command: Command): void {
    this.session.execute(link, command);
  }

  drained(): void {
    this.session.drained();
  }

  closed(link: Link): void {
    this.links.delete(link);
    if (link === this.early) this.early = undefined;
    if (link === this.session.link) {
      this.session.detached();
      this.announce();
    } else if (!this.options.isServer) this.onFirst?.();
  }

  private async connect(): Promise<void> {
    const { runtime, options } = this;
    this.listener = await openTransport(runtime.host, options, (connection) => {
      this.links.add(new Link(connection, this));
    });
    // The program may have ended meanwhile.
    if (this.isClosed) return this.close();
    this.announce();
    if (options.launch) await launch(runtime.host, options.launch, this.listener?.local.port ?? options.port);
  }

  private async connectLate(): Promise<void> {
    try {
      await this.connect();
      if (this.options.suspends) await this.firstDebugger();
    } catch (error) {
      this.runtime.scheduler.stop(error);
    }
  }

  /** The libraries put these off until the program needs them, but a debugger asks for them at once. */
  private *makeObjects({ objectCell }: Loader): Task<void> {
    const { classes, initialiser } = this.runtime;
    yield* initialiser.initialise(classes.boot('java/lang/ThreadGroup'));
    const loaders = classes.bootLoader.classes.get('java/lang/ClassLoader');
    if (loaders && objectCell === 0) yield* call(loaders.method('getSystemClassLoader', '()Ljava/lang/ClassLoader;'));
  }

  private firstDebugger(): Promise<void> {
    const { timeoutMs, host, port } = this.options;
    return new Promise((resolve, reject) => {
      const giveUp = (): void =>
        reject(new InputError(`No debugger attached in ${timeoutMs} ms. Raise timeout, or leave it out.`));
      const timer = timeoutMs > 0 ? setTimeout(giveUp, timeoutMs) : undefined;
      this.onFirst = () => {
        clearTimeout(timer);
        if (this.early ?? this.session.link) resolve();
        else
          reject(new InputError(`What listens at ${host}:${port} is no debugger: it did not send JDWP's handshake.`));
      };
      if ((this.early ?? this.session.link) || (!this.listener && this.links.size === 0)) this.onFirst();
    });
  }

  private announce(): void {
    const { listener, options, runtime } = this;
    if (!listener || options.isQuiet) return;
    const line = `Listening for transport dt_socket at address: ${listener.local.port}\n`;
    try {
      runtime.host.stdout.write(new TextEncoder().encode(line));
    } catch {
      // The program's own output may have been closed, which is no reason to end it.
    }
  }

  private close(): void {
    this.isClosed = true;
    this.listener?.close();
    this.listener = undefined;
    for (const link of this.links) link.close();
  }
}
