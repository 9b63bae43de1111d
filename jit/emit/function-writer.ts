/** The Wasm of one function while it is written: its bytes, its locals, its open blocks and the functions it calls. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import type { Unit } from '../unit.ts';
import { FP, type Locals, typeOf } from './locals.ts';

/** What a function needs from the module that it goes into. */
export interface Linkage {
  /** Where the module's functions are written, one after another. */
  readonly out: CodeWriter;
  /** Whether a method's own code is in this module. */
  holds(method: Method): boolean;
  /** The index of that code, for a call from `caller`. */
  direct(method: Method, caller: Unit): number;
  /** Writes a call of a method's current code, or of a function of the interpreter's module or a helper. */
  call(out: CodeWriter, callee: Method | string, opcode: Wasm): void;
}

/** Blocks around the whole function, which end in the ways out that its sites share. Each takes a site. */
export enum Stub {
  /** This takes two values for the exception's message first. */
  FAIL,
  FAIL_PLAINLY,
  LEAVE,
  /** These go by the status local. */
  LEAVE_WITH_STATUS,
  LEAVE_CALL,
}

export class FunctionWriter {
  readonly out: CodeWriter;
  /** Where the function starts in `out`. */
  readonly start: number;
  /** How many blocks, loops and ifs are open. A label is how many were open around it. */
  depth = 0;
  /** Those that are used, innermost first. */
  readonly stubs: Stub[] = [];
  /** For each branch that nearly always goes one way: twice its offset, plus 1 if it is taken. */
  readonly hints: number[] = [];
  /** For listings: where the code of each instruction starts. */
  readonly marks: { readonly offset: number; readonly at: SiteFrame }[] = [];
  /** The value that was just stored to its local, and where that store starts and ends. */
  private stored: Node | undefined;
  private storeStart = 0;
  private storeEnd = 0;
  private mayDropStore = false;
  private lastMark = 0;

  constructor(
    readonly locals: Locals,
    readonly linkage: Linkage,
  ) {
    this.out = linkage.out;
    this.start = linkage.out.length;
  }

  /** A number that no node has as its `mark`. */
  newMark(): number {
    return ++this.lastMark;
  }

  note(at: SiteFrame | undefined): void {
    if (at && at !== this.marks.at(-1)?.at) this.marks.push({ offset: this.out.length - this.start, at });
  }

  /** Returns its label. */
  open(opcode: Wasm.BLOCK | Wasm.LOOP | Wasm.IF): number {
    this.out.open(opcode);
    return this.depth++;
  }

  openUnlikely(): void {
    this.hint(false);
    this.open(Wasm.IF);
  }

  /** For the branch that is written next. */
  hint(isLikely: boolean): void {
    this.hints.push(2 * (this.out.length - this.start) + (isLikely ? 1 : 0));
  }

  close(): void {
    this.out.end();
    this.depth--;
  }

  jump(opcode: Wasm.BR | Wasm.BR_IF, label: number): void {
    this.out.op(opcode, this.depth - 1 - label);
  }

  jumpToStub(stub: Stub, position: number): void {
    if (!this.stubs.includes(stub)) this.stubs.push(stub);
    this.out.i32(position).op(Wasm.BR, this.depth + this.stubs.indexOf(stub));
  }

  /** `isOnlyRead` says that the user reads the value just this once. */
  get(value: Node, isOnlyRead = false): CodeWriter {
    const { out } = this;
    if (value.op === NodeOp.CONST) return this.constant(value);
    if (value !== this.stored || out.length !== this.storeEnd) return out.get(value.local);
    // The value is still on Wasm's stack, so the store can become a `tee`, or go altogether.
    out.length = this.storeStart;
    this.stored = undefined;
    if (!isOnlyRead || !this.mayDropStore) out.op(Wasm.LOCAL_TEE, value.local);
    if (this.marks.length > 0) this.pullBackMark();
    return out;
  }

  /** Takes a node's result off Wasm's stack. */
  set(value: Node): void {
    if (value.uses === 0) this.out.byte(Wasm.DROP);
    else this.store(value, value.uses === 1);
  }

  reload(value: Node, offset: number): void {
    this.out.get(FP).load(typeOf(value.kind), offset);
    this.store(value, false);
  }

  /** The last store must stay, because other paths join here or a phi has been given its local. */
  settle(): void {
    this.stored = undefined;
  }

  call(name: string, opcode = Wasm.CALL_INDIRECT): void {
    this.linkage.call(this.out, name, opcode);
  }

  private store(value: Node, mayDrop: boolean): void {
    this.storeStart = this.out.length;
    this.storeEnd = this.out.set(value.local).length;
    this.stored = value;
    this.mayDropStore = mayDrop;
  }

  private pullBackMark(): void {
    const { marks } = this;
    const { at, offset } = marks[marks.length - 1];
    marks[marks.length - 1] = { at, offset: Math.min(offset, this.out.length - this.start) };
  }

  private constant({ kind, operand, bits }: Node): CodeWriter {
    const type = typeOf(kind);
    if (type === ValueType.I32) return this.out.i32(operand);
    return type === ValueType.I64
      ? this.out.i64(bits)
      : this.out.float(type, type === ValueType.F32 ? BigInt(operand) : bits);
  }
}
