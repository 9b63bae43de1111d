/** The Wasm of one function while it is written: its bytes, its locals, its open scopes and the functions it calls. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import type { Unit } from '../unit.ts';
import { type Locals, typeOf } from './locals.ts';

/** What a function needs from the module that it goes into. */
export interface Linkage {
  /** The index of a function of the interpreter's module. */
  imported(name: string): number;
  /** Whether a method's own code is in this module. */
  holds(method: Method): boolean;
  /** The index of that code, for a call from `caller`. */
  direct(method: Method, caller: Unit): number;
  /** The slot of the module's table that leads to the method's current code. */
  slot(method: Method): number;
  blockType(results: readonly ValueType[]): number;
}

export class FunctionWriter {
  readonly out = new CodeWriter(1024);
  /** What each open `block`, `loop` and `if` is known by, innermost last. */
  readonly scopes: unknown[] = [];
  /** For listings: where the code of each instruction starts. */
  readonly marks: { readonly offset: number; readonly at: SiteFrame }[] = [];
  /** The value that was just stored to its local, and where that store starts and ends. */
  private stored: Node | undefined;
  private storeStart = 0;
  private storeEnd = 0;

  constructor(
    readonly locals: Locals,
    readonly linkage: Linkage,
    private readonly keepsMarks: boolean,
  ) {}

  mark(at: SiteFrame | undefined): void {
    if (this.keepsMarks && at && at !== this.marks.at(-1)?.at) this.marks.push({ offset: this.out.length, at });
  }

  open(opcode: Wasm.BLOCK | Wasm.LOOP | Wasm.IF, name?: unknown, type?: number): void {
    this.out.open(opcode, type);
    this.scopes.push(name);
  }

  close(): void {
    this.out.end();
    this.scopes.pop();
  }

  depthOf(name: unknown): number {
    return this.scopes.length - 1 - this.scopes.lastIndexOf(name);
  }

  /** `isOnlyRead` says that the user reads the value just this once. */
  get(value: Node, isOnlyRead = false): CodeWriter {
    const { out } = this;
    if (value.op === NodeOp.CONST) return this.constant(value);
    if (value !== this.stored || out.length !== this.storeEnd) return out.get(value.local);
    // The value is still on Wasm's stack, so the store can become a `tee`, or go altogether.
    out.length = this.storeStart;
    this.stored = undefined;
    if (!isOnlyRead || value.uses > 1) out.op(Wasm.LOCAL_TEE, value.local);
    const mark = this.marks.at(-1);
    if (mark && mark.offset > out.length) this.marks[this.marks.length - 1] = { ...mark, offset: out.length };
    return out;
  }

  /** Takes a node's result off Wasm's stack. */
  set(value: Node): void {
    const { out } = this;
    if (value.uses === 0) {
      out.byte(Wasm.DROP);
      return;
    }
    this.storeStart = out.length;
    out.set(value.local);
    this.storeEnd = out.length;
    this.stored = value;
  }

  /** The last store must stay: a phi may have been given its local. */
  settle(): void {
    this.stored = undefined;
  }

  call(name: string, opcode = Wasm.CALL): void {
    this.out.op(opcode, this.linkage.imported(name));
  }

  private constant({ kind, operand, bits }: Node): CodeWriter {
    const type = typeOf(kind);
    if (type === ValueType.I32) return this.out.i32(operand);
    return type === ValueType.I64
      ? this.out.i64(bits)
      : this.out.float(type, type === ValueType.F32 ? BigInt(operand) : bits);
  }
}
