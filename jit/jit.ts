/** The JIT as the runtime sees it: it hears of hot code, has it compiled, and serves that code's calls for help. */

import { EngineStack, MethodLayout, type Ref, Register, Status } from '../src/heap/layout.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { Advisor, Compiler } from '../src/runtime/compiler.ts';
import { JavaError } from '../src/runtime/errors.ts';
import { GUARD_EXCEPTIONS, type GuardKind, guardFailure } from '../src/runtime/guard-failures.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { Advice } from './advice.ts';
import type { CodeCache } from './code-cache.ts';
import { COUNTERS } from './compilation.ts';
import { leaveCompiledCode } from './deoptimisation.ts';
import type { Foresight } from './foresight.ts';
import { ExitReason } from './graph/ir.ts';
import { Installer } from './installer.ts';
import { Optimiser } from './optimiser.ts';
import { type Observer, Pipeline } from './pipeline.ts';
import { Policy } from './policy.ts';
import { Poller } from './polling.ts';
import { Queue } from './queue.ts';
import { type CompiledSite, SiteTable } from './sites.ts';
import { Unit } from './unit.ts';

const STATISTICS = [
  ...['compiledMethods', 'compilations', 'failedCompilations', 'modules', 'compiledBytecodes', 'codeBytes'],
  ...['compileMs', 'engineCompileMs', 'deoptimisations', 'invalidations', 'evictions'],
  ...['optimisedModules', 'failedOptimisations', ...COUNTERS],
];

export class Jit implements Compiler {
  readonly policy: Policy;
  readonly pipeline: Pipeline;
  readonly installer: Installer;
  foresight: Foresight | undefined;
  private readonly totals: Record<string, number> = Object.fromEntries(STATISTICS.map((name) => [name, 0]));
  readonly sites = new SiteTable();
  private readonly queue: Queue;
  private readonly cache: CodeCache;
  private readonly poller: Poller;

  constructor(
    private readonly runtime: Runtime,
    observer?: Observer,
  ) {
    const { options, events } = runtime;
    this.policy = new Policy(options);
    this.queue = new Queue(options);
    this.pipeline = new Pipeline(runtime, this.policy, this.sites, this.totals, observer);
    this.installer = new Installer(runtime, this.policy, this.pipeline, this.totals);
    this.cache = this.installer.cache;
    const optimiser = options.jit.optimize === 'binaryen' ? new Optimiser(runtime, this.cache, this.totals) : undefined;
    this.poller = new Poller(runtime, optimiser);
    events.on('codeDropped', ({ method }) => this.expireCountdown(method));
  }

  consult(advisor: Advisor): void {
    this.policy.advice = new Advice(advisor);
  }

  called(method: Method): number {
    this.foresight?.catchUp();
    const { policy, queue } = this;
    const body = method.body as Body;
    const left = policy.callsUntilHot(method);
    if (left > 0) return left - 1;
    if (this.cache.find(body, 0)) return 0;
    const hasWaited = queue.has(body, 0);
    queue.add(new Unit(body, 0, `${method.calls} calls`));
    if (!hasWaited && !queue.isFull && method.calls >= policy.queueCalls) return policy.queueCalls;
    this.compileQueue();
    return 0;
  }

  tripsUntilHot(body: Body, index: number): number {
    const edge = body.instructions[index];
    const left = this.policy.tripsUntilHot(body, edge);
    if (left > 0) return this.cache.find(body, edge.target) ? 0 : left - 1;
    return this.policy.allowsOsr ? 0 : Number.POSITIVE_INFINITY;
  }

  looped(body: Body, index: number): number {
    const { policy, cache, runtime } = this;
    const edge = body.instructions[index];
    if (!cache.find(body, edge.target)) {
      if (policy.tripsUntilHot(body, edge) > 0) return 0;
      policy.loopedHot(body.method);
      this.expireCountdown(body.method);
      if (!policy.allowsOsr) return 0;
      this.queue.add(new Unit(body, edge.target, `${edge.trips} back-edges`));
      this.compileQueue();
    }
    const unit = cache.find(body, edge.target);
    if (!unit) return 0;
    if (!this.hasRoom(runtime.scheduler.current.fp + unit.frameBytes + EngineStack.INTERPRETER_COST)) {
      runtime.executor.mustUnwind = true;
      return 0;
    }
    this.totals.osrEntries++;
    runtime.events.emit('osrEntered', body, edge.target);
    return unit.index;
  }

