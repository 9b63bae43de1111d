/** The frames of a stack, as the JDK wants to see them. */

import type { Method } from '../../../runtime/classes/method.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { TraceFrame } from '../../../runtime/stack-traces.ts';
import { walkStack } from '../../../runtime/threads/frame-cursor.ts';

/** The running thread's top `count` frames that `isCounted` picks. The first is the native's own. */
export function framesOf(
  runtime: NativeEnv,
  count: number,
  isCounted: (method: Method) => boolean = () => true,
): TraceFrame[] {
  const frames: TraceFrame[] = [];
  walkStack(runtime, runtime.scheduler.current, ({ method }, index) => {
    if (!runtime.methods.standIns.has(method) && isCounted(method)) frames.push({ method, index });
    return frames.length < count;
  });
  return frames;
}
