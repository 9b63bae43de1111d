/** Unloads the classes that a full collection has found dead, and collects when classes have taken too much memory. */

import type { Collection, Heap } from '../../heap/heap.ts';
import type { Arena } from '../classes/arena.ts';
import type { Klass } from '../classes/klass.ts';
import { forgetReceivers } from '../code/call-sites.ts';
import { Retry } from '../errors.ts';
import type { Events } from '../events.ts';
import { FrameCursor } from '../threads/frame-cursor.ts';
import type { Task, Thread } from '../threads/thread.ts';
import { ArenaTracer, type TracerParts } from './arena-tracer.ts';
import { Budget, type BudgetParts } from './budget.ts';

interface Parts extends TracerParts, BudgetParts {
  readonly events: Events;
  readonly heap: Heap;
  readonly classes: { remove(dead: readonly Klass[]): void };
  readonly lookupCache: { clear(): void };
  readonly objects: { outOfMemory(message: string): unknown };
  readonly scheduler: { readonly threads: Iterable<Thread>; readonly current: Thread; giveWay(): Task<void> };
}

export class Unloader {
  readonly tracer: ArenaTracer;
  readonly budget: Budget;

  constructor(private readonly runtime: Parts) {
    this.tracer = new ArenaTracer(runtime);
    this.budget = new Budget(runtime);
  }

  /** Runs work that may collect, and that holds classes which no object and no frame does. It must run no Java code. */
  paused<Result>(work: () => Result): Result {
    this.tracer.pauses++;
    try {
      return work();
    } finally {
      this.tracer.pauses--;
    }
  }

  /** Returns if a class with a file of this size may be defined. May throw `Retry`. */
  admit(fileBytes: number): void {
    const { budget, runtime } = this;
    if (!budget.isDue && budget.fits(fileBytes)) return;
    if (runtime.metadata.arenas.length === 0) throw runtime.objects.outOfMemory('Metaspace');
    throw new Retry(this.makeRoom(fileBytes));
  }

  /** `System.gc`. Gives a task if the collection has to wait for one. */
  collect(): Task<void> | undefined {
    if (this.isHeldByCode()) return this.collectUnwound('explicit', false);
    this.runtime.heap.collect();
    return undefined;
  }

  /** The heap is whole again. */
  collected({ kind, bytesAfter }: Collection): void {
    const { tracer, budget, runtime } = this;
    if (kind !== 'full' || tracer.pauses > 0) return;
    if (tracer.hasCleared) this.unload(runtime.metadata.arenas.filter(({ isDead }) => isDead));
    tracer.hasCleared = false;
    budget.collected(bytesAfter);
  }

  private unload(arenas: readonly Arena[]): void {
    const { events, metadata, classes, lookupCache, options } = this.runtime;
    const dead = arenas.flatMap((arena) => arena.classes);
    for (const klass of dead) events.emit('classUnloaded', klass);
    events.emit('unloading');
    if (dead.length > 0) {
      forgetReceivers(this.runtime, new Set(dead.map(({ address }) => address)));
      lookupCache.clear();
      classes.remove(dead);
    }
    for (const arena of arenas) this.budget.refund(arena);
    metadata.releaseDead(options.stress.gc || this.runtime.host.checksCompiler === true);
  }

  private *makeRoom(fileBytes: number): Task<void> {
    const { budget, runtime } = this;
    runtime.heap.collect('metadata');
    // A finaliser or a cleaner may have been given the last reference to a loader, and a soft reference may hold one.
    for (const clearsSoft of [false, true]) {
      if (budget.fits(fileBytes)) return;
      yield* runtime.scheduler.giveWay();
      yield* this.collectUnwound('metadata', clearsSoft);
    }
    if (!budget.fits(fileBytes)) throw runtime.objects.outOfMemory('Metaspace');
  }

  /** A compiled frame keeps all that its code names, which may be much more than its interpreter frames would. */
  private *collectUnwound(cause: 'explicit' | 'metadata', clearsSoft: boolean): Task<void> {
    if (this.isHeldByCode()) yield;
    this.runtime.heap.collect(cause, clearsSoft);
  }

  /** Only the running thread has compiled frames. */
  private isHeldByCode(): boolean {
    const { runtime } = this;
    if (runtime.metadata.arenas.length === 0) return false;
    for (const cursor = new FrameCursor(runtime, runtime.scheduler.current); cursor.next(); ) {
      const needs = cursor.site?.needs;
      if (needs && needs.arenas.length + needs.weakCells.length > 0) return true;
    }
    return false;
  }
}
