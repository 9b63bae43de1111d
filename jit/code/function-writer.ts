/** The Wasm of one function while either compiler writes it: its bytes, its open blocks and the functions it calls. */

import type { Method } from '../../src/runtime/classes/method.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import { Head, Row } from '../../src/runtime/code/rows.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, Use } from './compilation.ts';
import type { Unit } from './unit.ts';
import type { WasmLocals } from './wasm-locals.ts';

/** The parameters after the three argument slots. The method's record is not needed, so its local holds a status. */
export const FP = 3;
export const STATUS = 4;

const { I32, I64 } = ValueType;
/** The module's second type, which is that of the block for `Stub.FAIL`. */
export const FAIL_TYPE = { index: 1, params: [], results: [I32, I32, I32] } as const;

export function typeOf(kind: Kind): ValueType {
  if (kind === 'A' || kind === 'I') return I32;
  if (kind === 'J') return I64;
  return kind === 'F' ? ValueType.F32 : ValueType.F64;
}

/** One with no lock to take and no template to try first. */
function isPlainNative({ body }: Method): boolean {
  return body !== undefined && (body.read(1, Row.HEAD) & Head.OP) === Op.NATIVE;
}

/** What a function needs from the module that it goes into. */
export interface Linkage {
  /** Where the module's functions are written, one after another. */
  readonly out: CodeWriter;
  /** Whether a method's own code is in this module. */
  holds(method: Method): boolean;
  /** The index of that code, for a call from `caller`. */
  direct(method: Method, caller: Unit): number;
  /** The slot in the module's table of a method's current code, or of a function that takes the same. */
  slotOf(callee: Method | string): number;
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

/** For listings: where the code of an instruction starts. */
export interface Mark {
  readonly offset: number;
  readonly at: SiteFrame;
}

export interface WrittenFunction {
  /** Where all but its prologue lies in `Linkage.out`. */
  readonly start: number;
  readonly end: number;
  readonly locals: readonly ValueType[];
  readonly hints: readonly number[];
  readonly marks: readonly Mark[];
  /** The prologue depends on the rest of the module, so it is written last, into an empty `out`. Gives its hints. */
  writePrologue(out: CodeWriter): number[];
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
  readonly marks: Mark[] = [];

  constructor(
    readonly linkage: Linkage,
    readonly locals: WasmLocals,
  ) {
    this.out = linkage.out;
    this.start = linkage.out.length;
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

  call(name: string, opcode = Wasm.CALL_INDIRECT): void {
    this.linkage.call(this.out, name, opcode);
  }

  /** Calls a known method, whose record's address is the last argument on Wasm's stack. */
  callMethod(target: Method, compilation: Compilation): void {
    const { out, linkage } = this;
    if (linkage.holds(target) && compilation.applies(Use['direct-calls'], 'called directly')) {
      out.op(Wasm.CALL, linkage.direct(target, compilation.unit));
    } else if (isPlainNative(target) && compilation.applies(Use['direct-natives'], 'the native is called directly')) {
      this.call('core_call_native');
    } else linkage.call(out, target, Wasm.CALL_INDIRECT);
  }

  /** A float is given by `operand` and a double by `bits`, which hold their bits. */
  constant(kind: Kind, operand: number, bits: bigint): CodeWriter {
    const type = typeOf(kind);
    if (type === I32) return this.out.i32(operand);
    return type === I64 ? this.out.i64(bits) : this.out.float(type, type === ValueType.F32 ? BigInt(operand) : bits);
  }

  /** Turns the value on Wasm's stack into the 64 bits that a method returns. There is none for void. */
  toBits(kind: Kind): void {
    if (kind === 'V') this.out.byte(Wasm.I64_CONST).byte(0);
    else if (kind === 'J' || kind === 'D') this.out.reinterpret(typeOf(kind), I64);
    else this.out.reinterpret(typeOf(kind), I32).byte(Wasm.I64_EXTEND_I32_U);
  }

  fromBits(kind: Kind): void {
    if (kind === 'J' || kind === 'D') this.out.reinterpret(I64, typeOf(kind));
    else this.out.byte(Wasm.I32_WRAP_I64).reinterpret(I32, typeOf(kind));
  }
}
