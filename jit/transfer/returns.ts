/**
 * Lets the frames that deep recursion has unwound return into compiled code. That code is entered as a loop is, at the
 * instruction after the call. The interpreter finds it in a small table, which this keeps: see `ReturnEntry`.
 */

import { EngineStack, Frame, Region, ReturnEntry } from '../../src/heap/layout.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import type { CodeCache } from '../code/code-cache.ts';

export class Returns {
  /** Changes whenever there is new code, which a frame might return into. */
  version = 0;
  private isEmpty = true;

  constructor(
    private readonly i32: Int32Array,
    private readonly cache: Pick<CodeCache, 'optimised'>,
  ) {}

  /** The link for the callee of a frame that is being unwound. */
  linkTo({ body, index }: SiteFrame): number {
    const unit = this.cache.optimised(body, index + 1);
    if (!unit) return body.pcOf(index);
    const link = body.pcOf(index) + Frame.RETURNS_INTO_CODE;
    const entry = Region.RETURN_ENTRIES + ((2 * link) & ReturnEntry.MASK);
    this.i32[(entry + ReturnEntry.LINK) >> 2] = link;
    this.i32[(entry + ReturnEntry.CODE) >> 2] = unit.index;
    this.i32[(entry + ReturnEntry.METHOD) >> 2] = body.method.address;
    this.i32[(entry + ReturnEntry.FRAME_BYTES) >> 2] = unit.frameBytes + EngineStack.INTERPRETER_COST;
    this.isEmpty = false;
    return link;
  }

  /** Some code has been dropped. Frames whose entry is gone go on in the interpreter. */
  forget(): void {
    const first = Region.RETURN_ENTRIES >> 2;
    if (!this.isEmpty) this.i32.fill(0, first, first + ((ReturnEntry.MASK + ReturnEntry.SIZE) >> 2));
    this.isEmpty = true;
  }
}
