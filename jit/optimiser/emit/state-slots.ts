import type { Node, State } from '../graph/ir.ts';

/** The values of a state and of those around it, outermost first, with their offsets in the compiled frame. */
export class StateSlots {
  count = 0;
  readonly values: Node[] = [];
  readonly offsets: number[] = [];

  read(state: State): this {
    const { scope, locals, values, outer } = state;
    if (outer) this.read(outer);
    else this.count = 0;
    let onStack = scope.body.stackBase;
    for (let at = 0; at < values.length; at++) {
      this.values[this.count] = values[at];
      this.offsets[this.count++] = scope.offset + (at < locals.length ? locals[at].offset : onStack);
      if (at >= locals.length) onStack += values[at].isWide ? 8 : 4;
    }
    return this;
  }
}
