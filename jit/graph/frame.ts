/** The values of one Java frame, the compiled method's or an inlined one's, while its bytecode is translated. */

import type { Body } from '../../src/runtime/code/body.ts';
import { NO_HANDLER } from '../../src/runtime/code/instruction.ts';
import { bytesOfKind, type Kind } from '../../src/runtime/code/kinds.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import { type LiveSlot, type Path, type Slots, valueFor } from './assembler.ts';
import type { FlowBlock } from './flow.ts';
import type { Node, State } from './ir.ts';

export class Frame {
  slots: Slots = [];
  /** The offset of the first free slot of the operand stack. */
  top: number;
  /** The instruction being translated, and its block. */
  index = 0;
  block!: FlowBlock;
  /** The paths by which an inlined frame returns. Each has the result in its first slot. */
  readonly returns: Path[] = [];
  /** Sends a path to the block that starts at an instruction. */
  send!: (path: Path, index: number) => void;
  readonly depth: number;
  private readonly callerAt: SiteFrame | undefined;
  private callerState: State | undefined;

  constructor(
    readonly body: Body,
    /** Where it starts in the compiled frame. */
    readonly offset: number,
    /** Stopped at the call, with the arguments popped. */
    readonly caller: Frame | undefined,
  ) {
    this.top = body.stackBase;
    this.depth = caller ? caller.depth + 1 : 0;
    this.callerAt = caller?.at();
  }

  at(index = this.index): SiteFrame {
    return { body: this.body, index, offset: this.offset, caller: this.callerAt };
  }

  push(value: Node): void {
    this.slots[this.top >> 2] = value;
    if (bytesOfKind(value.kind) === 8) this.slots[(this.top >> 2) + 1] = undefined;
    this.top += bytesOfKind(value.kind);
  }

  /** The values in the top `count` slots, deepest first. */
  peek(count: number): Node[] {
    const values: Node[] = [];
    for (let slot = (this.top >> 2) - count; slot < this.top >> 2; ) {
      const value = this.slots[slot] as Node;
      values.push(value);
      slot += bytesOfKind(value.kind) >> 2;
    }
    return values;
  }

  pop(count: number): Node[] {
    const values = this.peek(count);
    this.top -= 4 * count;
    return values;
  }

  /** The locals that are live before an instruction, and its operand stack up to `top`. */
  liveSlots(index: number, top = Number.POSITIVE_INFINITY): LiveSlot[] {
    const { body } = this;
    const live: LiveSlot[] = [...body.liveness.liveBefore(index)];
    const stack = body.stackBefore(index) as string;
    for (let slot = 0; slot < stack.length && body.stackBase + 4 * slot < top; slot++) {
      if (stack[slot] !== '-') live.push({ offset: body.stackBase + 4 * slot, kind: stack[slot] as Kind });
    }
    return live;
  }

  /** This frame as it stands, were it at `index`, and the frames that it is inlined into. */
  state(index = this.index): State {
    this.callerState ??= this.caller?.state();
    const offsets = this.callerState ? [...this.callerState.offsets] : [];
    const values = this.callerState ? [...this.callerState.values] : [];
    for (const slot of this.liveSlots(index, this.top)) {
      offsets.push(this.offset + slot.offset);
      values.push(valueFor(this.slots, slot));
    }
    return { frame: this.at(index), offsets, values };
  }

  get handler(): number {
    return this.body.instructions[this.index].handler;
  }

  /** The innermost frame, from this one out, that has a handler for what is thrown here. */
  get catcher(): Frame | undefined {
    return this.handler === NO_HANDLER ? this.caller?.catcher : this;
  }
}
