/** Stands in for the JIT until some code is warm, so that a short program never loads it. */

import type { JitOptions } from '../options/jit-options.ts';
import type { Compiler } from '../runtime/engines.ts';

/** How many more calls or trips may pass with the JIT asleep: up to half its threshold. */
function spare(done: number, threshold: number): number {
  return Math.max(0, (threshold >> 1) - done);
}

export function dormantCompiler({ count, bcount }: JitOptions, make: () => Compiler): Compiler {
  /** Runs once, since it replaces each method of the stand-in with the JIT's own. */
  const wake = (): Compiler => {
    const jit = make();
    for (const name of Object.keys(dormant) as (keyof Compiler)[])
      Object.assign(dormant, { [name]: jit[name].bind(jit) });
    return jit;
  };
  const dormant: Compiler = {
    called: (method) => spare(method.calls, count) || wake().called(method),
    tripsUnheard: () => spare(0, bcount),
    tripsUntilHot: (body, index) => spare(body.instructions[index].trips, bcount) || wake().tripsUntilHot(body, index),
    looped: (body, index) => (spare(body.instructions[index].trips, bcount) ? 0 : wake().looped(body, index)),
    handOver: (method) => wake().handOver(method),
    adopt: (...args) => wake().adopt(...args),
    consult: (policy) => wake().consult(policy),
    restrain: (restraints) => wake().restrain(restraints),
    withdraw: () => {},
    arrivals: () => undefined,
    statistics: () => ({}),
    siteAt: (...args) => wake().siteAt(...args),
    leave: (...args) => wake().leave(...args),
    fail: (...args) => wake().fail(...args),
    poll: (...args) => wake().poll(...args),
    admit: (...args) => wake().admit(...args),
  };
  return dormant;
}
