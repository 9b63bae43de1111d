/** What the steps of one compilation share: the options, the counters, and the questions they put to the runtime. */

import { JIT_OPTIONS, type JitOptions, type Optimisation } from '../../src/options/jit-options.ts';
import type { Klass } from '../../src/runtime/classes/klass.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import type { Linked } from '../../src/runtime/linking/linked.ts';
import type { Counters } from '../policy/counters.ts';
import type { Policy } from '../policy/policy.ts';
import type { CodeCache } from './code-cache.ts';
import { onlyTarget } from './hierarchy.ts';
import type { Unit } from './unit.ts';

const OPTIMISATIONS = Object.keys(JIT_OPTIONS).filter(
  (name) => JIT_OPTIONS[name as Optimisation].kind === 'optimisation',
) as Optimisation[];

/** A number for each thing that is counted: an optimisation, or the call of a shared helper. */
export const Use = Object.fromEntries([...OPTIMISATIONS, 'helper'].map((name, use) => [name, use])) as Readonly<
  Record<Optimisation | 'helper', number>
>;

/** The statistic for each `Use`. */
export const COUNTERS = [...OPTIMISATIONS.map((name) => JIT_OPTIONS[name].counter), 'sharedTemplates'];

/** What the compilations of a module count in. A use that is switched off has a count of -1. */
export function newCounts(options: JitOptions): number[] {
  return [...OPTIMISATIONS.map((name) => (options[name] ? 0 : -1)), options.shape === 'small' ? 0 : -1];
}

/** What is kept for a listing. */
export interface Commentary {
  /** Each instruction that was translated, in order, with what was done to it. */
  readonly visits: SiteFrame[];
  readonly remarks: { readonly at: SiteFrame; readonly text: string }[];
  /** If it is wanted: the optimiser's graph after each pass. */
  readonly passes?: { readonly name: string; readonly ms: number; readonly graph: string }[];
}

/** Whether the compilers check their own work, and stop the VM at a fault. */
export function checksCompiler({ host, options: { stress } }: Pick<CompilerEnv, 'host' | 'options'>): boolean {
  return host.checksCompiler === true || stress.deopt || stress.switch || stress.gc;
}

/** Whether it is a cast or a type test whose class could not be resolved, so that only null passes. */
export function isUnresolvedTest({ linked }: Instruction): boolean {
  return linked?.form === 'operation' && linked.failure !== undefined;
}

/** Ends a compilation that a tier declines, which is no fault of the compiler's. */
export class TooLarge extends Error {}

/** What the JIT has that a compilation may ask about. */
export interface Surroundings {
  readonly runtime: CompilerEnv;
  readonly policy: Policy;
  readonly counters: Counters;
  readonly cache: Pick<CodeCache, 'optimised' | 'micro'>;
}

export class Compilation {
  readonly runtime: CompilerEnv;
  readonly policy: Policy;
  readonly counters: Counters;
  readonly options: JitOptions;
  readonly body: Body;
  readonly entry: number;
  /** Whether code that the interpreter has never reached is left to it. */
  readonly prunes: boolean;
  /** Whether polls must come at every chance, or be repeatable. */
  readonly pollsOften: boolean;
  readonly pollsAtCalls: boolean;
  /** Whether stacks are being sampled, which sees only the methods that poll. */
  readonly isSampled: boolean;
  /** How many instructions were translated, inlined ones included. */
  instructions = 0;
  private work = 0;
  /** The instruction being translated, if there is a commentary. */
  at: SiteFrame | undefined;

  constructor(
    private readonly surroundings: Surroundings,
    readonly unit: Unit,
    private readonly counts: number[],
    readonly commentary: Commentary | undefined,
  ) {
    const { runtime, policy, counters } = surroundings;
    const { jit, mode, stress, scheduleSeed } = runtime.options;
    this.runtime = runtime;
    this.policy = policy;
    this.counters = counters;
    this.options = jit;
    unit.isDeep = policy.recursion.isDeep(unit.body);
    this.body = unit.body;
    this.entry = unit.entry;
    this.prunes = jit['cold-paths'] && mode !== 'compile';
    this.isSampled = runtime.scheduler.onPoll !== undefined;
    this.pollsOften = stress.switch || stress.deopt || scheduleSeed !== undefined || this.isSampled;
    this.pollsAtCalls = stress.deopt;
  }

  /** Whether an optimisation is on. If it is, this counts one use of it. In the remark, `%` stands for `subject`. */
  applies(use: number, remark: string, subject?: unknown): boolean {
    return this.appliesAt(this.at, use, remark, subject);
  }

  appliesAt(at: SiteFrame | undefined, use: number, remark: string, subject?: unknown): boolean {
    if (this.counts[use] < 0) return false;
    this.counts[use]++;
    if (at) this.commentary?.remarks.push({ at, text: remark.split('%').join(String(subject)) });
    return true;
  }

  /** Counts the optimiser's work, in about what one instruction takes. Throws `TooLarge` once that is too much. */
  spend(work: number): void {
    this.work += work;
    if (this.work > this.options['opt-budget']) throw new TooLarge('it takes more work than opt-budget allows');
  }

  remark(text: string): void {
    if (this.at) this.commentary?.remarks.push({ at: this.at, text });
  }

  visit(at: SiteFrame): void {
    this.at = at;
    this.commentary?.visits.push(at);
  }

  isOptimised({ body }: Method): boolean {
    return body !== undefined && this.surroundings.cache.optimised(body, 0) !== undefined;
  }

  /** The size of a method's optimised code, or 0 if it has none. */
  bytesOf(body: Body): number {
    return this.surroundings.cache.optimised(body, 0)?.bytes ?? 0;
  }

  /** Whether checks may be moved in front of the loop with this head. */
  maySpeculate(loopHead: Instruction): boolean {
    return this.policy.maySpeculate(loopHead);
  }

  /** The one method that the call can run with the classes loaded so far. The code is dropped if that changes. */
  assumeOnlyTarget(root: Klass, resolved: Method): Method | undefined {
    const { assumptions } = this.unit;
    for (const made of assumptions) if (made.resolved === resolved && made.root === root) return made.target;
    const target = onlyTarget(root, resolved);
    if (target) assumptions.push({ root, resolved, target });
    return target;
  }

  /** Undefined if the instruction cannot be linked without running Java code, or without an error. */
  link(body: Body, instruction: Instruction): Linked | undefined {
    const linked = instruction.linked ?? this.runtime.linker.linkAhead(body, instruction);
    return linked?.form === 'operation' && linked.failure ? undefined : linked;
  }
}
