/** A thread's frames, and objects, as reports name them. */

import { typeName } from '../classfile/descriptors.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import type { TraceFrame } from '../runtime/stack-traces.ts';
import { walkStack } from '../runtime/threads/frame-cursor.ts';
import type { Thread } from '../runtime/threads/thread.ts';

/** Those that a stack trace shows, from the top. */
export function visibleFrames(
  runtime: Pick<NativeEnv, 'memory' | 'interpreter' | 'compiler' | 'traces'>,
  thread: Thread,
  maxDepth = Number.POSITIVE_INFINITY,
): TraceFrame[] {
  const frames: TraceFrame[] = [];
  walkStack(runtime, thread, ({ method }, index) => {
    if (frames.length < maxDepth && runtime.traces.isVisible(method)) frames.push({ method, index });
    return frames.length < maxDepth;
  });
  return frames;
}

/** Such as `a.B$C` or `int[]`. */
export function sourceName(klass: Klass): string {
  return klass.component ? typeName(klass.name) : klass.javaName;
}
