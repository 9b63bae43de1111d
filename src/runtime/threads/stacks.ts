/** Java stacks. Each starts small, so that a thousand threads are cheap, and doubles by moving. */

import { Frame, Register } from '../../heap/layout.ts';
import { JavaError } from '../errors.ts';
import type { Runtime } from '../runtime.ts';
import type { Thread } from './thread.ts';

const FIRST_BYTES = 32 * 1024;

export class Stacks {
  constructor(private readonly runtime: Pick<Runtime, 'memory' | 'nativeMemory'>) {}

  create(thread: Thread, bytes = Math.min(FIRST_BYTES, thread.maxStackBytes)): void {
    thread.stack = this.runtime.nativeMemory.allocate(bytes + Frame.SLACK_BYTES);
    thread.stackBytes = bytes;
    if (thread.stack === 0)
      throw new JavaError('OutOfMemoryError', 'unable to create native thread: no room for a stack');
  }

  destroy(thread: Thread): void {
    this.runtime.nativeMemory.free(thread.stack);
  }

  /** Plans for a stack that reaches `end`, if it may and can. The thread has to unwind before it gets it. */
  requestGrowth(thread: Thread, end: number): boolean {
    const { nativeMemory } = this.runtime;
    const needed = end - thread.stack;
    const bytes = Math.min(thread.maxStackBytes, Math.max(needed, 2 * thread.stackBytes));
    const trial = needed <= bytes ? nativeMemory.allocate(bytes + Frame.SLACK_BYTES) : 0;
    if (trial === 0) return false;
    nativeMemory.free(trial);
    thread.wantedBytes = bytes;
    return true;
  }

  /** Makes the engines use the stack of `thread`, which has no compiled frames. */
  activate(thread: Thread): void {
    if (thread.wantedBytes > thread.stackBytes) this.move(thread);
    const { i32 } = this.runtime.memory;
    i32[Register.STACK_LIMIT >> 2] = thread.stack + thread.stackBytes;
    i32[Register.COMPILED_STACK_LIMIT >> 2] = thread.stack + thread.stackBytes;
  }

  private move(thread: Thread): void {
    const { stack, stackBytes } = thread;
    this.create(thread, thread.wantedBytes);
    this.runtime.memory.u8.copyWithin(thread.stack, stack, stack + stackBytes + Frame.SLACK_BYTES);
    this.runtime.nativeMemory.free(stack);
    const shift = thread.stack - stack;
    thread.fp += shift;
    for (const activation of thread.activations) {
      activation.fp += shift;
      activation.base += shift;
    }
  }
}
