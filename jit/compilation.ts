/** What the steps of one compilation share: the options, the counters, and the questions they put to the runtime. */

import { MethodLayout } from '../src/heap/layout.ts';
import { InputError } from '../src/host/input-error.ts';
import { JIT_OPTIONS, type JitOptions, type Optimisation } from '../src/options/jit-options.ts';
import type { Klass } from '../src/runtime/classes/klass.ts';
import type { Method } from '../src/runtime/classes/method.ts';
import type { Body } from '../src/runtime/code/body.ts';
import type { Instruction } from '../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../src/runtime/compiler.ts';
import { JavaError, Retry, Thrown } from '../src/runtime/errors.ts';
import type { Linked } from '../src/runtime/linking/linked.ts';
import type { Runtime } from '../src/runtime/runtime.ts';
import { onlyTarget } from './hierarchy.ts';
import type { Policy } from './policy.ts';
import type { CompiledSite, SiteTable } from './sites.ts';
import type { Unit } from './unit.ts';

/** What is kept for a listing. */
export interface Commentary {
  /** Each instruction that was translated, in order, with what was done to it. */
  readonly visits: SiteFrame[];
  readonly remarks: { readonly at: SiteFrame; readonly text: string }[];
}

export class Compilation {
  readonly options: JitOptions;
  readonly body: Body;
  readonly entry: number;
  /** Whether code that the interpreter has never reached is left to it. */
  readonly prunes: boolean;
  /** Whether polls must come at every chance, or be repeatable. */
  readonly pollsOften: boolean;
  /** By the names of `JIT_OPTIONS`' counters. */
  readonly counts: Record<string, number> = {};
  /** How many instructions were translated, inlined ones included. */
  instructions = 0;

  constructor(
    readonly runtime: Runtime,
    readonly policy: Policy,
    private readonly sites: SiteTable,
    readonly unit: Unit,
    readonly commentary: Commentary | undefined,
  ) {
    const { jit, mode, stress, scheduleSeed } = runtime.options;
    this.options = jit;
    this.body = unit.body;
    this.entry = unit.entry;
    this.prunes = jit['cold-paths'] && mode !== 'compile';
    this.pollsOften = stress.switch || stress.deopt || scheduleSeed !== undefined;
  }

  /** Whether an optimisation is on. If it is, this counts one use of it. */
  applies(name: Optimisation, at: SiteFrame, what: string): boolean {
    if (!this.options[name]) return false;
    this.count(JIT_OPTIONS[name].counter, at, what);
    return true;
  }

  count(counter: string, at: SiteFrame, what: string): void {
    this.counts[counter] = (this.counts[counter] ?? 0) + 1;
    this.remark(at, what);
  }

  remark(at: SiteFrame, text: string): void {
    this.commentary?.remarks.push({ at, text });
  }

  visit(at: SiteFrame): void {
    this.instructions++;
    this.commentary?.visits.push(at);
  }

  newSite(frame: SiteFrame): CompiledSite {
    return this.sites.add(this.unit, frame);
  }

  isCompiled({ address }: Method): boolean {
    return address !== 0 && this.runtime.memory.i32[(address + MethodLayout.ENTRY) >> 2] !== 0;
  }

  maySpeculate(loopHead: SiteFrame): boolean {
    return this.policy.maySpeculate(loopHead);
  }

  /** The one method that the call can run with the classes loaded so far. The code is dropped if that changes. */
  assumeOnlyTarget(root: Klass, resolved: Method): Method | undefined {
    const target = onlyTarget(root, resolved);
    if (target) this.unit.assumptions.push({ root, resolved, target });
    return target;
  }

  /** Undefined if the instruction cannot be linked without running Java code, or without an error. */
  link(body: Body, instruction: Instruction): Linked | undefined {
    const linked = instruction.linked ?? this.linkAhead(body, instruction);
    return linked?.form === 'operation' && linked.failure ? undefined : linked;
  }

  private linkAhead(body: Body, instruction: Instruction): Linked | undefined {
    const { resolver, linker } = this.runtime;
    resolver.isLookingAhead = true;
    try {
      return linker.link(body, instruction);
    } catch (error) {
      if ([JavaError, Retry, Thrown, InputError].some((type) => error instanceof type)) return undefined;
      throw error;
    } finally {
      resolver.isLookingAhead = false;
    }
  }
}
