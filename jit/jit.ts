/** The JIT as the runtime sees it: it hears of hot code, has it compiled, and serves that code's calls for help. */

import { EngineStack, MethodLayout, type Ref, Register, Status } from '../src/heap/layout.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { Advisor, Compiler, SiteFrame } from '../src/runtime/compiler.ts';
import { JavaError } from '../src/runtime/errors.ts';
import { GUARD_EXCEPTIONS, type GuardKind, guardFailure } from '../src/runtime/guard-failures.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { Optimiser } from './code/binaryen.ts';
import type { CodeCache } from './code/code-cache.ts';
import { COUNTERS } from './code/compilation.ts';
import { Installer } from './code/installer.ts';
import { type CompiledSite, ExitReason, SiteTable } from './code/sites.ts';
import { Unit } from './code/unit.ts';
import type { Foresight } from './foresight.ts';
import { type Observer, Pipeline } from './pipeline.ts';
import { Advice } from './policy/custom-policy.ts';
import { Policy } from './policy/policy.ts';
import { Queue } from './policy/queue.ts';
import { Deoptimiser } from './transfer/deoptimisation.ts';
import { Poller } from './transfer/polling.ts';
import { Returns } from './transfer/returns.ts';

const STATISTICS = [
  ...['compiledMethods', 'compilations', 'failedCompilations', 'modules', 'compiledBytecodes', 'codeBytes'],
  ...['compileMs', 'engineCompileMs', 'invalidations', 'evictions'],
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
  private readonly deoptimiser: Deoptimiser;
  /** Whether the thread is unwinding because the engine's stack is full. */
  private hasOverflowed = false;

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
    const returns = new Returns(runtime.memory.i32, this.cache);
    this.deoptimiser = new Deoptimiser(runtime, returns);
    events.on('unwound', () => this.unwound());
    events.on('codeDropped', ({ method }) => {
      this.expireCountdown(method);
      returns.forget();
    });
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
    if (reason === ExitReason.SPECULATION) {
      this.policy.speculationFailed(frame);
      this.installer.drop(unit, 'a check in front of a loop failed');
    } else if (reason === ExitReason.COLD && status !== Status.UNWINDING && unit.index !== 0) {
      if (this.policy.exitedCold(unit)) this.installer.drop(unit, 'it reached code that it had left out');
    }
    return this.deoptimiser.leave(fp, site, status);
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
    return { ...this.totals, deoptimisations: this.deoptimiser.frames, deoptimisationMs: this.deoptimiser.ms };
  }

  /** If not, the thread must unwind, which empties the engine's stack. If the Java stack is short, that grows too. */
  private hasRoom(end: number): boolean {
    const { memory, scheduler, stacks } = this.runtime;
    const thread = scheduler.current;
    if (end <= memory.i32[Register.COMPILED_STACK_LIMIT >> 2]) return true;
    if (end > thread.stack + thread.stackBytes) stacks.requestGrowth(thread, end);
    else this.hasOverflowed = true;
    return false;
  }

  /** Code that keeps filling the engine's stack is compiled again to take less of it, and gets code to return into. */
  private unwound(): void {
    const { policy, queue, cache, runtime, hasOverflowed } = this;
    const { recursion } = policy;
    this.hasOverflowed = false;
    const counts = this.deoptimiser.endUnwinding(hasOverflowed ? 'recursion' : 'unwinding');
    if (hasOverflowed) runtime.stacks.measureEngineStack();
    else if (!runtime.options.stress.deopt) return;
    const waiting = queue.units.length;
    for (const [{ frame: innermost, unit, calleeHeader }, frames] of counts) {
      if (calleeHeader < 0) continue;
      for (let frame: SiteFrame | undefined = innermost; frame; frame = frame.caller) {
        const { body, index } = frame;
        if (!recursion.overflowed(frame, frames) || policy.refusal(body.method)) continue;
        if (!frame.caller && !unit.isDeep && unit.index !== 0) queue.add(new Unit(body, unit.entry, 'deep recursion'));
        else if (unit.isDeep && policy.allowsOsr && recursion.wantsReturn(frame) && !cache.find(body, index + 1)) {
          queue.add(new Unit(body, index + 1, 'returns from deep recursion'));
        }
      }
    }
    if (queue.units.length > waiting) this.compileQueue();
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
