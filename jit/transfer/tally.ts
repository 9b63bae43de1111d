/** Counts deoptimisations by method, tier and reason, for `cortado profile` and `-Xjit:verbose`. */

import type { Method } from '../../src/runtime/classes/method.ts';
import type { Tier } from '../../src/runtime/engines.ts';
import type { Deoptimisation, Events } from '../../src/runtime/events.ts';

const EXPLANATIONS: Readonly<Record<Deoptimisation, string>> = {
  none: 'a loop left to enter newer code',
  exception: 'an exception for a handler',
  cold: 'code or a receiver class not met before',
  speculation: 'a check in front of a loop failed',
  unwinding: 'a thread switch, a wait or dropped code',
  recursion: 'recursion filled the stack',
};

export interface TallyRow {
  /** The innermost method, which may have been inlined. */
  readonly method: Method;
  /** That of the code that was left. */
  readonly tier: Tier;
  readonly why: string;
  count: number;
  ms: number;
}

/** Starts to count, and gives what reads the rows, the most costly first. */
export function tallyDeoptimisations(events: Events): () => TallyRow[] {
  const byMethod = new Map<Method, Partial<Record<`${Tier} ${Deoptimisation}`, TallyRow>>>();
  events.on('deoptimised', ({ body: { method } }, reason, count, ms, tier) => {
    const rows = byMethod.get(method) ?? {};
    const key = `${tier} ${reason}` as const;
    const row = rows[key] ?? { method, tier, why: EXPLANATIONS[reason], count: 0, ms: 0 };
    row.count += count;
    row.ms += ms;
    rows[key] = row;
    byMethod.set(method, rows);
  });
  return () => [...byMethod.values()].flatMap((rows) => Object.values(rows)).sort((a, b) => b.ms - a.ms);
}
