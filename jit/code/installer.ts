/** The life of compiled code: the engine compiles it, it is installed, dropped or evicted, and at last freed. */

import { NULL } from '../../src/heap/layout.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { FrameCursor } from '../../src/runtime/threads/frame-cursor.ts';
import type { Policy } from '../policy/policy.ts';
import { Recompiling } from '../policy/tuning.ts';
import type { CodeCache } from './code-cache.ts';
import { Dependencies, stillHolds } from './hierarchy.ts';
import type { CompiledSite } from './sites.ts';
import type { Batch, Unit } from './unit.ts';

/** What turns units into a module. */
export interface Builder {
  /** Leaves out any unit that cannot be compiled. */
  build(units: readonly Unit[]): Batch;
  /** Takes back what building a unit has left behind. */
  discard(unit: Unit): void;
  /** Keeps the unit's method in a lower tier. */
  giveUp(unit: Unit, error: unknown): void;
}

export class Installer {
  private readonly dependencies = new Dependencies();
  private readonly compiled = new WeakSet<Method>();
  /** The units that are waiting for each method to get hot. */
  private readonly waiting = new Map<Method, Unit[]>();
  /** Units that were dropped, but may still have frames, for which they keep their sites and their dependencies. */
  private readonly retired = new Set<Unit>();

  constructor(
    private readonly runtime: CompilerEnv,
    private readonly policy: Policy,
    private readonly pipeline: Builder,
    private readonly cache: CodeCache,
    private readonly totals: Record<string, number>,
  ) {
    runtime.events.on('classDefined', (klass) => {
      for (const unit of this.dependencies.brokenBy(klass)) {
        this.drop(unit, `${klass.javaName} was loaded`);
        this.dependencies.remove(unit);
        runtime.executor.demandUnwind();
      }
    });
    runtime.events.on('unloading', () => this.dropUnloaded());
  }

  /** Compiles units of one tier into one module, and gives the batch if any could be installed. */
  compile(units: readonly Unit[]): Batch | undefined {
    const { pipeline, totals } = this;
    const { host } = this.runtime;
    const start = host.now();
    const batch = pipeline.build(units);
    const built = host.now();
    totals.compileMs += built - start;
    if (batch.units.length === 0) return undefined;
    let module: WebAssembly.Module;
    try {
      module = new WebAssembly.Module(batch.module);
    } catch (error) {
      for (const unit of batch.units) pipeline.discard(unit);
      if (batch.units.length === 1) pipeline.giveUp(batch.units[0], error);
      else for (const unit of batch.units) this.compile([unit]);
      return undefined;
    }
    this.install(batch, module, start);
    const engineMs = host.now() - built;
    totals.compileMs += engineMs;
    totals.engineCompileMs += engineMs;
    if (units[0].tier === 'micro') totals.microCompileMs += built - start + engineMs;
    return batch;
  }

  /** `start` is when its compilation began. */
  install(batch: Batch, module: WebAssembly.Module, start: number): void {
    const { runtime, cache, totals } = this;
    const bytes = batch.units.reduce((sum, unit) => sum + unit.bytes, 0);
    for (const unit of batch.units) {
      const old = cache.rivalOf(unit);
      if (old) this.drop(old, 'it was compiled again');
    }
    this.evictFor(bytes);
    if (this.retired.size >= Recompiling.DROPS_BEFORE_FREEING) this.freeRetired();
    cache.install(batch, module);
    const now = runtime.host.now();
    totals.modules++;
    totals.codeBytes += bytes;
    if (batch.units[0]?.tier === 'micro') totals.microCodeBytes += bytes;
    for (const unit of batch.units) {
      const { tier, body, entry, trigger } = unit;
      unit.restartClock(now);
      for (const { owner } of [body.method, ...unit.inlined]) unit.mention(owner);
      for (const { root, target } of unit.assumptions) for (const klass of [root, target.owner]) unit.mention(klass);
      const { arena } = body.method.owner;
      if (arena) runtime.unloader.budget.chargeCode(arena, unit.bytes);
      this.dependencies.add(unit);
      for (const callee of unit.awaited) this.waiting.set(callee, [...(this.waiting.get(callee) ?? []), unit]);
      if (!this.compiled.has(body.method)) totals.compiledMethods++;
      this.compiled.add(body.method);
      totals.compilations++;
      if (tier === 'micro') totals.microCompilations++;
      else if (cache.micro(body)) totals.promotions++;
      const durationMs = ((now - start) * unit.bytes) / bytes;
      runtime.events.emit('compiled', { tier, body, entry, trigger, bytes: unit.bytes, startMs: start, durationMs });
    }
    for (const unit of batch.units) if (!stillHolds(unit)) this.drop(unit, 'a class was loaded since it was compiled');
  }

