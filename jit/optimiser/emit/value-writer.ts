/** Moves the graph's values between their Wasm locals and Wasm's stack, and leaves out the stores that need not be. */

import type { CodeWriter } from '../../../src/wasm/code-writer.ts';
import { Wasm } from '../../../src/wasm/opcodes.ts';
import { FP, FunctionWriter, type Linkage, typeOf } from '../../code/function-writer.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import type { Locals } from './locals.ts';
import type { Ranges } from './ranges.ts';

export class ValueWriter extends FunctionWriter {
  /** The value that was just stored to its local, and where that store starts and ends. */
  private stored: Node | undefined;
  private storeStart = 0;
  private storeEnd = 0;
  private mayDropStore = false;

  constructor(
    linkage: Linkage,
    override readonly locals: Locals,
    private readonly ranges: Ranges,
  ) {
    super(linkage, locals);
  }

  localOf({ id }: Node): number {
    return this.locals.of[id];
  }

  isUsed({ id }: Node): boolean {
    return this.ranges.uses[id] > 0;
  }

  /** `isOnlyRead` says that the user reads the value just this once. */
  get(value: Node, isOnlyRead = false): CodeWriter {
    const { out } = this;
    if (value.op === NodeOp.CONST) return this.constant(value.kind, value.operand, value.bits);
    if (value !== this.stored || out.length !== this.storeEnd) return out.get(this.localOf(value));
    // The value is still on Wasm's stack, so the store can become a `tee`, or go altogether.
    out.length = this.storeStart;
    this.stored = undefined;
    if (!isOnlyRead || !this.mayDropStore) out.op(Wasm.LOCAL_TEE, this.localOf(value));
    if (this.marks.length > 0) this.pullBackMark();
    return out;
  }

  /** Takes a node's result off Wasm's stack. */
  set(value: Node): void {
    if (!this.isUsed(value)) this.out.byte(Wasm.DROP);
    else this.store(value, this.ranges.uses[value.id] === 1);
  }

  reload(value: Node, offset: number): void {
    this.out.get(FP).load(typeOf(value.kind), offset);
    this.store(value, false);
  }

  /** The last store must stay, because other paths join here or a phi has been given its local. */
  settle(): void {
    this.stored = undefined;
  }

  private store(value: Node, mayDrop: boolean): void {
    this.storeStart = this.out.length;
    this.storeEnd = this.out.set(this.localOf(value)).length;
    this.stored = value;
    this.mayDropStore = mayDrop;
  }

  private pullBackMark(): void {
    const { marks } = this;
    const { at, offset } = marks[marks.length - 1];
    marks[marks.length - 1] = { at, offset: Math.min(offset, this.out.length - this.start) };
  }
}
