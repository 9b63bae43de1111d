import type { Method } from '../runtime/classes/method.ts';
import type { Tier } from '../runtime/engines.ts';
import type { Events } from '../runtime/events.ts';

/** Where the code for a call starts. It is not 0, which a loop's head may be too. */
export const WHOLE = -1;

/** Which tiers have compiled each method, and what it was inlined into. Code that was dropped later still counts. */
export class CodeHistory {
  /** Where each method's code starts: `WHOLE`, or the bytecode offset of a loop's head. */
  private readonly starts: Readonly<Record<Tier, Map<Method, Set<number>>>> = { micro: new Map(), opt: new Map() };
  private readonly callers = new Map<Method, Set<Method>>();

  /** Make it before the program runs. */
  constructor(events: Events) {
    events.on('compiled', ({ tier, body, entry }) => {
      const offset = entry === 0 ? WHOLE : body.sourceOffset(entry);
      this.starts[tier].set(body.method, (this.starts[tier].get(body.method) ?? new Set<number>()).add(offset));
    });
    events.on('inlined', (callee, root) => {
      this.callers.set(callee, (this.callers.get(callee) ?? new Set<Method>()).add(root));
    });
  }

  /** Whether the tier has compiled the method at all, or with `start`, code that starts there. */
  has(tier: Tier, method: Method, start?: number): boolean {
    const starts = this.starts[tier].get(method);
    return starts !== undefined && (start === undefined || starts.has(start));
  }

  /** The compiled methods that this one has been copied into. */
  inlinedInto(method: Method): Method[] {
    return [...(this.callers.get(method) ?? [])];
  }
}
