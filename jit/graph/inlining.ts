/** Decides which calls are inlined. Sizes are in instructions, and leave out what is left to the interpreter. */

import { MethodLayout } from '../../src/heap/layout.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Compilation, Use } from '../compilation.ts';
import type { Frame } from './frame.ts';

/** About the size of the call itself, so inlining costs nothing. */
const TRIVIAL_SIZE = 12;
/** The most for a callee that is only warm. */
const SMALL_SIZE = 40;
const HOT = 1 / 4;
const WARM = 1 / 16;
const MAX_DEPTH = 12;
/** How many frames of one method may be nested. */
const MAX_RECURSION = 3;
/** The growth factor counts a smaller method as this large. */
const MIN_ROOT_SIZE = 80;

export class Inliner {
  private spent = 0;
  private allowance: number | undefined;

  constructor(private readonly compilation: Compilation) {}

  private get budget(): number {
    const { options, body } = this.compilation;
    this.allowance ??= Math.floor(
      (options['inline-growth'] * Math.max(MIN_ROOT_SIZE, this.sizeOf(body, body.instructions.length))) / 100,
    );
    return Math.min(options['inline-budget'], this.allowance) - this.spent;
  }

  accepts(frame: Frame, body: Body, isInLoop: boolean): boolean {
    const { compilation } = this;
    const { runtime, options } = compilation;
    if (!options.inline || !body.code) return false;
    const size = this.sizeOf(body, options['inline-size']);
    const refusal = this.refusal(frame, body, size, isInLoop);
    if (refusal) {
      if (compilation.commentary) compilation.remark(`${body.method} is not inlined: ${refusal}`);
      return false;
    }
    this.spent += size > TRIVIAL_SIZE ? size : size >> 2;
    compilation.applies(Use.inline, '% is inlined', body.method);
    runtime.events.emit('inlined', body.method, compilation.body.method);
    return true;
  }

  private refusal(frame: Frame, body: Body, size: number, isInLoop: boolean): string | undefined {
    const { options, policy } = this.compilation;
    let recursion = 0;
    for (let outer: Frame | undefined = frame; outer; outer = outer.caller) if (outer.body === body) recursion++;
    if (body.intrinsic) return 'it starts with a template';
    if (policy.isExcluded(body.method)) return 'it is excluded';
    if (frame.depth >= MAX_DEPTH || recursion >= MAX_RECURSION) return 'too deep';
    if (size <= TRIVIAL_SIZE && this.spent < 2 * options['inline-budget']) return undefined;
    if (options.shape === 'small') return 'the shape is small';
    if (size > this.budget) return 'the budget is spent';
    if (size > options['inline-size']) return 'too large';
    const heat = this.heatOf(body.method);
    const limit = options['inline-size'] / (isInLoop || recursion > 0 ? 1 : 2);
    if (heat >= HOT) return size <= limit ? undefined : 'too large';
    // Where nothing has run yet, size is all there is to go by.
    if (size <= SMALL_SIZE && (heat >= WARM || !frame.prunes)) return undefined;
    if (isInLoop) this.compilation.unit.awaited.push(body.method);
    return 'not hot yet';
  }

  /** Its interpreted calls, as a share of the threshold. */
  private heatOf(method: Method): number {
    const { runtime, options } = this.compilation;
    const left = runtime.memory.i32[(method.address + MethodLayout.COUNTDOWN) >> 2];
    return method.calls > 0 ? (method.calls + method.countdown - left) / Math.max(1, options.count) : 0;
  }

  /** Counting stops soon after `limit`. */
  private sizeOf({ instructions }: Body, limit: number): number {
    if (instructions.length <= TRIVIAL_SIZE || !this.compilation.prunes || !instructions[1].executed)
      return instructions.length;
    const enough = Math.max(limit, TRIVIAL_SIZE);
    let size = 0;
    for (let at = 0; at < instructions.length && size <= enough; at++) if (instructions[at].executed) size++;
    return size;
  }
}
