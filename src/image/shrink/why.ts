/** `--why` */

import { compileMethodPattern } from '../../options/method-pattern.ts';
import type { Reachability } from './reachability.ts';
import { describeChain, type Reason } from './reasons.ts';
import type { Routine } from './types.ts';

const MOST_CHAINS = 20;

/** The chain that keeps each class or member that a pattern names. A class stands for itself, not for its members. */
export function explainKeeping({ kept, declared, reached, instantiated }: Reachability, pattern: string): string {
  const matches = compileMethodPattern(pattern);
  const reasons: Reason[] = [];
  // No member has this name, so only a pattern for a whole class matches it.
  const isWhole = (className: string): boolean => matches(className, '', '');
  for (const [type, reason] of kept) if (isWhole(type.name)) reasons.push(instantiated.get(type) ?? reason);
  for (const [member, reason] of declared) {
    const { owner, info } = member;
    if (isWhole(owner.name) || !matches(owner.name, info.name, info.descriptor)) continue;
    reasons.push(reached.get(member as Routine) ?? reason);
  }
  if (reasons.length === 0) return `Nothing that matches ${pattern} is kept.`;
  const more = reasons.length > MOST_CHAINS ? [`${reasons.length - MOST_CHAINS} more match ${pattern}.`] : [];
  return [...reasons.slice(0, MOST_CHAINS).map(describeChain), ...more].join('\n');
}
