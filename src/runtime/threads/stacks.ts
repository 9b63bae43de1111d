/** Java stacks. Each starts small, so that a thousand threads are cheap, and doubles by moving. */

import { EngineStack, Frame, Register } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { NativeAllocator } from '../../heap/native-allocator.ts';
import { JavaError } from '../errors.ts';
import type { Thread } from './thread.ts';

const FIRST_BYTES = 32 * 1024;
/** What compiled code may take of the engine's stack before that has been measured. Every engine has this to spare. */
const ASSUMED_ENGINE_BYTES = 288 * 1024;
/** What is left for the runtime, which loads classes and compiles on top of the deepest compiled frame. */
const RESERVED_ENGINE_BYTES = 192 * 1024;
const MOST_ENGINE_BYTES = 4 * 2 ** 20;
const PROBE_STEP = 16 * 1024;
const BYTES_PER_ARGUMENT = 8;

/** Whether a call with so many bytes of arguments can be made, and `inside` then holds. */
function hasRoomFor(bytes: number, inside = (): boolean => true): boolean {
  try {
    return Reflect.apply(inside, undefined, new Array(bytes / BYTES_PER_ARGUMENT));
  } catch {
    return false;
  }
}

/** V8 puts a call's arguments on its stack, and throws if they do not fit. */
function freeEngineBytes(): number {
  let fits = 0;
  for (let step = MOST_ENGINE_BYTES / 2; step >= PROBE_STEP; step /= 2) if (hasRoomFor(fits + step)) fits += step;
  // Firefox keeps them elsewhere, and only limits their number. There they fit twice, and tell nothing of the stack.
  const tellsNothing = fits < MOST_ENGINE_BYTES - PROBE_STEP && hasRoomFor(fits, () => hasRoomFor(fits));
  return tellsNothing ? ASSUMED_ENGINE_BYTES + RESERVED_ENGINE_BYTES : fits;
}

interface Parts {
  readonly memory: Memory;
  readonly nativeMemory: NativeAllocator;
}

export class Stacks {
  private engineBytes: number | undefined;

  constructor(private readonly runtime: Parts) {}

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

  /** For a program that has shown that it needs the room. Call it when no Java code is on the engine's stack. */
  measureEngineStack(): void {
    this.engineBytes ??= Math.max(ASSUMED_ENGINE_BYTES / 4, freeEngineBytes() - RESERVED_ENGINE_BYTES);
  }

  /** Makes the engines use the stack of `thread`, which has no compiled frames. */
  activate(thread: Thread): void {
    if (thread.wantedBytes > thread.stackBytes) this.move(thread);
    const { i32 } = this.runtime.memory;
    i32[Register.ENGINE_WINDOW >> 2] = (this.engineBytes ?? ASSUMED_ENGINE_BYTES) / EngineStack.RATIO;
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