  siteAt(position: number): CompiledSite {
    return this.sites.at(position);
  }

  leave(fp: number, position: number, status: Status): Status {
    const site = this.sites.at(position);
    const { unit, reason, frame } = site;
    this.totals.deoptimisations++;
    this.runtime.events.emit(
      'deoptimised',
      frame,
      status === Status.UNWINDING ? 'unwinding' : ExitReason[reason].toLowerCase(),
    );
    if (reason === ExitReason.SPECULATION) {
      this.policy.speculationFailed(frame);
      this.installer.drop(unit, 'a check in front of a loop failed');
    } else if (reason === ExitReason.COLD && status !== Status.UNWINDING && unit.index !== 0) {
      if (this.policy.exitedCold(unit)) this.installer.drop(unit, 'it reached code that it had left out');
    }
    return leaveCompiledCode(this.runtime, fp, site, status);
  }

  fail(fp: number, position: number, a: number, b: number): void {
    const { runtime } = this;
    const { frame, guard } = this.sites.at(position);
    const thread = runtime.scheduler.current;
    const handles = thread.handles.length;
    thread.fp = fp;
    thread.position = position;
    const error = guardFailure(runtime, guard as GuardKind, frame.body.instructions[frame.index], a as Ref, b);
    runtime.memory.i32[Register.EXCEPTION >> 2] = runtime.throwables.materialise(error);
    thread.handles.length = handles;
  }

  poll(fp: number, position: number): Status {
    const thread = this.runtime.scheduler.current;
    thread.fp = fp;
    thread.position = position;
    return this.poller.inLoop(this.sites.at(position).unit);
  }

  admit(method: Method, fp: number, bytes: number): boolean {
    const { scheduler, interpreter } = this.runtime;
    if (this.hasRoom(fp + bytes) && !this.poller.atEntry(this.cache.find(method.body as Body, 0))) return true;
    scheduler.current.fp = fp;
    scheduler.current.position = interpreter.install(method).pcOf(0);
    return false;
  }

  statistics(): Record<string, number> {
    return { ...this.totals };
  }

  /** If not, the thread must unwind, which empties the engine's stack. If the Java stack is short, that grows too. */
  private hasRoom(end: number): boolean {
    const { memory, scheduler, stacks } = this.runtime;
    const thread = scheduler.current;
    if (end <= memory.i32[Register.COMPILED_STACK_LIMIT >> 2]) return true;
    if (end > thread.stack + thread.stackBytes) stacks.requestGrowth(thread, end);
    return false;
  }

  private compileQueue(): void {
    const { installer, policy, queue, pipeline } = this;
    // A failed guard returns straight to compiled code, so it must not load a class that could make that code wrong.
    for (const name of Object.values(GUARD_EXCEPTIONS)) this.runtime.throwables.classOf(new JavaError(name));
    for (const { body, entry } of queue.units.slice()) {
      for (const caller of entry === 0 ? installer.takeWaitingFor(body.method) : []) {
        if (!policy.mayRecompile(caller) || queue.has(caller.body, caller.entry)) continue;
        queue.add(new Unit(caller.body, caller.entry, `${body.method} is hot`));
        this.totals.recompiledCallers++;
      }
    }
    for (const units of pipeline.group(queue.takeAll())) installer.compile(units);
    this.poller.reset();
  }

  /** Makes the next interpreted call of a method come to `called`. */
  private expireCountdown(method: Method): void {
    const { i32 } = this.runtime.memory;
    const countdown = (method.address + MethodLayout.COUNTDOWN) >> 2;
    method.calls += method.countdown - i32[countdown];
    method.countdown = 0;
    i32[countdown] = 0;
  }
}
