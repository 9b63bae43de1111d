import { Frame } from '../../../src/heap/layout.ts';
import { isReference, type Node, ObjectState, type State } from './ir.ts';

/** The values of a state and of those around it, outermost first, with their offsets in the compiled frame. */
export class StateSlots {
  count = 0;
  readonly values: Node[] = [];
  readonly offsets: number[] = [];
  /** How many of them are the frames' own. The rest come from `addHomes`. */
  frameCount = 0;
  readonly objects: ObjectState[] = [];
  private header = 0;
  private end = 0;

  read(state: State): this {
    const { scope, locals, values, outer } = state;
    if (outer) this.read(outer);
    else {
      this.count = 0;
      this.header = scope.body.header;
      if (this.objects.length > 0) this.objects.length = 0;
    }
    if (state instanceof ObjectState) {
      this.objects.push(state);
      return this;
    }
    let onStack = scope.body.stackBase;
    for (let at = 0; at < values.length; at++) {
      this.values[this.count] = values[at];
      this.offsets[this.count++] = scope.offset + (at < locals.length ? locals[at].offset : onStack);
      if (at >= locals.length) onStack += values[at].isWide ? 8 : 4;
    }
    this.frameCount = this.count;
    this.end = scope.offset + onStack;
    return this;
  }

  /** The slots that compiled code makes no use of, since it keeps numbers in Wasm locals and links no inlined frame. */
  spareOffsets(): number[] {
    const { header, values, offsets } = this;
    const taken = new Set([header + Frame.LINK, header + Frame.CALLER_DISTANCE]);
    for (let at = 0; at < this.count; at++) if (isReference(values[at])) taken.add(offsets[at]);
    const spare: number[] = [];
    for (let offset = 0; offset < this.end; offset += 4) if (!taken.has(offset)) spare.push(offset);
    return spare;
  }

  /** Across a call, the references in virtual objects live in spare slots. Escape analysis sees that there are enough. */
  addHomes(): this {
    let spare: number[] | undefined;
    for (const { values } of this.objects) {
      for (const value of values) {
        if (!isReference(value) || this.values.slice(0, this.count).includes(value)) continue;
        spare ??= this.spareOffsets();
        if (spare.length === 0) throw new Error("a virtual object's reference has no place in the frame");
        this.values[this.count] = value;
        this.offsets[this.count++] = spare.shift() as number;
      }
    }
    return this;
  }
}
