/** Reads a profile out of a VM. The first two tiers keep the counts anyway, so recording costs nothing while it runs. */

import { CallSite } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { callsOf, tripsOf } from '../runtime/code/countdowns.ts';
import { Op } from '../runtime/code/instruction.ts';
import type { Runtime } from '../runtime/runtime.ts';
import {
  type BranchProfile,
  type CallSiteProfile,
  codeHash,
  type LoopProfile,
  type MethodProfile,
  type Profile,
} from './format.ts';

type Parts = 'memory' | 'methods' | 'classes' | 'events' | 'options' | 'compiler';

export class ProfileRecorder {
  /** The instructions at which each body has had compiled code start, by the tier that counts as compiled. */
  private readonly entries = new WeakMap<Body, Set<number>>();

  /** Make it before the program runs. */
  constructor(private readonly runtime: Pick<Runtime, Parts>) {
    const note = (body: Body, entry: number): void => {
      this.entries.set(body, (this.entries.get(body) ?? new Set<number>()).add(entry));
    };
    // A profile calls a method compiled if it reached the run's top tier.
    const isMicroTop = runtime.options.jit.tier === 'micro';
    runtime.events.on('compiled', ({ tier, body, entry }) => {
      if (tier === 'opt' || isMicroTop) note(body, entry);
    });
    if (isMicroTop) runtime.events.on('osrEntered', note);
    // A leaf that the micro tier copies into its callers gets no code of its own, however hot it is.
    runtime.events.on('inlined', (callee) => {
      const { tier, 'opt-count': count } = runtime.options.jit;
      if (tier === 'tiered' && callsOf(runtime.memory, callee) >= count) note(callee.body as Body, 0);
    });
  }

  profile(): Profile {
    const methods = this.runtime.methods.all.filter(({ owner }) => !owner.hidden);
    return { methods: methods.flatMap((method) => this.of(method) ?? []) };
  }

  /** Undefined if the method has no bytecode, or has not run. */
  of(method: Method): MethodProfile | undefined {
    const { body, info, owner, name, descriptor } = method;
    if (!body?.code || !info.code) return undefined;
    const calls = callsOf(this.runtime.memory, method);
    const arrivals = this.runtime.compiler?.arrivals(body);
    if (calls <= 0 && !this.entries.has(body)) return undefined;
    return {
      class: owner.name,
      name,
      descriptor,
      codeHash: codeHash(info.code),
      calls: Math.max(0, calls),
      compiled: this.entries.get(body)?.has(0) ?? false,
      reached: reachedStretches(body),
      loops: this.loops(body),
      callSites: this.callSites(body),
      ...(arrivals && { branches: branchesOf(body, arrivals) }),
    };
  }

  private loops(body: Body): LoopProfile[] {
    return body.instructions.flatMap(({ op, executed, target }, index) => {
      if (op !== Op.BACK_EDGE || !executed) return [];
      const [at, header] = [body.sourceOffset(index), body.sourceOffset(target)];
      const trips = tripsOf(this.runtime.memory, body, index);
      return { at, header, trips, compiled: this.entries.get(body)?.has(target) ?? false };
    });
  }

  private callSites(body: Body): CallSiteProfile[] {
    const { memory, classes } = this.runtime;
    return body.instructions.flatMap(({ callSite }, index) => {
      const word = (offset: number): number => memory.i32[(callSite + offset) >> 2];
      if (callSite === 0 || word(CallSite.CLASS) === CallSite.UNUSED) return [];
      const seen = [word(CallSite.CLASS), word(CallSite.SECOND_CLASS)].filter(Boolean).map((it) => classes.at(it));
      // A hidden class has no name that another run could find it by.
      const receivers = seen.filter(({ hidden }) => !hidden).map(({ name }) => name);
      const megamorphic = word(CallSite.MEGAMORPHIC) !== 0 || receivers.length < seen.length;
      const counts = [CallSite.COUNT, CallSite.SECOND_COUNT, CallSite.OTHER_COUNT].map((offset) => word(offset) >>> 0);
      const all = counts.reduce((sum, count) => sum + count);
      const named = counts.filter((_, at) => seen[at]?.hidden === false);
      const others = named.reduce((rest, count) => rest - count, all);
      return { at: body.sourceOffset(index), receivers, megamorphic, ...(all > 0 && { counts: [...named, others] }) };
    });
  }
}

/** A jump whose next instruction is the target of another is left out, since the count there is of both. */
function branchesOf(body: Body, arrivals: readonly number[]): BranchProfile[] {
  return body.instructions.flatMap(({ op, isAdded }, index, all) => {
    if (op !== Op.BRANCH || isAdded || all[index + 1].isTarget || arrivals[index] === 0) return [];
    const notTaken = arrivals[index + 1];
    return { at: body.sourceOffset(index), taken: Math.max(0, arrivals[index] - notTaken), notTaken };
  });
}

function reachedStretches(body: Body): [number, number][] {
  const stretches: [number, number][] = [];
  let open: [number, number] | undefined;
  for (const [index, { isAdded, executed }] of body.instructions.entries()) {
    if (isAdded) continue;
    const offset = body.sourceOffset(index);
    // The copies of a subroutine go back over the same offsets.
    if (!executed) open = undefined;
    else if (open && offset > open[1]) open[1] = offset;
    else {
      open = [offset, offset];
      stretches.push(open);
    }
  }
  return stretches;
}
