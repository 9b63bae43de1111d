/** Keeps a note for each frame that the stepping interpreter is in. Nothing tells of a frame's end, so its address does. */

import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import type { Thread } from '../runtime/threads/thread.ts';

export interface OpenFrame<Note> {
  readonly body: Body;
  /** Counted from the start of the stack, which may move. */
  readonly offset: number;
  /** The instruction that it last came to, or -1. Whoever keeps the notes sets it. */
  index: number;
  note: Note | undefined;
}

/** Calls skip a method's ENTER instruction, unless its countdown has ended. */
const AFTER_ENTER = 1;

/** An instruction comes again if it had to be linked or to wait, which is no move. A jump to itself is one. */
export function hasMovedOn({ body, index: last }: OpenFrame<unknown>, index: number): boolean {
  const { op, target } = body.instructions[index];
  return index !== last || (op === Op.BACK_EDGE && target === index);
}

export class OpenFrames<Note> {
  private readonly stacks = new WeakMap<Thread, OpenFrame<Note>[]>();

  /** `ended` hears of a frame once another runs in its place or below it. */
  constructor(private readonly ended?: (frame: OpenFrame<Note>) => void) {}

  /** The frame at `fp`, which has come to the instruction at `index`. */
  at(thread: Thread, fp: number, body: Body, index: number): OpenFrame<Note> {
    const frames = this.stacks.get(thread) ?? [];
    const offset = fp - thread.stack;
    for (let top = frames.at(-1); top && top.offset >= offset; top = frames.at(-1)) {
      if (top.offset === offset && top.body === body && mayComeTo(top, index)) return top;
      frames.pop();
      this.ended?.(top);
    }
    const frame = { body, offset, index: -1, note: undefined };
    frames.push(frame);
    this.stacks.set(thread, frames);
    return frame;
  }
}

/** If not, the runtime has called the same method again. */
function mayComeTo({ body, index: last }: OpenFrame<unknown>, index: number): boolean {
  return index > AFTER_ENTER || index >= last || body.instructions[last].op === Op.BACK_EDGE;
}
