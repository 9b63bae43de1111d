/** Why a method was compiled when it was, and why none was. */

import type { VmOptions } from '../../../options/options.ts';
import type { Compiled } from '../../messages.ts';
import { counted, whole } from '../numbers.ts';

/** `hadHotLoop` says whether the method has been compiled for one of its loops. */
export function whyCompiled({ trigger, tier }: Compiled, { mode, jit }: VmOptions, hadHotLoop: boolean): string {
  const [, digits, unit] = /^(\d+) (calls|back-edges)$/.exec(trigger) ?? [];
  if (unit === undefined) return trigger.replace(/^(.*)\(.* is hot$/, 'again, now that $1 is hot');
  const count = Number(digits);
  if (unit === 'back-edges') return `${counted(count, 'trip')} of a loop`;
  const calls = counted(count, 'call');
  if (mode === 'compile') return `${calls}, as everything is compiled`;
  const threshold = tier === 'opt' && jit.tier === 'tiered' ? jit['opt-count'] : jit.count;
  if (count >= threshold) return calls;
  const cause = hadHotLoop ? 'a loop in it was hot' : 'it has a hot loop, or catches many exceptions';
  return `${calls}, not ${whole(threshold)}, because ${cause}`;
}

export type RunState = 'running' | 'complete' | 'cut short';

export function whyNoneCompiled({ mode, jit }: VmOptions, state: RunState): string {
  if (mode === 'interpret') return 'The interpreter compiles nothing. Choose JIT, or press Compare.';
  if (state === 'running') return 'Nothing is hot yet.';
  if (mode === 'compile' || state === 'cut short') return 'Nothing was compiled before the run ended.';
  return (
    `Nothing got hot: a method needs ${counted(jit.count, 'call')}, or a loop ${counted(jit.bcount, 'trip')}. ` +
    'Lower the thresholds, or give the program more to do.'
  );
}
