/** What a virtual call's site has noted of its receivers: two classes, and if the micro tier has run, how often. */

import { CallSite } from '../../../../src/heap/layout.ts';
import { ClassState, type Klass } from '../../../../src/runtime/classes/klass.ts';
import { Method } from '../../../../src/runtime/classes/method.ts';
import type { CompilerEnv } from '../../../../src/runtime/environments.ts';
import type { LinkedCall } from '../../../../src/runtime/linking/linked.ts';
import { selectMethod } from '../../../../src/runtime/linking/lookup.ts';
import { Inlining } from '../../../policy/tuning.ts';

/** A class that a call has met, and the method that it runs for it. */
export interface Receiver {
  readonly klass: Klass;
  readonly target: Method;
  readonly count: number;
}

export function targetFor({ named, method }: LinkedCall, klass: Klass): Method | undefined {
  const isSound = klass.state !== ClassState.LOADED && klass.isSubtypeOf(named as Klass);
  const target = isSound ? selectMethod(klass, method as Method) : undefined;
  return target instanceof Method ? target : undefined;
}

export class ReceiverProfile {
  private readonly all: number;

  private constructor(
    /** One or two, the commoner first. */
    readonly receivers: readonly Receiver[],
    readonly hasMetMore: boolean,
    private readonly others: number,
  ) {
    this.all = receivers.reduce((sum, { count }) => sum + count, others);
  }

  /** Undefined if the call has met no class, or one for which it throws. */
  static at({ memory, classes }: CompilerEnv, site: number, linked: LinkedCall): ReceiverProfile | undefined {
    const word = (offset: number): number => memory.i32[(site + offset) >> 2];
    const receivers: Receiver[] = [];
    if (word(CallSite.CLASS) === CallSite.UNUSED) return undefined;
    for (const [address, count] of [
      [word(CallSite.CLASS), word(CallSite.COUNT)],
      [word(CallSite.SECOND_CLASS), word(CallSite.SECOND_COUNT)],
    ]) {
      if (address === 0) continue;
      const klass = classes.at(address);
      const target = targetFor(linked, klass);
      if (!target) return undefined;
      receivers.push({ klass, target, count: count >>> 0 });
    }
    receivers.sort((a, b) => b.count - a.count);
    return new ReceiverProfile(receivers, word(CallSite.MEGAMORPHIC) !== 0, word(CallSite.OTHER_COUNT) >>> 0);
  }

  /** Whether it has two classes, which run the same method. */
  get isShared(): boolean {
    return this.receivers[0].target === this.receivers.at(1)?.target;
  }

  get common(): Receiver[] {
    const { all } = this;
    return all < Inlining.MIN_COUNT
      ? []
      : this.receivers.filter(({ count }) => count >= all * Inlining.COMMON_RECEIVER);
  }

  /** The share of the calls that go to one of so many targets. */
  shareOf(method: Method, targets: number): number {
    const own = this.receivers.reduce((sum, { target, count }) => sum + (target === method ? count : 0), 0);
    return this.all < Inlining.MIN_COUNT ? 1 / targets : (own || this.others / targets) / this.all;
  }
}
