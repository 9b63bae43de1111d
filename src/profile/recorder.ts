/** Reads a profile out of a VM. The interpreter keeps the counts anyway, so recording costs nothing while it runs. */

import { CallSite, InstructionLayout, MethodLayout } from '../heap/layout.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type CallSiteProfile, codeHash, type LoopProfile, type MethodProfile, type Profile } from './format.ts';

export class ProfileRecorder {
  /** The instructions at which each body has had compiled code start. */
  private readonly entries = new Map<Body, Set<number>>();

  /** Make it before the program runs. */
  constructor(private readonly runtime: Pick<Runtime, 'memory' | 'methods' | 'classes' | 'events'>) {
    runtime.events.on('compiled', ({ body, entry }) => {
      this.entries.set(body, (this.entries.get(body) ?? new Set<number>()).add(entry));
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
    const left = this.runtime.memory.i32[(method.address + MethodLayout.COUNTDOWN) >> 2];
    const calls = method.calls + method.countdown - left;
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
    };
  }

  private loops(body: Body): LoopProfile[] {
    return body.instructions.flatMap(({ op, token, trips, extra, target }, index) => {
      if (op !== Op.BACK_EDGE || token === 0) return [];
      const left = this.runtime.memory.i16[(body.pcOf(index) + InstructionLayout.EXTRA) >> 1];
      const [at, header] = [body.sourceOffset(index), body.sourceOffset(target)];
      return { at, header, trips: trips + extra - left, compiled: this.entries.get(body)?.has(target) ?? false };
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
      return { at: body.sourceOffset(index), receivers, megamorphic };
    });
  }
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
