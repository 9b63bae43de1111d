/** Decides which calls are inlined. Sizes are in instructions, and leave out what is left to the interpreter. */

import { MethodLayout } from '../../src/heap/layout.ts';
import { ClassState } from '../../src/runtime/classes/klass.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Compilation } from '../compilation.ts';
import type { Frame } from './frame.ts';

/** About the size of the call itself, so inlining costs nothing. */
const TRIVIAL_SIZE = 12;
/** The most for a callee that is not hot, or a call that is in no loop and no small method. */
const SMALL_SIZE = 40;
const MAX_DEPTH = 12;
/** How many frames of one method may be nested. */
const MAX_RECURSION = 3;
/** The growth factor counts a smaller method as this large. */
const MIN_ROOT_SIZE = 80;

export class Inliner {
  private budget: number;

  constructor(private readonly compilation: Compilation) {
    const { options, body } = compilation;
    const grown = (options['inline-growth'] * Math.max(MIN_ROOT_SIZE, this.sizeOf(body))) / 100;
    this.budget = Math.min(options['inline-budget'], grown);
  }

  /** The callee's body, if it is to be inlined into `frame`. */
  choose(frame: Frame, callee: Method, isInLoop: boolean): Body | undefined {
    const { compilation } = this;
    const { runtime, options } = compilation;
    if (!options.inline || !callee.info.code || callee.owner.state === ClassState.LOADED) return undefined;
    const body = runtime.methods.bodyOf(callee);
    const size = this.sizeOf(body);
    const refusal = this.refusal(frame, body, size, isInLoop);
    if (refusal) {
      compilation.remark(frame.at(), `${callee} is not inlined: ${refusal}`);
      return undefined;
    }
    this.budget -= size > TRIVIAL_SIZE ? size : size / 4;
    compilation.applies('inline', frame.at(), `${callee} is inlined`);
    runtime.events.emit('inlined', callee, compilation.body.method);
    return body;
  }

  private refusal(frame: Frame, body: Body, size: number, isInLoop: boolean): string | undefined {
    const { options, policy } = this.compilation;
    let recursion = 0;
    for (let outer: Frame | undefined = frame; outer; outer = outer.caller) if (outer.body === body) recursion++;
    if (!body.code || body.intrinsic) return 'it has no bytecode to inline';
    if (policy.isExcluded(body.method)) return 'it is excluded';
    if (frame.depth >= MAX_DEPTH || recursion >= MAX_RECURSION) return 'too deep';
    if (size <= TRIVIAL_SIZE && this.budget > -options['inline-budget']) return undefined;
    if (options.shape === 'small') return 'the shape is small';
    if (size > this.budget) return 'the budget is spent';
    const isHot = this.isHot(body.method);
    const limit = isHot
      ? options['inline-size'] / (isInLoop || recursion > 0 ? 1 : 2)
      : Math.min(SMALL_SIZE, options['inline-size']);
    if (size <= limit) return undefined;
    if (isHot || !isInLoop || size > options['inline-size']) return 'too large';
    this.compilation.unit.awaited.push(body.method);
    return 'not hot yet';
  }

  private isHot(method: Method): boolean {
    const { runtime, options } = this.compilation;
    const left = runtime.memory.i32[(method.address + MethodLayout.COUNTDOWN) >> 2];
    return method.calls > 0 && 4 * (method.calls + method.countdown - left) >= options.count;
  }

  private sizeOf({ instructions }: Body): number {
    if (!this.compilation.prunes || !instructions[1].executed) return instructions.length;
    let size = 0;
    for (const instruction of instructions) if (instruction.executed) size++;
    return size;
  }
}
