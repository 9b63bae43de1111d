/** When to compile, and what compiled code has taught about a method. */

import type { JitOptions } from '../../src/options/jit-options.ts';
import { compileMethodPattern, type MethodMatcher } from '../../src/options/method-pattern.ts';
import type { VmOptions } from '../../src/options/options.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { Unit } from '../code/unit.ts';
import type { Advice } from './custom-policy.ts';
import { DeepRecursion } from './recursion.ts';
import { Recompiling } from './tuning.ts';

const NEVER = Number.POSITIVE_INFINITY;

export function matcherOf(pattern: string | undefined): ((method: Method) => boolean) | undefined {
  if (pattern === undefined) return undefined;
  const matches: MethodMatcher = compileMethodPattern(pattern);
  return ({ owner, name, descriptor }) => matches(owner.name, name, descriptor);
}

export class Policy {
  private readonly options: JitOptions;
  private readonly count: number;
  private readonly bcount: number;
  private readonly only: ((method: Method) => boolean) | undefined;
  private readonly exclude: ((method: Method) => boolean) | undefined;
  /** The call count at which a method is due, where that is not `count`. */
  private readonly dueAt = new Map<Method, number>();
  private readonly loopsDueAt = new Map<Instruction, number>();
  private readonly drops = new Map<Body, number>();
  private readonly failedLoops = new Set<Instruction>();
  /** Why each method that the compiler gave up on stays interpreted. */
  readonly failures = new Map<Method, string>();
  /** Decides first compilations, in place of `count` and `bcount`. */
  advice: Advice | undefined;
  readonly recursion: DeepRecursion;

  constructor({ jit, mode, stress }: Pick<VmOptions, 'jit' | 'mode' | 'stress'>) {
    this.recursion = new DeepRecursion(stress.deopt);
    this.options = jit;
    this.count = mode === 'compile' ? 0 : jit.count;
    this.bcount = mode === 'compile' ? 0 : jit.bcount;
    this.only = matcherOf(jit.only);
    this.exclude = matcherOf(jit.exclude);
  }

  isExcluded(method: Method): boolean {
    return this.only?.(method) === false || this.exclude?.(method) === true;
  }

  /** Why a method is never compiled, if it is not. */
  refusal(method: Method): string | undefined {
    if (method.native) return 'it is native';
    if (this.isExcluded(method)) return 'the `only` or `exclude` option leaves it out';
    return this.failures.get(method);
  }

  /** Zero or less if the method should be compiled now. */
  callsUntilHot(method: Method): number {
    if (this.refusal(method)) return NEVER;
    return (this.dueAt.get(method) ?? this.advice?.callDueAt(method) ?? this.count) - method.calls;
  }

  tripsUntilHot({ method }: Body, edge: Instruction): number {
    if (this.refusal(method)) return NEVER;
    return (this.loopsDueAt.get(edge) ?? this.advice?.loopDueAt(method, edge) ?? this.bcount) - edge.trips;
  }

  /** A method with a hot loop is compiled at its next call, however few it has had. */
  loopedHot(method: Method): void {
    if (!this.advice || this.dueAt.has(method)) this.dueAt.set(method, 0);
  }

  get allowsOsr(): boolean {
    return this.options.osr;
  }

  /** Counts an exit to cold code, and says whether the unit should be dropped. */
  exitedCold(unit: Unit): boolean {
    const allowance = Math.min(Recompiling.COLD_EXITS, this.count + 1);
    return ++unit.coldExits >= allowance * 2 ** (this.drops.get(unit.body) ?? 0);
  }

  dropped({ body, entry, bytes }: Unit): void {
    const { method } = body;
    this.drops.set(body, (this.drops.get(body) ?? 0) + 1);
    const wait = (threshold: number) =>
      Math.floor(threshold * Recompiling.RETRAINING_SHARE) * Math.ceil(bytes / Recompiling.RETRAINING_BYTES);
    if (entry === 0) this.dueAt.set(method, method.calls + wait(this.count));
    this.delayLoops(body, wait(this.bcount));
  }

  /** After `dropped`. Code that keeps being evicted must be ever hotter to come back. */
  evicted({ body, entry }: Unit): void {
    const patience = 2 ** (this.drops.get(body) as number);
    if (entry === 0) this.dueAt.set(body.method, body.method.calls + patience * Math.max(1, this.count >> 1));
    this.delayLoops(body, patience * Math.max(1, this.bcount >> 1));
  }

  /** Concerns only the loops that have been hot, and makes none due sooner. */
  private delayLoops(body: Body, trips: number): void {
    for (const edge of body.instructions) {
      if (edge.op !== Op.BACK_EDGE) continue;
      const left = this.tripsUntilHot(body, edge);
      if (left < trips && (left <= 0 || this.loopsDueAt.has(edge))) this.loopsDueAt.set(edge, edge.trips + trips);
    }
  }

  /** How many more calls a queued method waits for others to join it. */
  get queueCalls(): number {
    return Math.ceil(this.count / 2);
  }

  /** Whether a unit may be replaced for the sake of a callee that has become hot. */
  mayRecompile({ body, bytes }: Unit): boolean {
    return (
      this.options.recompile && bytes <= Recompiling.MAX_BYTES && (this.drops.get(body) ?? 0) < Recompiling.MAX_TIMES
    );
  }

  speculationFailed({ body, index }: SiteFrame): void {
    this.failedLoops.add(body.instructions[index]);
  }

  maySpeculate(loopHead: Instruction): boolean {
    return !this.failedLoops.has(loopHead);
  }
}
