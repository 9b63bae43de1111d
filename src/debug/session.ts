/** Joins the parts of the debugger, and carries out the commands of whichever one is attached. */

import type { DebugOptions } from '../options/options.ts';
import { Halt, JavaError, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task, Thread } from '../runtime/threads/thread.ts';
import { Codec } from './codec.ts';
import type { CommandEnv } from './commands/command.ts';
import { commandSets } from './commands/command-sets.ts';
import { type Control, Suspensions } from './control/suspensions.ts';
import { CodeEvents } from './events/code-events.ts';
import { ExceptionEvents } from './events/exception-events.ts';
import { reportThread, watchLives } from './events/life-events.ts';
import { Reporter } from './events/reporter.ts';
import { EventKind, Request, Requests, SuspendPolicy } from './events/requests.ts';
import { ObjectIds } from './object-ids.ts';
import { Output } from './wire/data.ts';
import { CommandError, demand, ErrorCode, present } from './wire/errors.ts';
import type { Command, Link } from './wire/link.ts';

/** For this long after a command or an event, a busy program lets the host read the socket often. */
const ATTENTION_MS = 250;

export class Session {
  /** Whether the program has been told to end, or has. */
  private state: 'running' | 'exiting' | 'ended' = 'running';
  private readonly env: CommandEnv;
  private readonly exceptions: ExceptionEvents;
  private readonly commands: ReturnType<typeof commandSets>;
  private afterReply: (() => void) | undefined;
  private isAttentive = false;

  constructor(private readonly runtime: Runtime) {
    const suspensions = new Suspensions(runtime);
    const objects = new ObjectIds(() => suspensions.countOfAll > 0);
    const codec = new Codec(runtime, objects);
    const requests = new Requests(runtime, codec);
    const reporter = new Reporter(codec, suspensions, () => this.payAttention());
    const parts = { runtime, codec, suspensions, requests, reporter };
    this.exceptions = new ExceptionEvents(parts);
    this.env = {
      ...parts,
      codeEvents: new CodeEvents(parts),
      detach: () => {
        this.afterReply = () => reporter.link?.close();
      },
      exit: (code) => {
        this.state = 'exiting';
        this.afterReply = () => runtime.scheduler.stop(new Halt(code));
      },
    };
    this.commands = commandSets(this.env);
    runtime.weakRoots.ofTool = objects;
    suspensions.onTurn = (thread, control) => this.beforeTurn(thread, control);
    watchLives(parts);
  }

  get link(): Link | undefined {
    return this.env.reporter.link;
  }

  /** Whether the debugger has yet to resume the VM, or to be sent something. */
  get isBusy(): boolean {
    return this.link !== undefined && (this.env.suspensions.countOfAll > 0 || !this.link.isFlushed);
  }

  attach(link: Link): void {
    this.env.reporter.link = link;
    link.accept();
    this.env.reporter.release();
    this.payAttention();
  }

  /** Forgets all that the debugger asked for, and lets the program go on. */
  detached(): void {
    const { reporter, requests, suspensions, codec } = this.env;
    reporter.link = undefined;
    reporter.release();
    requests.remove(() => true);
    codec.objects.clear();
    suspensions.releaseAll();
  }

  drained(): void {
    this.env.reporter.drained();
  }

  /** For the main thread. The threads of the library's own start-up cause no events. */
  reportStart(suspends: boolean): void {
    const { suspensions, reporter } = this.env;
    const { threads, current } = this.runtime.scheduler;
    for (const thread of threads) suspensions.of(thread).hasStarted = thread !== current;
    reporter.report(
      [{ id: 0, kind: EventKind.VM_START, policy: suspends ? SuspendPolicy.ALL : SuspendPolicy.NONE }],
      current,
    );
  }

  /** Calls `thrown` at the first such exception. Its event, and the program, then wait for a debugger. */
  awaitException({ startsAt, suspends }: DebugOptions, thrown: () => void): void {
    const { requests, reporter } = this.env;
    const request = new Request(0, EventKind.EXCEPTION, suspends ? SuspendPolicy.ALL : SuspendPolicy.NONE);
    request.filters.push(({ exception }) => {
      request.isSpent =
        exception?.klass.javaName === startsAt?.onThrow || (!!startsAt?.onUncaught && !exception?.isCaught);
      if (request.isSpent && suspends) reporter.hold();
      if (request.isSpent) thrown();
      return request.isSpent;
    });
    requests.put(request);
    this.env.suspensions.endTurn();
  }

  reportDeath(): void {
    const { requests, reporter, suspensions } = this.env;
    const unasked = { id: 0, kind: EventKind.VM_DEATH, policy: SuspendPolicy.NONE };
    suspensions.releaseAll();
    reporter.release();
    if (this.state === 'running')
      reporter.report([...requests.matching(requests.of(EventKind.VM_DEATH), {}), unasked], undefined);
    this.state = 'ended';
  }

  execute(link: Link, { id, set, number, input }: Command): void {
    const out = new Output();
    const succeed = (): void => link.reply(id, ErrorCode.NONE, out);
    const fail = (error: unknown): void => link.reply(id, this.codeOf(error));
    this.payAttention();
    try {
      const work = present(this.commands[set]?.[number], ErrorCode.NOT_IMPLEMENTED)(input, out);
      if (!(work instanceof Promise || isTask(work))) succeed();
      else {
        demand(this.state === 'running', ErrorCode.VM_DEAD);
        if (work instanceof Promise) work.then(succeed).then(() => this.payAttention());
        else this.env.suspensions.spawnHelper(settled(work, succeed, fail));
      }
    } catch (error) {
      fail(error);
    }
    this.afterReply?.();
    this.afterReply = undefined;
  }

  /** A fault of Cortado's must not hide in a test. A user's program goes on. */
  private codeOf(error: unknown): ErrorCode {
    if (error instanceof CommandError) return error.code;
    if (error instanceof JavaError && error.className === 'OutOfMemoryError') return ErrorCode.OUT_OF_MEMORY;
    const isJava = error instanceof JavaError || error instanceof Thrown;
    if (error instanceof Halt || (!isJava && this.runtime.host.checksCompiler)) this.runtime.scheduler.stop(error);
    return ErrorCode.INTERNAL;
  }

  /** No thread has compiled frames now, so this is when traps are laid and code is dropped. */
  private beforeTurn(thread: Thread, control: Control): void {
    const { env, exceptions } = this;
    const { requests, codeEvents, suspensions } = env;
    if (!control.hasStarted && !control.isInvoking && suspensions.isSeen(thread)) {
      control.hasStarted = true;
      reportThread(env, EventKind.THREAD_START, thread);
    }
    if (requests.haveChanged) {
      requests.haveChanged = false;
      codeEvents.renew();
      exceptions.renew();
      this.runtime.compiler?.restrain({ withholds: codeEvents.traps.withholds, showsThrows: exceptions.isWanted });
    }
    codeEvents.resumes(thread, control.isInvoking);
  }

  private payAttention(): void {
    if (this.isAttentive) return;
    this.isAttentive = true;
    const lapse = new Promise((resolve) => setTimeout(resolve, ATTENTION_MS).unref?.());
    this.runtime.scheduler.hostLoop.lendTurnsTo(lapse.then(() => (this.isAttentive = false)));
  }
}

function isTask(work: unknown): work is Task<unknown> {
  return typeof work === 'object' && work !== null && Symbol.iterator in work && 'throw' in work;
}

function* settled(work: Task<unknown>, succeed: () => void, fail: (error: unknown) => void): Task<void> {
  try {
    yield* work;
    succeed();
  } catch (error) {
    fail(error);
  }
}
