/** The JIT as the runtime sees it: it hears of hot code, has it compiled, and serves that code's calls for help. */

import { EngineStack, MethodLayout, type Ref, Register } from '../src/heap/layout.ts';
import { programModule } from '../src/host/fixed-modules.ts';
import type { Cache } from '../src/host/host.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import { callsLeft, countCallsDown, countTripsDown } from '../src/runtime/code/countdowns.ts';
import { type Instruction, NO_HANDLER } from '../src/runtime/code/instruction.ts';
import type { Compiler, Restraints, SiteFrame, ThresholdPolicy } from '../src/runtime/engines.ts';
import type { CompilerEnv } from '../src/runtime/environments.ts';
import { JavaError } from '../src/runtime/errors.ts';
import { GUARD_EXCEPTIONS, guardFailure } from '../src/runtime/guard-failures.ts';
import type { GuardKind } from '../src/runtime/guards.ts';
import type { AfterLeaving, AfterPoll, Departure, SitePosition } from '../src/runtime/protocol.ts';
import { type AheadCode, settingsOf } from './code/ahead-code.ts';
import { Binaryen } from './code/binaryen.ts';
import { CodeCache } from './code/code-cache.ts';
import { COUNTERS } from './code/compilation.ts';
import { Installer } from './code/installer.ts';
import { type CompiledSite, ExitReason, SiteTable } from './code/sites.ts';
import { Unit } from './code/unit.ts';
import { type Observer, Pipeline } from './pipeline.ts';
import { Counters } from './policy/counters.ts';
import { CustomPolicy } from './policy/custom-policy.ts';
import { Policy } from './policy/policy.ts';
import type { ProfileReplay } from './policy/profile-replay.ts';
import { Promotion } from './policy/promotion.ts';
import type { Queue } from './policy/queue.ts';
import { Polling } from './policy/tuning.ts';
import { RepeatedExits } from './repeated-exits.ts';
import { Deoptimiser } from './transfer/deoptimisation.ts';
import { LoopEntries } from './transfer/loop-entries.ts';
import { Poller } from './transfer/polling.ts';
import { Returns } from './transfer/returns.ts';

const STATISTICS = [
  ...['compiledMethods', 'compilations', 'failedCompilations', 'modules', 'compiledBytecodes', 'codeBytes'],
  ...['compileMs', 'engineCompileMs', 'invalidations', 'evictions', 'unloadedUnits'],
  ...['microCompilations', 'microBytecodes', 'microCodeBytes', 'microCompileMs', 'promotions'],
  ...['optimisedModules', 'failedOptimisations', ...COUNTERS],
];

export class Jit implements Compiler {
  readonly policy: Policy;
  readonly pipeline: Pipeline;
  readonly installer: Installer;
  readonly counters: Counters;
  readonly sites = new SiteTable();
  replay: ProfileReplay | undefined;
  private readonly totals: Record<string, number> = Object.fromEntries(STATISTICS.map((name) => [name, 0]));
  private readonly cache: CodeCache;
  private readonly promotion: Promotion;
  private readonly poller: Poller;
  private readonly deoptimiser: Deoptimiser;
  private readonly loopEntries: LoopEntries;
  private readonly repeatedExits: RepeatedExits;
  /** Whether the thread is unwinding because the engine's stack is full. */
  private hasOverflowed = false;
  /** The back-edge at which a frame has just left the micro tier, only to be polled. */
  private polledAt: Instruction | undefined;

  constructor(
    private readonly runtime: CompilerEnv,
    observer?: Observer,
  ) {
    const { options, events, memory, metadata } = runtime;
    const { sites, totals } = this;
    const policy = new Policy(options);
    const cache = new CodeCache(runtime);
    const returns = new Returns(memory.i32, cache);
    this.policy = policy;
    this.cache = cache;
    this.counters = new Counters(memory, metadata);
    this.pipeline = new Pipeline({ runtime, policy, cache, counters: this.counters }, sites, totals, observer);
    this.installer = new Installer(runtime, policy, this.pipeline, cache, totals);
    this.promotion = new Promotion(runtime, policy, cache, (queue) =>
      runtime.unloader.paused(() => this.compile(queue)),
    );
    this.poller = new Poller(
      runtime,
      options.jit.optimize === 'binaryen' ? new Binaryen(runtime, cache, totals) : undefined,
    );
    this.deoptimiser = new Deoptimiser(runtime, returns);
    this.loopEntries = new LoopEntries(memory.i32);
    this.repeatedExits = new RepeatedExits(policy, this.promotion, this.installer, totals);
    events.on('unwound', () => this.unwound());
    events.on('unloading', () => this.promotion.forgetUnloaded());
    events.on('compiled', () => {
      returns.version++;
      this.loopEntries.forget();
    });
    events.on('guardFailed', (body, index, guard) => policy.failingGuards.failed(body, index, guard));
    events.on('codeDropped', ({ method }) => {
      countCallsDown(memory, method, 0);
      returns.forget();
      this.loopEntries.forget();
    });
  }

