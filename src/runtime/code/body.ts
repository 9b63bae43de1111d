import { u2 } from '../../classfile/big-endian.ts';
import type { Code } from '../../classfile/class-file.ts';
import { MNEMONICS, Opcode } from '../../classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../classfile/stack-effects.ts';
import { Frame, InstructionLayout } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Method } from '../classes/method.ts';
import type { JavaError } from '../java-error.ts';
import type { Pc } from '../protocol.ts';
import { Instruction, isCall, Op, type SwitchTable } from './instruction.ts';
import { bytesOfKind } from './kinds.ts';
import { Liveness, type Local } from './liveness.ts';
import { ADDED_TEMPLATES, Head, kindIn, opcodeIn, Row } from './rows.ts';
import { stackShapes } from './stack-shapes.ts';

const DOUBLE_ONE_BITS = 0x3ff0000000000000n;

/** The template that stands in for a method of the library. */
export interface Intrinsic {
  readonly template: string;
  /**
   * A complete template is the whole method. Any other makes an attempt: it gives zero, having changed nothing, to have
   * the method's own code run, and otherwise the result.
   */
  readonly isComplete: boolean;
  /** Whether it is an attempt at a boolean. That gives 2 for false, so only its lowest bit is the result. */
  readonly isNarrowed: boolean;
}

/** A method's lowered code and the shape of its frame. Objects and analyses wait until a collection or the JIT asks. */
export class Body {
  /** The number of instructions. */
  length = 0;
  /** Where their rows start, as an index of words in the VM's memory. */
  rows = 0;
  switches: SwitchTable[] | undefined = undefined;
  /** What each `invokedynamic` and each call of a method handle was linked to, by its index. */
  targets: Map<number, Method | JavaError> | undefined = undefined;
  /** Undefined until `instructions` is read. From then on they hold the counts, and the interpreter tells them of its own. */
  objects: Instruction[] | undefined = undefined;
  /** The offset of the frame's header, which follows the arguments. */
  readonly header: number;
  readonly stackBase: number;
  readonly frameBytes: number;
  /** The address of the interpreter's copy of the instructions, or 0 before the first interpreted call. */
  address = 0;
  /** Gives, for each instruction, the locals that a debugger may read there. They count as live, so each must be assigned. */
  keptLocals: ((body: Body) => readonly (readonly Local[])[] | undefined) | undefined;
  private shapes: (string | undefined)[] | undefined;
  private live: Liveness | undefined;

  constructor(
    private readonly memory: Memory,
    /** A live update hands the body over to a copy of the method. */
    public method: Method,
    /** The bytecode, with its subroutines inlined. Undefined where there is none to run. */
    readonly code: Code | undefined,
    readonly intrinsic: Intrinsic | undefined,
  ) {
    this.header = method.argumentBytes;
    this.stackBase = Math.max(this.header, 4 * (code?.maxLocals ?? 0)) + Frame.HEADER_BYTES;
    // Lowering pushes up to two slots of its own, and an intrinsic pushes the arguments.
    this.frameBytes = this.stackBase + Math.max(4 * (code?.maxStack ?? 0), intrinsic ? this.header : 0) + 8;
  }

  get instructions(): readonly Instruction[] {
    if (!this.objects) {
      this.objects = [];
      for (let index = 0; index < this.length; index++) this.objects.push(this.objectFor(index));
    }
    return this.objects;
  }

  /** Frees what can be made again. The counts and the compilers' links go with it. */
  forgetObjects(): void {
    this.objects = undefined;
    this.shapes = undefined;
    this.live = undefined;
  }

  /** One word of an instruction's row. */
  read(index: number, word: Row): number {
    return this.memory.i32[this.rows + index * Row.WORDS + word];
  }

  /** The interpreter's token for an instruction alone, or 0 while it has none. */
  tokenAt(index: number): number {
    return this.read(index, Row.HEAD) >> Head.TOKEN_SHIFT;
  }

