/** The JIT as the runtime sees it: it hears of hot code, compiles it, and takes it back when it no longer serves. */

import { MethodLayout, type Ref, Register, Status } from '../src/heap/layout.ts';
import { JIT_OPTIONS } from '../src/options/jit-options.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { Compiler } from '../src/runtime/compiler.ts';
import { JavaError } from '../src/runtime/errors.ts';
import { GUARD_EXCEPTIONS, type GuardKind, guardFailure } from '../src/runtime/guard-failures.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { CodeCache } from './code-cache.ts';
import { leaveCompiledCode } from './deoptimisation.ts';
import { ExitReason } from './graph/ir.ts';
import { Dependencies } from './hierarchy.ts';
import { type Observer, Pipeline } from './pipeline.ts';
import { Policy } from './policy.ts';
import { Poller } from './polling.ts';
import { type CompiledSite, SiteTable } from './sites.ts';
import { Unit } from './unit.ts';

const COUNTERS = Object.values(JIT_OPTIONS).flatMap((spec) => ('counter' in spec ? [spec.counter] : []));

export class Jit implements Compiler {
  readonly policy: Policy;
  private readonly sites = new SiteTable();
  private readonly dependencies = new Dependencies();
  private readonly cache: CodeCache;
  private readonly pipeline: Pipeline;
  private readonly poller: Poller;
  private readonly counts = { osrEntries: 0, deoptimisations: 0, invalidations: 0 };

  constructor(
    private readonly runtime: Runtime,
    observer?: Observer,
  ) {
    this.policy = new Policy(runtime.options);
    this.cache = new CodeCache(runtime);
    this.poller = new Poller(runtime);
    this.pipeline = new Pipeline(runtime, this.policy, this.sites, this.cache, observer);
    runtime.events.on('classDefined', (klass) => {
      for (const unit of this.dependencies.brokenBy(klass)) {
        if (unit.index !== 0) this.drop(unit, `${klass.javaName} was loaded`);
        this.dependencies.remove(unit);
        runtime.executor.mustUnwind = true;
      }
    });
  }

  called(method: Method): number {
    const body = method.body as Body;
    const left = this.policy.callsUntilHot(method);
    if (left <= 0 && !this.cache.find(body, 0)) this.compile(new Unit(body, 0), `${method.calls} calls`);
    return Math.max(0, left - 1);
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
      if (policy.allowsOsr) this.compile(new Unit(body, edge.target), `${edge.trips} back-edges`);
    }
    const unit = cache.find(body, edge.target);
    if (!unit) return 0;
    this.counts.osrEntries++;
    runtime.events.emit('osrEntered', body, edge.target);
    return unit.index;
  }

  siteAt(position: number): CompiledSite {
    return this.sites.at(position);
  }

  leave(fp: number, position: number, status: Status): Status {
    const site = this.sites.at(position);
    const { unit, reason, frame } = site;
    this.counts.deoptimisations++;
    this.runtime.events.emit(
      'deoptimised',
      frame,
      status === Status.UNWINDING ? 'unwinding' : ExitReason[reason].toLowerCase(),
    );
    if (reason === ExitReason.SPECULATION) {
      this.policy.speculationFailed(frame);
      if (unit.index !== 0) this.drop(unit, 'a check in front of a loop failed');
    } else if (reason === ExitReason.COLD && status !== Status.UNWINDING && unit.index !== 0) {
      if (this.policy.exitedCold(unit)) this.drop(unit, 'it reached code that it had left out');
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
    return this.poller.poll(this.sites.at(position).unit);
  }

  statistics(): Record<string, number> {
    return { ...Object.fromEntries(COUNTERS.map((name) => [name, 0])), ...this.pipeline.totals, ...this.counts };
  }

  private compile(unit: Unit, trigger: string): void {
    // A failed guard returns straight to compiled code, so it must not load a class that could make that code wrong.
    for (const name of Object.values(GUARD_EXCEPTIONS)) this.runtime.throwables.classOf(new JavaError(name));
    if (!this.pipeline.compile(unit, trigger)) return;
    this.dependencies.add(unit);
    this.poller.reset();
  }

  /** Its frames may go on, so it keeps its sites and its dependencies. */
  private drop(unit: Unit, why: string): void {
    this.counts.invalidations++;
    this.cache.remove(unit);
    this.policy.dropped(unit);
    this.expireCountdown(unit.body.method);
    this.runtime.events.emit('codeDropped', unit.body, unit.entry, why);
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
