/** The edges from instructions to their exception handlers. */

import { Opcode } from '../classfile/opcodes.ts';
import type { Frame, TypeState } from './frame.ts';
import { applyInstruction } from './instruction-rules.ts';
import { unverifiable } from './rejection.ts';
import type { Type } from './types.ts';

/** Takes a state to the instruction at `target`, by checking or by merging. It must not keep the state's arrays. */
export type Edge = (target: number, state: TypeState) => void;

export class Handlers {
  /** The operand stack on entry to each handler. */
  private readonly stacks: (readonly Type[])[];
  private readonly rangeStarts: ReadonlySet<number>;

  /** Undefined for code that has none. */
  static of(frame: Frame, edge: Edge): Handlers | undefined {
    return frame.code.handlers.length > 0 ? new Handlers(frame, edge) : undefined;
  }

  private constructor(
    private readonly frame: Frame,
    private readonly edge: Edge,
  ) {
    const { types, code } = frame;
    const throwable = types.named('java/lang/Throwable');
    this.rangeStarts = new Set(code.handlers.map(({ start }) => start));
    this.stacks = code.handlers.map(({ catchType }) => {
      const caught = catchType === 0 ? throwable : types.ofClass(catchType);
      if (!types.isAssignable(caught, throwable))
        throw unverifiable(`The caught type ${types.describe(caught)} is not a Throwable`);
      return [caught];
    });
  }

  /** Applies the current instruction, and takes to its handlers each state in which it can throw. */
  applyGuarded(): void {
    const { frame } = this;
    const { mustInitializeThis } = frame;
    if (frame.localsChanged || this.rangeStarts.has(frame.offset)) this.follow(mustInitializeThis);
    frame.localsChanged = false;
    applyInstruction(frame);
    // A constructor that throws leaves its object half made, so a handler must be able to use it neither way.
    if (frame.localsChanged && frame.code.bytes[frame.offset] === Opcode.invokespecial) this.follow(mustInitializeThis);
  }

  private follow(mustInitializeThis: boolean): void {
    const { offset, locals, code, context } = this.frame;
    context.budget.spend(2 * code.handlers.length);
    for (let index = 0; index < code.handlers.length; index++) {
      const { start, end, handler } = code.handlers[index];
      if (offset < start || offset >= end) continue;
      if (code.maxStack === 0) throw unverifiable('The operand stack has no room for a caught exception');
      this.edge(handler, { locals, stack: this.stacks[index], mustInitializeThis });
    }
  }
}