  consult(policy: ThresholdPolicy): void {
    this.policy.first.custom = new CustomPolicy(policy);
  }

  adopt(code: object, cache?: Cache): void {
    const { batch, sites, settings, counted } = code as AheadCode;
    const { options, host } = this.runtime;
    if (settings !== undefined && settings !== settingsOf(options)) return;
    this.sites.takeOver(sites);
    this.counters.takeOver(counted);
    this.promotion.noteAdopted(batch.units.length);
    this.installer.install(batch, programModule(batch.module, cache), host.now());
  }

  restrain(restraints: Restraints): void {
    this.policy.restraints = restraints;
    this.policy.failingGuards.isIgnored = restraints.showsThrows;
  }

  withdraw(picks: (method: Method) => boolean, why: string): void {
    const { installer, policy } = this;
    policy.knownLeaves = new WeakSet();
    for (const unit of installer.dependentsOf(picks)) {
      if (unit.index !== 0) policy[unit.tier].excuse(unit.body);
      installer.drop(unit, why);
    }
  }

  called(method: Method): number {
    const { replay } = this;
    if (replay) this.runtime.unloader.paused(() => replay.catchUp());
    return this.promotion.called(method);
  }

  handOver(method: Method): void {
    const body = method.body as Body;
    if (this.cache.micro(body) && !this.cache.optimised(body, 0) && method.calls > 0) method.calls--;
  }

  tripsUnheard(): number {
    const { custom, bcount } = this.policy.first;
    return custom ? 0 : bcount >> 1;
  }

  tripsUntilHot(body: Body, index: number): number {
    return this.promotion.tripsLeft(body, index, true);
  }

  looped(body: Body, index: number): number {
    const { memory, executor, scheduler, options, events } = this.runtime;
    const edge = body.instructions[index];
    const unit = this.promotion.looped(body, index);
    const isResumed = this.polledAt === edge && unit?.tier === 'micro';
    this.polledAt = undefined;
    if (!unit || !(options.jit.osr || isResumed) || executor.mustUnwind) return 0;
    if (!this.hasRoom(scheduler.current.fp + unit.frameBytes + EngineStack.INTERPRETER_COST)) {
      executor.demandUnwind();
      return 0;
    }
    if (unit.tier === 'micro') memory.i32[Register.OSR_ENTRY >> 2] = edge.target;
    if (!isResumed) {
      this.totals.osrEntries++;
      events.emit('osrEntered', body, edge.target, unit.tier);
    }
    if (options.jit.osr && options.jit['loop-entries']) {
      const untilPromoted = unit.tier === 'micro' ? this.promotion.tripsLeft(body, index, false) : Infinity;
      this.loopEntries.keep(body, index, unit, Math.min(untilPromoted, Polling.UNHEARD_ENTRIES));
      this.totals.keptLoopEntries++;
    }
    return unit.index;
  }

  arrivals(body: Body): readonly number[] | undefined {
    return this.counters.settle(body);
  }

  siteAt(position: SitePosition): CompiledSite {
    return this.sites.at(position);
  }

  leave(fp: number, position: SitePosition, status: Departure): AfterLeaving {
    const site = this.sites.at(position);
    if (site.reason === ExitReason.COUNTDOWN) this.countdownEnded(site.frame);
    else this.repeatedExits.note(site, status);
    return this.deoptimiser.leave(fp, site, status);
  }