  /** The installed units that would inline a method which is now hot. */
  takeWaitingFor(method: Method): Unit[] {
    const units = this.waiting.get(method) ?? [];
    this.waiting.delete(method);
    return [...new Set(units)].filter(({ index }) => index !== 0);
  }

  /** All code that holds a copy of such a method, be it inlined, and that is installed or may still have frames. */
  dependentsOf(picks: (method: Method) => boolean): Unit[] {
    const units = [...this.cache.batches].flatMap((batch) => batch.units);
    return units.filter((unit) => (unit.index !== 0 || this.retired.has(unit)) && unit.dependsOn(picks));
  }

  drop(unit: Unit, why: string, counter = 'invalidations'): void {
    if (unit.index === 0) return;
    this.totals[counter]++;
    this.cache.remove(unit);
    this.retired.add(unit);
    this.policy[unit.tier].dropped(unit);
    // A frame that goes on in it leaves at its next poll.
    unit.leavesAt = 0;
    this.runtime.events.emit('codeDropped', unit.body, unit.entry, why, unit.tier);
  }

  /** None of this code has a frame, or what it needs would be alive. */
  private dropUnloaded(): void {
    const { cache, waiting, runtime } = this;
    for (const { units } of cache.batches) {
      for (const unit of units) {
        if (unit.index === 0) continue;
        if (unit.arenas.some(({ isDead }) => isDead)) this.drop(unit, 'a class was unloaded', 'unloadedUnits');
        else if (unit.weakCells.some((cell) => runtime.metadata.readCell(cell) === NULL))
          this.drop(unit, 'an object that it took for a constant has died');
      }
    }
    for (const [method, units] of waiting) {
      const installed = units.filter(({ index }) => index !== 0);
      if (installed.length === 0 || method.owner.arena?.isDead) waiting.delete(method);
      else waiting.set(method, installed);
    }
    this.freeRetired();
  }

  /** Optimised code keeps no counts, so age is all there is to go by. What is still hot soon comes back. */
  private evictFor(bytes: number): void {
    const { cache, runtime } = this;
    for (const { units } of cache.batches) {
      if (cache.bytes + bytes <= runtime.options.jit.codecache) return;
      for (const unit of units.filter(({ index }) => index !== 0)) {
        this.drop(unit, 'the code cache is full', 'evictions');
        this.policy[unit.tier].evicted(unit);
      }
    }
  }

  /** Only the running thread has compiled frames. */
  private freeRetired(): void {
    const { runtime, retired, cache } = this;
    const running = new Set<Unit>();
    for (const cursor = new FrameCursor(runtime, runtime.scheduler.current); cursor.next(); ) {
      if (cursor.site) running.add((cursor.site as CompiledSite).unit);
    }
    for (const unit of retired) {
      if (running.has(unit)) continue;
      this.dependencies.remove(unit);
      this.pipeline.discard(unit);
      retired.delete(unit);
    }
    for (const batch of cache.batches) {
      if (batch.units.every((unit) => unit.index === 0 && !retired.has(unit))) cache.release(batch);
    }
  }
}
