/** Takes units from bytecode to the bytes of a Wasm module. */

import type { Method } from '../src/runtime/classes/method.ts';
import { COUNTERS, Compilation, checksCompiler, newCounts, type Surroundings, TooLarge } from './code/compilation.ts';
import type { Explanation } from './code/explanation.ts';
import type { WrittenFunction } from './code/function-writer.ts';
import { stillHolds } from './code/hierarchy.ts';
import type { Builder } from './code/installer.ts';
import { ModuleBuilder } from './code/module-builder.ts';
import type { SiteTable } from './code/sites.ts';
import type { Batch, Unit } from './code/unit.ts';
import { compileMicro } from './micro/micro.ts';
import { optimise } from './optimiser/optimiser.ts';

const COMPILERS = { micro: compileMicro, opt: optimise };

export interface Observer {
  /** A method that is wanted gets a module to itself. */
  wants(method: Method): boolean;
  /** Whether explanations should have the optimiser's graph after each pass. */
  readonly wantsPasses?: boolean;
  compiled(explanation: Explanation): void;
}

export class Pipeline implements Builder {
  constructor(
    private readonly surroundings: Surroundings,
    private readonly sites: SiteTable,
    /** The statistics, which this adds to. */
    private readonly totals: Record<string, number>,
    private readonly observer: Observer | undefined,
  ) {}

  /** Splits units into those that may share a module. */
  group(units: readonly Unit[]): (readonly Unit[])[] {
    const alone = units.filter(({ body }) => this.observer?.wants(body.method));
    const rest = units.filter((unit) => !alone.includes(unit));
    return [...(rest.length > 0 ? [rest] : []), ...alone.map((unit) => [unit])];
  }

  /** Leaves out any unit that cannot be compiled, whose method then stays in a lower tier. */
  build(units: readonly Unit[]): Batch {
    const { failures } = this.surroundings.policy;
    for (let rest = units; ; rest = rest.filter(({ tier, body }) => !failures[tier].has(body.method))) {
      const batch = this.attempt(rest);
      if (batch) return batch;
      for (const unit of rest) this.discard(unit);
    }
  }

  /** Takes back what building a unit has left in it and in the table of sites. */
  discard(unit: Unit): void {
    this.sites.remove(unit);
    unit.assumptions.length = 0;
    unit.inlined.length = 0;
    unit.awaited.length = 0;
  }

  /** A fault of the compiler's must not hide in a test or under stress. Users get the lower tier instead. */
  giveUp({ tier, body: { method } }: Unit, error: unknown): void {
    const { runtime, policy } = this.surroundings;
    if (!(error instanceof Error) || (checksCompiler(runtime) && !(error instanceof TooLarge))) throw error;
    policy.failures[tier].set(method, error.message);
    this.totals.failedCompilations++;
    runtime.events.emit('compilationFailed', method, error, tier);
  }

  private attempt(units: readonly Unit[]): Batch | undefined {
    const { surroundings, observer, totals } = this;
    const { runtime } = surroundings;
    const classCount = runtime.classes.defined;
    const builder = new ModuleBuilder(runtime, units);
    const counts = newCounts(runtime.options.jit);
    const compilations = units.map((unit) => {
      const commentary = observer?.wants(unit.body.method)
        ? { visits: [], remarks: [], passes: observer.wantsPasses ? [] : undefined }
        : undefined;
      return new Compilation(surroundings, unit, counts, commentary);
    });
    const functions = new Map<Unit, WrittenFunction>();
    for (const compilation of compilations) {
      const { unit } = compilation;
      try {
        if (this.isCovered(unit, functions)) builder.leaveOut(unit);
        else functions.set(unit, COMPILERS[unit.tier](compilation, builder, this.sites));
      } catch (error) {
        this.giveUp(unit, error);
        return undefined;
      }
    }
    // Looking ahead can load a class that breaks what was assumed earlier.
    if (runtime.classes.defined > classCount && !units.every(stillHolds)) return undefined;
    const batch = builder.finish(functions);
    for (let use = 0; use < counts.length; use++) if (counts[use] > 0) totals[COUNTERS[use]] += counts[use];
    for (const { commentary, unit, instructions } of compilations) {
      totals.compiledBytecodes += instructions;
      if (unit.tier === 'micro') totals.microBytecodes += instructions;
      const written = functions.get(unit);
      if (!commentary || !written) continue;
      const code = builder.codeOf(written)[0].slice();
      const prologue = code.length - (written.end - written.start);
      const marks = written.marks.map(({ offset, at }) => ({ offset: offset + prologue, at }));
      observer?.compiled({ ...commentary, unit, module: batch.module, callees: batch.callees, code, marks });
    }
    return batch;
  }

  /** A callee gets hot along with its caller. Once that has inlined it, it may never be called again. If it is, it asks again. */
  private isCovered({ tier, body, entry, staleFlag }: Unit, earlier: ReadonlyMap<Unit, unknown>): boolean {
    const { cache } = this.surroundings;
    if (tier !== 'opt' || entry !== 0 || staleFlag !== 0 || cache.optimised(body, 0) || !cache.micro(body))
      return false;
    return [...earlier.keys()].some(({ inlined }) => inlined.includes(body.method));
  }
}
