import { Frame } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { Body } from '../code/body.ts';
import type { Compiler, Interpreter, Site } from '../engines.ts';
import { isInterpreted, linkAt } from '../protocol.ts';
import type { Thread } from './thread.ts';

/** What it takes to read frames. */
export interface Engines {
  readonly memory: Memory;
  readonly interpreter: Pick<Interpreter, 'bodyAt'>;
  readonly compiler: Pick<Compiler, 'siteAt'> | undefined;
}

/** Walks a stopped thread's frames from the top. A compiled frame is one step, whatever is inlined into it. */
export class FrameCursor {
  fp = 0;
  /** The interpreted method, or the compiled one. */
  body!: Body;
  /** The instruction of an interpreted frame. */
  index = 0;
  /** Where a compiled frame is. */
  site: Site | undefined;
  /** Where the frame that this one called starts. The stack from there on is not this frame's. */
  calleeFp = 0;
  private activation: number;
  private isStarted = false;

  constructor(
    private readonly engines: Engines,
    private readonly thread: Thread,
  ) {
    this.activation = thread.activations.length;
  }

  /** Moves to the first frame, then to each caller. False once there is none. */
  next(): boolean {
    const { memory, interpreter, compiler } = this.engines;
    let { fp, position } = this.thread;
    this.calleeFp = Number.POSITIVE_INFINITY;
    if (this.isStarted) {
      const header = this.fp + this.body.header;
      position = linkAt(memory.i32, header);
      if (position !== Frame.TASK_LINK) {
        this.calleeFp = this.fp;
        const distance = isInterpreted(position)
          ? memory.i32[(header + Frame.CALLER_DISTANCE) >> 2]
          : (compiler as Compiler).siteAt(position).calleeOffset;
        fp = this.fp - distance;
      }
    }
    this.isStarted = true;
    while (position === Frame.TASK_LINK) {
      if (this.activation === 0) return false;
      ({ fp, position } = this.thread.activations[--this.activation]);
    }
    this.fp = fp;
    if (isInterpreted(position)) {
      this.site = undefined;
      this.body = interpreter.bodyAt(position);
      this.index = this.body.indexOf(position);
    } else {
      this.site = (compiler as Compiler).siteAt(position);
      this.body = this.site.root;
      this.index = 0;
    }
    return true;
  }
}

/** Visits a thread's Java frames from the top, inlined ones included, until `visit` returns false. */
export function walkStack(engines: Engines, thread: Thread, visit: (body: Body, index: number) => boolean): void {
  const cursor = new FrameCursor(engines, thread);
  while (cursor.next()) {
    if (!cursor.site && !visit(cursor.body, cursor.index)) return;
    for (let frame = cursor.site?.frame; frame; frame = frame.caller) if (!visit(frame.body, frame.index)) return;
  }
}
