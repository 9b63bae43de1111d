/** Hears of hot methods and loops, and has them compiled: first by one tier, and later perhaps by the other. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { countCallsDown } from '../../src/runtime/code/countdowns.ts';
import type { SiteFrame, Tier } from '../../src/runtime/engines.ts';
import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { Feedback, isAdaptive } from './feedback.ts';
import type { Policy } from './policy.ts';
import { Queue } from './queue.ts';
import type { Compiled, Installed, Request } from './request.ts';
import { Queueing, Recompiling } from './tuning.ts';

const NEVER = Number.POSITIVE_INFINITY;

/** A site at which frames were when the engine's stack was full. */
interface Overflowed {
  readonly frame: SiteFrame;
  readonly unit: Compiled;
  /** Negative unless the site is a call of a method. */
  readonly calleeHeader: number;
}

export class Promotion {
  private readonly queues: Readonly<Record<Tier, Queue>>;
  private readonly feedback: Feedback | undefined;

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'memory' | 'options' | 'host' | 'events' | 'classes'>,
    private readonly policy: Policy,
    private readonly cache: Installed,
    /** Compiles all that is in a queue. */
    private readonly compile: (queue: Queue) => void,
  ) {
    this.queues = { micro: new Queue(runtime.options), opt: new Queue(runtime.options) };
    this.feedback = isAdaptive(runtime.options) ? new Feedback(runtime, policy) : undefined;
  }

  /** A program that comes with so many units is as large as one that has compiled them. */
  noteAdopted(units: number): void {
    this.queues.micro.taken += units;
  }

  /** See `Compiler.called`. */
  called(method: Method): number {
    const { policy, cache } = this;
    const body = method.body as Body;
    if (cache.optimised(body, 0)) return 0;
    this.feedback?.adjust();
    const untilOpt = policy.callsUntil('opt', method);
    const left = Math.min(untilOpt, cache.micro(body) ? NEVER : policy.callsUntil('micro', method));
    if (left > 0) return left - 1;
    const tier = untilOpt <= 0 ? 'opt' : 'micro';
    const queue = this.queues[tier];
    const hasWaited = queue.has(body, 0);
    const patience = Math.ceil(policy[tier].count * Queueing.WAITING_SHARE);
    queue.add({ tier, body, entry: 0, trigger: `${method.calls} calls` });
    if (!hasWaited && !queue.isFull && method.calls >= patience) return patience;
    this.compile(queue);
    return 0;
  }

  forgetUnloaded(): void {
    for (const queue of Object.values(this.queues)) {
      queue.requests = queue.requests.filter(({ body }) => !body.method.owner.arena?.isDead);
    }
  }

  /** The micro tier leaves its handlers to the interpreter, and the optimiser does not. Says whether it is now due. */
  caught(unit: Compiled): boolean {
    const { policy, runtime } = this;
    const { method } = unit.body;
    if (++unit.catches !== Recompiling.MICRO_CATCHES || !runtime.options.jit['promote-catchers']) return false;
    if (!policy.mayUse('opt', method)) return false;
    policy.opt.hasten(unit.body);
    countCallsDown(runtime.memory, method, 0);
    return true;
  }

  /** How many more trips of a back-edge may pass, in the interpreter or else in the micro tier, before it is asked. */
  tripsLeft(body: Body, index: number, isInterpreted: boolean): number {
    const { policy, cache } = this;
    const { osr } = this.runtime.options.jit;
    const edge = body.instructions[index];
    const hasMicro = cache.micro(body) !== undefined;
    if (cache.optimised(body, edge.target) || (isInterpreted && hasMicro && osr)) return 0;
    const due = [policy.tripsUntil('opt', body, edge), hasMicro ? NEVER : policy.tripsUntil('micro', body, edge)];
    // Without OSR, nothing more can be done about a loop that is hot already.
    return Math.max(0, Math.min(...due.map((left) => (left <= 0 && !osr ? NEVER : left))) - 1);
  }

  /** Compiles what a back-edge's trips call for, and gives the best code that a frame there could go on in. */
  looped(body: Body, index: number): Compiled | undefined {
    const { policy, cache, runtime } = this;
    const edge = body.instructions[index];
    if (cache.optimised(body, edge.target)) return cache.optimised(body, edge.target);
    this.feedback?.adjust();
    const isOptDue = policy.tripsUntil('opt', body, edge) <= 0;
    if (isOptDue || (!cache.micro(body) && policy.tripsUntil('micro', body, edge) <= 0)) {
      const tier = isOptDue ? 'opt' : 'micro';
      policy.loopedHot(tier, body.method);
      countCallsDown(runtime.memory, body.method, 0);
      if (runtime.options.jit.osr) {
        this.queues[tier].add({ tier, body, entry: isOptDue ? edge.target : 0, trigger: `${edge.trips} back-edges` });
        this.compile(this.queues[tier]);
      }
    }
    return cache.optimised(body, edge.target) ?? cache.micro(body);
  }

  /**
   * Code that keeps filling the engine's stack is compiled again to take less of it, and gets code to return into.
   * `counts` says how many frames were at each site.
   */
  overflowed(counts: ReadonlyMap<Overflowed, number>): void {
    const { policy, cache, queues } = this;
    const { recursion } = policy;
    const touched = new Set<Queue>();
    const add = (request: Request): void => {
      if (!policy.mayUse(request.tier, request.body.method)) return;
      queues[request.tier].add(request);
      touched.add(queues[request.tier]);
    };
    for (const [{ frame: innermost, unit, calleeHeader }, frames] of counts) {
      if (calleeHeader < 0) continue;
      for (let frame: SiteFrame | undefined = innermost; frame; frame = frame.caller) {
        const { body, index } = frame;
        if (!recursion.overflowed(frame, frames)) continue;
        const mayReturn = unit.tier === 'opt' && unit.isDeep && this.runtime.options.jit.osr;
        if (!frame.caller && !unit.isDeep && unit.index !== 0)
          add({ tier: unit.tier, body, entry: unit.entry, trigger: 'deep recursion' });
        else if (mayReturn && recursion.wantsReturn(frame) && !cache.optimised(body, index + 1)) {
          add({ tier: 'opt', body, entry: index + 1, trigger: 'returns from deep recursion' });
        }
      }
    }
    for (const queue of touched) this.compile(queue);
  }
}