  fail(fp: number, position: SitePosition, a: number, b: number): boolean {
    const { runtime } = this;
    const { frame, guard } = this.sites.at(position);
    const instruction = frame.body.instructions[frame.index];
    const thread = runtime.scheduler.current;
    const handles = thread.handles.length;
    thread.fp = fp;
    thread.position = position;
    const error = guardFailure(runtime, guard as GuardKind, frame, a as Ref, b);
    runtime.memory.i32[Register.EXCEPTION >> 2] = runtime.throwables.materialise(error);
    thread.handles.length = handles;
    return instruction.handler !== NO_HANDLER || this.policy.showsThrows;
  }

  poll(fp: number, position: SitePosition, isSpinning: boolean): AfterPoll {
    const thread = this.runtime.scheduler.current;
    thread.fp = fp;
    thread.position = position;
    if (isSpinning) return this.poller.inSpinWait();
    return this.poller.inLoop(this.sites.at(position).unit);
  }

  admit(method: Method, fp: number, bytes: number): boolean {
    const { scheduler, interpreter, executor, memory } = this.runtime;
    scheduler.current.fp = fp;
    scheduler.current.position = interpreter.install(method).pcOf(0);
    if (!this.hasRoom(fp + bytes)) {
      // If the countdown were left run out, the interpreter would hand the frame straight back, perhaps without end.
      if (callsLeft(memory, method) < 0) countCallsDown(memory, method, 0);
      return false;
    }
    const mustSwitch = this.poller.atEntry(this.cache.optimised(method.body as Body, 0));
    const isCounted = callsLeft(memory, method) < 0;
    if (isCounted) {
      countCallsDown(memory, method, 0);
      // The call starts again, and so takes one more off the countdown.
      countCallsDown(memory, method, 1 + Math.min(this.called(method), this.poller.countdown));
    }
    // A compilation may have evicted the method's own code. The call cannot then be made again, as if by compiled code.
    const hasCode = memory.i32[(method.address + MethodLayout.ENTRY) >> 2] !== 0;
    const startsAgain = hasCode && !mustSwitch && !executor.mustUnwind;
    if (startsAgain && isCounted) this.handOver(method);
    return startsAgain;
  }

  statistics(): Record<string, number> {
    return { ...this.totals, deoptimisations: this.deoptimiser.frames, deoptimisationMs: this.deoptimiser.ms };
  }

  /** The interpreter takes this trip, and tells `looped` of it at once. */
  private countdownEnded({ body, index }: SiteFrame): void {
    const { counters, poller } = this;
    poller.refuel();
    counters.countDown(body, index, 0);
    counters.countDown(body, index, Math.min(poller.countdown, this.promotion.tripsLeft(body, index, false)));
    countTripsDown(this.runtime.memory, body, index, 0);
    this.polledAt = body.instructions[index];
    this.loopEntries.remove(body, index);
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

  private unwound(): void {
    const { runtime, hasOverflowed } = this;
    this.hasOverflowed = false;
    this.polledAt = undefined;
    if (!hasOverflowed && !runtime.options.stress.deopt) {
      this.deoptimiser.endUnwinding('unwinding');
      return;
    }
    const counts = new Map<CompiledSite, number>();
    this.deoptimiser.endUnwinding(hasOverflowed ? 'recursion' : 'unwinding', (site, frames) =>
      counts.set(site, frames),
    );
    if (hasOverflowed) runtime.stacks.measureEngineStack();
    this.promotion.overflowed(counts);
  }

  private compile(queue: Queue): void {
    const { installer, policy, pipeline } = this;
    // A failed guard returns straight to compiled code, so it must not load a class that could make that code wrong.
    for (const name of Object.values(GUARD_EXCEPTIONS)) this.runtime.throwables.classOf(new JavaError(name));
    for (const { tier, body, entry } of queue.requests.slice()) {
      for (const caller of tier === 'opt' && entry === 0 ? installer.takeWaitingFor(body.method) : []) {
        if (!policy.mayRecompile(caller) || queue.has(caller.body, caller.entry)) continue;
        queue.add({ tier, body: caller.body, entry: caller.entry, trigger: `${body.method} is hot` });
        this.totals.recompiledCallers++;
      }
    }
    // A method may have been withheld since it joined the queue.
    const requests = queue.takeAll().filter(({ body }) => !policy.isExcluded(body.method));
    const all = requests.map(({ tier, body, entry, trigger }) => new Unit(tier, body, entry, trigger));
    for (const units of pipeline.group(all)) installer.compile(units);
    this.poller.reset();
  }
}
