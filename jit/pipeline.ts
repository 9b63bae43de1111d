/** Takes a unit from bytecode to installed code, and keeps the totals. */

import type { Method } from '../src/runtime/classes/method.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import type { CodeCache } from './code-cache.ts';
import { type Commentary, Compilation } from './compilation.ts';
import { compile } from './compile.ts';
import type { FunctionWriter } from './emit/function-writer.ts';
import { stillHolds } from './hierarchy.ts';
import { ModuleBuilder } from './module-builder.ts';
import type { Policy } from './policy.ts';
import { FIRST_REENTRY_MS } from './polling.ts';
import type { SiteTable } from './sites.ts';
import type { Unit } from './unit.ts';

/** A compilation with all that a listing needs. */
export interface Explanation extends Commentary {
  readonly unit: Unit;
  readonly module: Uint8Array;
  /** The function's code, and where in it each instruction's part starts. */
  readonly code: Uint8Array;
  readonly marks: FunctionWriter['marks'];
}

export interface Observer {
  wants(method: Method): boolean;
  compiled(explanation: Explanation): void;
}

export class Pipeline {
  readonly totals: Record<string, number> = {
    compiledMethods: 0,
    compilations: 0,
    failedCompilations: 0,
    compiledBytecodes: 0,
    codeBytes: 0,
    compileMs: 0,
    engineCompileMs: 0,
  };
  private readonly compiled = new Set<Method>();

  constructor(
    private readonly runtime: Runtime,
    private readonly policy: Policy,
    private readonly sites: SiteTable,
    private readonly cache: CodeCache,
    private readonly observer: Observer | undefined,
  ) {}

  /** Says whether the unit was installed. A method that cannot be compiled stays with the interpreter. */
  compile(unit: Unit, trigger: string): boolean {
    const { method } = unit.body;
    const start = this.runtime.host.now();
    try {
      // Looking ahead can load a class that breaks what the same compilation assumed earlier.
      while (!this.attempt(unit, trigger, start)) {
        this.sites.remove(unit);
        unit.assumptions.length = 0;
      }
      return true;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      this.sites.remove(unit);
      this.policy.failures.set(method, error.message);
      this.totals.failedCompilations++;
      this.runtime.events.emit('compilationFailed', method, error);
      return false;
    } finally {
      this.totals.compileMs += this.runtime.host.now() - start;
    }
  }

  private attempt(unit: Unit, trigger: string, start: number): boolean {
    const { runtime, observer, totals } = this;
    const { body, entry } = unit;
    const classCount = runtime.classes.all.length;
    const commentary = observer?.wants(body.method) ? { visits: [], remarks: [] } : undefined;
    const compilation = new Compilation(runtime, this.policy, this.sites, unit, commentary);
    const builder = new ModuleBuilder([unit]);
    const written = compile(compilation, builder);
    if (runtime.classes.all.length > classCount && !unit.assumptions.every(stillHolds)) return false;
    builder.add(written);
    const bytes = builder.finish();
    if (commentary)
      observer?.compiled({ ...commentary, unit, module: bytes, code: written.out.bytes, marks: written.marks });

    const handedOver = runtime.host.now();
    this.cache.install(new WebAssembly.Module(bytes), builder);
    unit.bytes = written.out.length;
    unit.bornAt = runtime.host.now();
    unit.leavesAt = FIRST_REENTRY_MS;
    totals.compiledMethods = this.compiled.add(body.method).size;
    totals.compilations++;
    totals.compiledBytecodes += compilation.instructions;
    totals.codeBytes += unit.bytes;
    totals.engineCompileMs += unit.bornAt - handedOver;
    for (const [name, count] of Object.entries(compilation.counts)) totals[name] = (totals[name] ?? 0) + count;
    runtime.events.emit('compiled', {
      body,
      entry,
      trigger,
      bytes: unit.bytes,
      startMs: start,
      durationMs: unit.bornAt - start,
    });
    return true;
  }
}
