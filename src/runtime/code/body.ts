import type { Code } from '../../classfile/class-file.ts';
import { Frame, InstructionLayout } from '../../heap/layout.ts';
import type { Method } from '../classes/method.ts';
import type { Pc } from '../protocol.ts';
import type { Instruction } from './instruction.ts';
import { Liveness } from './liveness.ts';
import { stackShapes } from './stack-shapes.ts';

/** The template that stands in for a method of the library. */
export interface Intrinsic {
  readonly template: string;
  /**
   * A complete template is the whole method. Any other makes an attempt: it gives zero, having changed nothing, to have
   * the method's own code run, and otherwise the result.
   */
  readonly isComplete: boolean;
}

/** A method's lowered code and the shape of its frame. The analyses run only if a collection or the JIT asks. */
export class Body {
  readonly instructions: Instruction[] = [];
  /** The offset of the frame's header, which follows the arguments. */
  readonly header: number;
  readonly stackBase: number;
  readonly frameBytes: number;
  /** The address of the interpreter's copy of the instructions, or 0 before the first interpreted call. */
  address = 0;
  private shapes: (string | undefined)[] | undefined;
  private live: Liveness | undefined;

  constructor(
    readonly method: Method,
    /** The bytecode, with its subroutines inlined. Undefined where there is none to run. */
    readonly code: Code | undefined,
    readonly intrinsic: Intrinsic | undefined,
  ) {
    this.header = method.argumentBytes;
    this.stackBase = Math.max(this.header, 4 * (code?.maxLocals ?? 0)) + Frame.HEADER_BYTES;
    // Lowering pushes up to two slots of its own, and an intrinsic pushes the arguments.
    this.frameBytes = this.stackBase + Math.max(4 * (code?.maxStack ?? 0), intrinsic ? this.header : 0) + 8;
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
    const { offset } = this.instructions[index];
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
}
