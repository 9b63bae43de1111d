/** For `cortado explain`: what became of some methods' compiled code, and why others have none. */

import type { Jit } from '../../jit/jit.ts';
import { printable } from '../classfile/disassembler.ts';
import { InputError } from '../host/input-error.ts';
import { ProfileRecorder } from '../profile/recorder.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Inlinings } from './inlinings.ts';

const CALLERS_NAMED = 3;

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class Verdicts {
  private readonly recorder: ProfileRecorder;
  private readonly inlinings: Inlinings;
  private readonly compiled = new Set<Method>();

  /** Make it before the program runs. */
  constructor(
    private readonly runtime: Runtime,
    private readonly wants: (method: Method) => boolean,
    private readonly say: (line: string) => void,
  ) {
    this.recorder = new ProfileRecorder(runtime);
    this.inlinings = new Inlinings(runtime.events);
    runtime.events.on('compiled', ({ body }) => this.compiled.add(body.method));
    runtime.events.on('codeDropped', (body, entry, reason) => {
      const code = entry === 0 ? 'The code' : `The code entered at ${body.sourceOffset(entry)}`;
      if (wants(body.method)) say(printable(`${code} of ${body.method} was dropped: ${reason}.`));
    });
  }

  /** Call it when the run is over. Throws `InputError` if nothing matched. */
  conclude(pattern: string): void {
    const matching = this.runtime.classes.all.flatMap(({ methods }) => methods.filter(this.wants));
    if (matching.length === 0)
      throw new InputError(`No method of the classes that were loaded matches ${pattern}. Check its spelling.`);
    const lines = matching
      .filter((method) => !this.compiled.has(method))
      .map((method) => printable(`${method} was not compiled: ${this.whyNot(method)}.`));
    if (lines.length > 0) this.say(lines.join('\n'));
  }

  private whyNot(method: Method): string {
    const { compiler, options } = this.runtime;
    const { count, bcount, osr } = options.jit;
    if (!method.info.code) return method.isAbstract ? 'it is abstract' : 'it is native';
    const refusal = (compiler as Jit).policy.refusal(method);
    if (refusal) return refusal;
    const callers = this.inlinings.callersOf(method);
    if (callers.length > 0) {
      const more = callers.length > CALLERS_NAMED ? ` and ${callers.length - CALLERS_NAMED} more` : '';
      return `it was inlined into ${callers.slice(0, CALLERS_NAMED).join(', ')}${more}`;
    }
    const { calls = 0, loops = [] } = this.recorder.of(method) ?? {};
    const trips = loops.reduce((most, loop) => Math.max(most, loop.trips), 0);
    if (calls === 0) return 'the interpreter never ran it';
    if (calls >= count) return 'the run ended while it was waiting in the queue';
    if (trips >= bcount)
      return `${osr ? 'the run ended' : 'OSR is off, and it was not called again'} after its loop became hot`;
    const looping = loops.length > 0 ? `, and its hottest loop ${counted(trips, 'trip')} of bcount=${bcount}` : '';
    return `it had ${counted(calls, 'call')} of count=${count}${looping}. -Xcomp compiles it at once`;
  }
}
