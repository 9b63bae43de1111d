import { InputError } from '../host/input-error.ts';
import type { ThresholdPolicy } from '../runtime/engines.ts';
import type { CompilePolicy } from './types.ts';

/** What the JIT asks, put to the user's function. */
export function thresholdsFor(policy: CompilePolicy): ThresholdPolicy {
  return (method, count, head) => {
    const loop = head === undefined ? undefined : method.body?.sourceOffset(head);
    const answer = policy({ method: String(method), loop, count, bytecodeBytes: method.info.code?.bytes.length ?? 0 });
    if (typeof answer === 'boolean') return answer ? 0 : count;
    if (typeof answer === 'number' && !Number.isNaN(answer)) return Math.ceil(answer);
    throw new InputError(`The compile policy must give a boolean or a number, and gave ${String(answer)}.`);
  };
}
