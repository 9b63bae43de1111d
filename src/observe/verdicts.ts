/** For `cortado explain`: what became of some methods' compiled code, and why others have none or were not optimised. */

import type { Jit } from '../../jit/jit.ts';
import type { Policy } from '../../jit/policy/policy.ts';
import { printable } from '../classfile/disassembler.ts';
import { InputError } from '../host/input-error.ts';
import { ProfileRecorder } from '../profile/recorder.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { CodeHistory } from './code-history.ts';

const CALLERS_NAMED = 3;

type Threshold = 'count' | 'bcount' | 'opt-count' | 'opt-bcount';

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class Verdicts {
  private readonly recorder: ProfileRecorder;
  private readonly history: CodeHistory;

  /** Make it before the program runs. */
  constructor(
    private readonly runtime: Runtime,
    private readonly wants: (method: Method) => boolean,
    private readonly say: (line: string) => void,
  ) {
    this.recorder = new ProfileRecorder(runtime);
    this.history = new CodeHistory(runtime.events);
    runtime.events.on('codeDropped', (body, entry, reason, tier) => {
      const whole = tier === 'micro' ? 'The micro code' : 'The code';
      const code = entry === 0 ? whole : `The code entered at ${body.sourceOffset(entry)}`;
      if (wants(body.method)) say(printable(`${code} of ${body.method} was dropped: ${reason}.`));
    });
  }

  /** Call it when the run is over. Throws `InputError` if nothing matched. */
  conclude(pattern: string): void {
    const matching = this.runtime.classes.all.flatMap(({ methods }) => methods.filter(this.wants));
    if (matching.length === 0)
      throw new InputError(`No method of the classes that were loaded matches ${pattern}. Check its spelling.`);
    const lines = matching
      .filter((method) => !this.history.has('opt', method))
      .map((method) =>
        this.history.has('micro', method)
          ? `${method} stayed in the micro tier: ${this.whyNotOptimised(method)}.`
          : `${method} was not compiled: ${this.whyNotCompiled(method)}.`,
      );
    if (lines.length > 0) this.say(lines.map(printable).join('\n'));
  }

  private get policy(): Policy {
    return (this.runtime.compiler as Jit).policy;
  }

  private whyNotCompiled(method: Method): string {
    if (!method.info.code) return method.isAbstract ? 'it is abstract' : 'it is native';
    const reason = this.policy.refusal(method) ?? this.declined(method) ?? this.inlined(method);
    if (reason) return reason;
    if (!this.recorder.of(method)?.calls) return 'the interpreter never ran it';
    return this.counts(method, 'count', 'bcount', '-Xcomp compiles it at once');
  }

  private whyNotOptimised(method: Method): string {
    if (this.runtime.options.jit.tier === 'micro') return 'tier=micro leaves the optimiser out';
    const reason = this.declined(method) ?? this.inlined(method);
    return reason ?? this.counts(method, 'opt-count', 'opt-bcount', "-Xcomp shows the optimiser's code");
  }

  private declined(method: Method): string | undefined {
    const failure = this.policy.failures.opt.get(method);
    return failure && `the optimiser gave up, since ${failure}`;
  }

  private inlined(method: Method): string | undefined {
    const callers = this.history.inlinedInto(method);
    if (callers.length === 0) return undefined;
    const more = callers.length > CALLERS_NAMED ? ` and ${callers.length - CALLERS_NAMED} more` : '';
    return `it was inlined into ${callers.slice(0, CALLERS_NAMED).join(', ')}${more}`;
  }

  /** Sets a method's counts against the two thresholds of a tier. */
  private counts(method: Method, ofCalls: Threshold, ofTrips: Threshold, advice: string): string {
    const { jit } = this.runtime.options;
    const { calls = 0, loops = [] } = this.recorder.of(method) ?? {};
    const trips = loops.reduce((most, loop) => Math.max(most, loop.trips), 0);
    if (calls >= jit[ofCalls]) return 'the run ended while it was waiting in the queue';
    if (loops.length > 0 && trips >= jit[ofTrips])
      return `${jit.osr ? 'the run ended' : 'OSR is off, and it was not called again'} after its loop became hot`;
    const looping = `, and its hottest loop ${counted(trips, 'trip')} of ${ofTrips}=${jit[ofTrips]}`;
    return `it had ${counted(calls, 'call')} of ${ofCalls}=${jit[ofCalls]}${loops.length > 0 ? looping : ''}. ${advice}`;
  }
}
