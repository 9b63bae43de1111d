/** Stands in for the JIT until some code is warm, so that a short program never loads it. */

import type { Compiler } from '../runtime/engines.ts';
import type { Runtime } from '../runtime/runtime.ts';

export function dormantCompiler(runtime: Runtime, make: () => Compiler): Compiler {
  const { count, bcount } = runtime.options.jit;
  let made: Compiler | undefined;
  const awake = (): Compiler => {
    made ??= make();
    runtime.compiler = made;
    return made;
  };
  /** How many more may pass with the JIT asleep: up to half its threshold. */
  const spare = (done: number, threshold: number): number => (made ? 0 : Math.max(0, (threshold >> 1) - done));
  return {
    called: (method) => spare(method.calls, count) || awake().called(method),
    tripsUntilHot: (body, index) => spare(body.instructions[index].trips, bcount) || awake().tripsUntilHot(body, index),
    looped: (body, index) => (spare(body.instructions[index].trips, bcount) ? 0 : awake().looped(body, index)),
    consult: (policy) => awake().consult(policy),
    arrivals: (body) => made?.arrivals(body),
    statistics: () => made?.statistics() ?? {},
    siteAt: (...args) => awake().siteAt(...args),
    leave: (...args) => awake().leave(...args),
    fail: (...args) => awake().fail(...args),
    poll: (...args) => awake().poll(...args),
    admit: (...args) => awake().admit(...args),
  };
}
