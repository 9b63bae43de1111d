/** Decides which calls are inlined. Sizes are in instructions, and leave out what is left to the interpreter. */

import { isMeantToInline } from '../../../../src/runtime/classes/marks.ts';
import type { Method } from '../../../../src/runtime/classes/method.ts';
import type { Body } from '../../../../src/runtime/code/body.ts';
import { callsOf } from '../../../../src/runtime/code/countdowns.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { Inlining } from '../../../policy/tuning.ts';
import type { Frame, Invocation } from './frame.ts';
import type { Frequencies } from './frequencies.ts';

export class Inliner {
  private spent = 0;
  private accepted = 0;
  private readonly calls = new Map<Body, number>();
  private allowance: number | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly frequencies: Frequencies,
  ) {}

  get budget(): number {
    const { options, body } = this.compilation;
    this.allowance ??= Math.floor(
      (options['inline-growth'] * Math.max(Inlining.MIN_ROOT_SIZE, this.sizeOf(body, body.instructions.length))) / 100,
    );
    return Math.min(options['inline-budget'], this.allowance) - this.spent;
  }

  accepts(call: Invocation, body: Body, isInLoop: boolean): boolean {
    const { compilation } = this;
    const { runtime, options } = compilation;
    if (!options.inline || !body.code) return false;
    this.frequencies.read(body);
    const size = this.sizeOf(body, options['inline-size']);
    const isForced = this.isForced(call.frame, body, size);
    const refusal = isForced ? undefined : this.refusal(call, body, size, isInLoop);
    if (refusal) {
      if (compilation.commentary) compilation.remark(`${body.method} is not inlined: ${refusal}`);
      return false;
    }
    this.accepted++;
    compilation.unit.inlined.push(body.method);
    this.spent += isForced || (size <= Inlining.TRIVIAL_SIZE && this.callsIn(body) === 0) ? size >> 2 : size;
    compilation.applies(Use.inline, '% is inlined', body.method);
    runtime.events.emit('inlined', body.method, compilation.body.method);
    return true;
  }

  /** Such a method mostly folds away, so it is charged like a trivial one. */
  private isForced(frame: Frame, body: Body, size: number): boolean {
    const { compilation } = this;
    const { options, policy } = compilation;
    if (size > options['inline-size'] || frame.depth >= Inlining.MAX_FORCED_DEPTH || options.shape === 'small')
      return false;
    if (this.spent >= 2 * options['inline-budget'] || !isMeantToInline(body.method)) return false;
    return (
      !body.intrinsic &&
      !policy.isExcluded(body.method) &&
      compilation.applies(Use['forced-inlining'], 'marked for inlining')
    );
  }

  private refusal(call: Invocation, body: Body, size: number, isInLoop: boolean): string | undefined {
    const { frame } = call;
    const { options, policy } = this.compilation;
    let recursion = 0;
    let depth = 0;
    for (let outer: Frame | undefined = frame; outer; outer = outer.caller) {
      if (outer.body === body) recursion++;
      if (outer.caller && !isMeantToInline(outer.body.method)) depth++;
    }
    if (body.intrinsic) return 'it starts with a template';
    if (policy.isExcluded(body.method)) return 'it is excluded';
    // Only a chain with no forks goes deeper, so that the code grows by one copy for each level.
    const isChain = this.compilation.unit.isDeep && this.accepted === frame.depth && this.callsIn(body) === 1;
    const mostNested = isChain ? Inlining.MAX_DEEP_RECURSION : Inlining.MAX_RECURSION;
    if (depth >= Inlining.MAX_DEPTH || recursion >= mostNested) return 'too deep';
    const frequency = this.frequencies.of(call);
    if (recursion > 1 && !isChain && (frequency ?? 1) < Inlining.RARE_RECURSION) return 'too rare to recurse';
    const isWanted = (frequency ?? 1) >= Inlining.RARE || this.callsIn(body) === 0;
    if (size <= Inlining.TRIVIAL_SIZE && isWanted && this.spent < options['inline-budget']) return undefined;
    if (options.shape === 'small') return 'the shape is small';
    if (size > this.budget) return 'the budget is spent';
    if (size > options['inline-size']) return 'too large';
    const percent = frequency === undefined ? undefined : Math.round(100 * frequency);
    if (frequency !== undefined && this.compilation.applies(Use['inline-counts'], 'made % times in 100', percent)) {
      if (frequency < Inlining.RARE || size > Inlining.SIZE_PER_CALL * (Inlining.SIZE_BONUS + frequency))
        return 'too rare for its size';
      // Its own code tells how much it would bring with it.
      const isBulky = this.compilation.bytesOf(body) > Inlining.BYTES_PER_CALL * Math.max(1, frequency);
      return isBulky && recursion === 0 ? 'its own code is large' : undefined;
    }
    const heat = this.heatOf(body.method);
    const limit = options['inline-size'] / (isInLoop || recursion > 0 ? 1 : 2);
    if (heat >= Inlining.HOT) return size <= limit ? undefined : 'too large';
    // Where nothing has run yet, size is all there is to go by.
    if (size <= Inlining.SMALL_SIZE && (heat >= Inlining.WARM || !frame.prunes)) return undefined;
    if (isInLoop) this.compilation.unit.awaited.push(body.method);
    return 'not hot yet';
  }

  /** How many of its call instructions have run. */
  private callsIn(body: Body): number {
    let calls = this.calls.get(body);
    if (calls === undefined) {
      calls = body.instructions.filter(({ executed, linked }) => executed && linked?.form === 'call').length;
      this.calls.set(body, calls);
    }
    return calls;
  }

  /** Its calls, as a share of the optimiser's threshold. */
  private heatOf(method: Method): number {
    const { runtime, policy } = this.compilation;
    return method.calls > 0 ? callsOf(runtime.memory, method) / Math.max(1, policy.opt.count) : 0;
  }

  /** Counting stops soon after `limit`. */
  private sizeOf({ instructions }: Body, limit: number): number {
    if (instructions.length <= Inlining.TRIVIAL_SIZE || !this.compilation.prunes || !instructions[1].executed)
      return instructions.length;
    const enough = Math.max(limit, Inlining.TRIVIAL_SIZE);
    let size = 0;
    for (let at = 0; at < instructions.length && size <= enough; at++) if (instructions[at].executed) size++;
    return size;
  }
}