  /** For an OPERATION or a BRANCH. */
  templateAt(index: number): string {
    const head = this.read(index, Row.HEAD);
    if (!(head & Head.ADDED)) return MNEMONICS[opcodeIn(head)];
    return ADDED_TEMPLATES[this.read(index, Row.EXTRA)] || (this.intrinsic as Intrinsic).template;
  }

  casesAt(index: number): SwitchTable {
    return (this.switches as SwitchTable[])[this.read(index, Row.EXTRA)];
  }

  /** For a CONST of a long or a double, which no row has room for. */
  bitsAt(index: number): bigint {
    const { bytes, pool } = this.code as Code;
    const offset = this.read(index, Row.OFFSET);
    if (bytes[offset] === Opcode.ldc2_w) return (pool.get(u2(bytes, offset + 1)) as { bits: bigint }).bits;
    if (bytes[offset] === Opcode.dconst_1) return DOUBLE_ONE_BITS;
    return bytes[offset] === Opcode.lconst_1 ? 1n : 0n;
  }

  setExecuted(index: number): void {
    this.memory.i32[this.rows + index * Row.WORDS + Row.HEAD] |= Head.EXECUTED;
    if (this.objects) this.objects[index].executed = true;
  }

  setCallSite(index: number, site: number): void {
    this.memory.i32[this.rows + index * Row.WORDS + Row.EXTRA] = site;
    if (this.objects) this.objects[index].callSite = site;
  }

  localOffset(slot: number): number {
    return 4 * slot < this.header ? 4 * slot : 4 * slot + Frame.HEADER_BYTES;
  }

  /** The interpreter's position at an instruction. */
  pcOf(index: number): Pc {
    return (this.address + index * InstructionLayout.SIZE) as Pc;
  }

  /** Takes a link too, whose low bits may hold a flag. */
  indexOf(pc: number): number {
    return ((pc - this.address) / InstructionLayout.SIZE) | 0;
  }

  /** The offset in the class file's own code, for line numbers. */
  sourceOffset(index: number): number {
    const offset = this.read(index, Row.OFFSET);
    return this.code?.originalOffsets?.[offset] ?? offset;
  }

  /** The kinds of the slots on the operand stack before an instruction, or undefined if it cannot be reached. */
  stackBefore(index: number): string | undefined {
    this.shapes ??= stackShapes(this);
    return this.shapes[index];
  }

  get liveness(): Liveness {
    this.live ??= new Liveness(this);
    return this.live;
  }

  private objectFor(index: number): Instruction {
    const head = this.read(index, Row.HEAD);
    const op: Op = head & Head.OP;
    const instruction = new Instruction(index, op, opcodeIn(head), this.read(index, Row.OFFSET));
    instruction.kind = kindIn(head);
    instruction.handler = this.read(index, Row.HANDLER);
    instruction.isAdded = (head & Head.ADDED) !== 0;
    instruction.isTarget = (head & Head.TARGET) !== 0;
    instruction.executed = (head & Head.EXECUTED) !== 0;
    if (instruction.jumps) instruction.target = this.read(index, Row.OPERAND);
    else instruction.operand = this.read(index, Row.OPERAND);
    if (op === Op.OPERATION || op === Op.BRANCH) {
      instruction.template = this.templateAt(index);
      instruction.pops = this.popsOf(instruction);
    } else if (op === Op.SWITCH) {
      instruction.cases = this.casesAt(index);
      instruction.pops = 1;
    } else if (op === Op.CONST && bytesOfKind(instruction.kind) === 8) instruction.bits = this.bitsAt(index);
    else if (isCall(instruction)) instruction.callSite = this.read(index, Row.EXTRA);
    else instruction.extra = this.read(index, Row.EXTRA);
    return instruction;
  }

  private popsOf({ index, opcode, isAdded }: Instruction): number {
    if (!isAdded) return (stackEffect(opcode) as StackEffect).pops.length;
    return this.read(index, Row.EXTRA) === 0 ? this.method.argumentSlots.length : 1;
  }
}
