/** Which tier compiles a method and when, and what compiled code has taught about a method. */

import type { JitOptions } from '../../src/options/jit-options.ts';
import { compileMethodPattern, type MethodMatcher } from '../../src/options/method-pattern.ts';
import type { VmOptions } from '../../src/options/options.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Restraints, SiteFrame, Tier } from '../../src/runtime/engines.ts';
import { FailingGuards } from './failing-guards.ts';
import { DeepRecursion } from './recursion.ts';
import type { Compiled } from './request.ts';
import { Thresholds } from './thresholds.ts';
import { Adapting, Recompiling } from './tuning.ts';

const NEVER = Number.POSITIVE_INFINITY;

export function matcherOf(pattern: string | undefined): ((method: Method) => boolean) | undefined {
  if (pattern === undefined) return undefined;
  const matches: MethodMatcher = compileMethodPattern(pattern);
  return ({ owner, name, descriptor }) => matches(owner.name, name, descriptor);
}

export class Policy {
  readonly micro: Thresholds;
  readonly opt: Thresholds;
  /** Those of the first compilation. */
  readonly first: Thresholds;
  /** Why a tier has given up on a method. */
  readonly failures: Readonly<Record<Tier, WeakMap<Method, string>>> = { micro: new WeakMap(), opt: new WeakMap() };
  readonly recursion: DeepRecursion;
  readonly failingGuards: FailingGuards;
  restraints: Restraints | undefined;
  /** A method that is no leaf yet may become one as it is linked. A leaf stays one until code is withdrawn. */
  knownLeaves = new WeakSet<Body>();
  private readonly options: JitOptions;
  private readonly tiers: JitOptions['tier'];
  private readonly only: ((method: Method) => boolean) | undefined;
  private readonly exclude: ((method: Method) => boolean) | undefined;
  private readonly failedLoops = new WeakSet<Instruction>();
  private readonly misguessedLoops = new WeakSet<Instruction>();

  constructor({ jit, mode, stress }: Pick<VmOptions, 'jit' | 'mode' | 'stress'>) {
    const isEager = mode === 'compile';
    const first = (): Thresholds => new Thresholds(isEager ? 0 : jit.count, isEager ? 0 : jit.bcount, Adapting.micro);
    this.tiers = isEager && jit.tier === 'tiered' ? 'opt' : jit.tier;
    this.micro = first();
    this.opt = this.tiers === 'opt' ? first() : new Thresholds(jit['opt-count'], jit['opt-bcount'], Adapting.opt);
    this.first = this.tiers === 'opt' ? this.opt : this.micro;
    this.recursion = new DeepRecursion(stress.deopt);
    const failures = Math.min(Recompiling.GUARD_FAILURES, this.first.count + 1);
    this.failingGuards = new FailingGuards(jit['caught-checks'] ? failures : NEVER);
    this.options = jit;
    this.only = matcherOf(jit.only);
    this.exclude = matcherOf(jit.exclude);
  }

  isExcluded(method: Method): boolean {
    return this.only?.(method) === false || this.exclude?.(method) === true || !!this.restraints?.withholds(method);
  }

  get showsThrows(): boolean {
    return this.restraints?.showsThrows === true;
  }

  /** The micro tier also takes what the optimiser has given up on. */
  mayUse(tier: Tier, method: Method): boolean {
    if (method.native || this.failures[tier].has(method) || this.isExcluded(method)) return false;
    return tier === 'opt' ? this.tiers !== 'micro' : this.tiers !== 'opt' || this.failures.opt.has(method);
  }

  /** Why a method is never compiled, if it is not. */
  refusal(method: Method): string | undefined {
    if (method.native) return 'it is native';
    if (this.isExcluded(method)) return 'the `only` or `exclude` option leaves it out';
    return this.mayUse('opt', method) ? undefined : this.failures.micro.get(method);
  }

  /** Zero or less if the tier should compile the method now. None does before the first compilation is due. */
  callsUntil(tier: Tier, method: Method): number {
    return this.mayUse(tier, method) ? Math.max(this.first.callsLeft(method), this[tier].callsLeft(method)) : NEVER;
  }

  tripsUntil(tier: Tier, body: Body, edge: Instruction): number {
    if (!this.mayUse(tier, body.method)) return NEVER;
    return Math.max(this.first.tripsLeft(body, edge), this[tier].tripsLeft(body, edge));
  }

  loopedHot(tier: Tier, method: Method): void {
    this.first.loopedHot(method);
    this[tier].loopedHot(method);
  }

  /** Whether a unit may be replaced for the sake of a callee that has become hot. */
  mayRecompile({ body, bytes }: Compiled): boolean {
    return this.options.recompile && bytes <= Recompiling.MAX_BYTES && this.opt.dropsOf(body) < Recompiling.MAX_TIMES;
  }

  /** A guess is a check that not every trip makes. Its failure says nothing of the others. */
  speculationFailed({ body, index }: SiteFrame, wasGuess: boolean): void {
    (wasGuess ? this.misguessedLoops : this.failedLoops).add(body.instructions[index]);
  }

  mayGuess(loopHead: Instruction): boolean {
    return this.maySpeculate(loopHead) && !this.misguessedLoops.has(loopHead);
  }

  maySpeculate(loopHead: Instruction): boolean {
    return !this.failedLoops.has(loopHead);
  }
}
