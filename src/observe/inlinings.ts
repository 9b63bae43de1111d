import type { Method } from '../runtime/classes/method.ts';
import type { Events } from '../runtime/events.ts';

/** Which compiled methods each method has been copied into. */
export class Inlinings {
  private readonly callers = new Map<Method, Set<Method>>();

  constructor(events: Events) {
    events.on('inlined', (callee, root) => {
      this.callers.set(callee, (this.callers.get(callee) ?? new Set<Method>()).add(root));
    });
  }

  callersOf(method: Method): Method[] {
    return [...(this.callers.get(method) ?? [])];
  }
}
