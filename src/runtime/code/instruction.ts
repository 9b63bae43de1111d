/**
 * The lowered form of bytecode that both engines work from. It has no subroutines, no exception table and no
 * synchronized methods: those are spelled out in these instructions. It is kept in rows: see `rows.ts`.
 */

import { Opcode } from '../../classfile/opcodes.ts';
import type { Linked } from '../linking/linked.ts';
import type { Kind } from './kinds.ts';

export enum Op {
  /** The first instruction of every method: checks the stack and counts the call. */
  ENTER,
  /** Pushes `operand`, or `bits` for a long or a double. A float is given by its bits. */
  CONST,
  /** Moves a value between the stack and the frame offset `operand`. */
  LOAD,
  STORE,
  /** Adds `extra` to the int at the frame offset `operand`. */
  INCREMENT,
  /** `pop`, `dup`, `swap` and their kin, as `opcode` says. */
  SHUFFLE,
  /** Applies `template` to the top of the stack. */
  OPERATION,
  /** Jumps to `target` if `template` gives true. */
  BRANCH,
  GOTO,
  /** The only way back to an earlier instruction. It counts the trip, and polls. */
  BACK_EDGE,
  SWITCH,
  RETURN,
  THROW,
  /** Names the constant-pool entry `operand`. What it does is `linked`, once that is resolved. */
  SYMBOLIC,
  /** Calls the method's native with the frame's arguments, and pushes the result. */
  NATIVE,
}

export const NO_HANDLER = -1;

export interface SwitchTable {
  /** In ascending order, each with its target. `Instruction.target` is the default. */
  readonly keys: readonly number[];
  readonly targets: readonly number[];
}

export function fallsThrough(op: Op): boolean {
  return op < Op.GOTO || op > Op.THROW;
}

/** Whether it has a target. */
export function jumps(op: Op): boolean {
  return op >= Op.BRANCH && op <= Op.SWITCH;
}

/** A row as an object, for the compilers and the analyses. */
export class Instruction {
  /** What is pushed, or for STORE and RETURN what is popped. */
  kind: Kind = 'V';
  /** How many slots it pops. A SYMBOLIC instruction has this and `kind` once its body's stack shapes are known. */
  pops = 0;
  template = '';
  operand = 0;
  extra = 0;
  bits = 0n;
  /** The index of an instruction. */
  target = 0;
  cases: SwitchTable | undefined = undefined;
  /** Where control goes if this instruction throws, with the exception alone on the stack. */
  handler = NO_HANDLER;
  /** What the linker has said of it. */
  linked: Linked | undefined = undefined;
  /** Whether lowering added this instruction, so that it is none of the method's bytecodes. */
  isAdded = false;
  /** Whether the interpreter has reached this instruction. */
  executed = false;
  /** Whether control can come here other than from the instruction before. */
  isTarget = false;
  /** The address of a virtual or interface call's `CallSite`, once it has one: see `Body.setCallSite`. */
  callSite = 0;
  /** A back-edge's interpreted trips, up to the last time that its countdown was set to `extra`. */
  trips = 0;

  constructor(
    readonly index: number,
    readonly op: Op,
    /** The bytecode that this came from, and its offset in the method's code after subroutines are inlined. */
    readonly opcode: number,
    readonly offset: number,
  ) {}

  get fallsThrough(): boolean {
    return fallsThrough(this.op);
  }

  get jumps(): boolean {
    return jumps(this.op);
  }
}

export function isCall({ op, opcode }: Instruction): boolean {
  return op === Op.SYMBOLIC && opcode >= Opcode.invokevirtual && opcode <= Opcode.invokedynamic;
}

/** Visits the instructions that can run next if the one at `index` does not throw. */
export function forEachSuccessor(instruction: Instruction, index: number, visit: (successor: number) => void): void {
  if (instruction.fallsThrough) visit(index + 1);
  if (instruction.jumps) visit(instruction.target);
  if (instruction.cases) for (const target of instruction.cases.targets) visit(target);
}
