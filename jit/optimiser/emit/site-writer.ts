/** Writes the record of each site: where its references are, and how to make interpreter frames of it. */

import type { GuardKind } from '../../../src/runtime/guards.ts';
import { failureOf, SiteRecorder } from '../../code/site-recorder.ts';
import { Source } from '../../code/sites.ts';
import type { SiteRecords } from '../../code/unit.ts';
import { OBJECTS_FOLLOW, PieceRole, roleOf } from '../../code/virtual-objects.ts';
import type { Graph } from '../graph/graph.ts';
import { type Exit, type Node, NodeOp, type ObjectState } from '../graph/ir.ts';
import type { StateSlots } from '../graph/state-slots.ts';
import type { References } from './references.ts';

export class SiteWriter {
  /** The first `savedCount` are what the last site's code must write to the exit buffer, in order. */
  readonly saved: Node[] = [];
  savedCount = 0;
  /** The end of the frame, with all that any site adds to it. */
  frameBytes: number;
  private readonly records: SiteRecorder;
  /** By a node's id, its place in `saved`, if it is there. */
  private readonly savedAt: number[];

  constructor(
    private readonly graph: Graph,
    private readonly references: References,
    first: number,
  ) {
    this.records = new SiteRecorder(first);
    this.savedAt = new Array(graph.nodeCount).fill(0);
    this.frameBytes = graph.frameBytes;
  }

  /** For a guard that throws out of the frame. Like `add`, it returns the site's position. */
  addGuard({ exit, template }: Node): number {
    const { scope, index } = exit as Exit;
    this.records.start(scope.id, index, failureOf(template?.guard as GuardKind), 0, -1, 0);
    return this.records.end();
  }

  /** `slots` are those of the exit's state. Only a site that has a `calleeOffset` can see a collection. */
  add({ scope, index, reason }: Exit, slots: StateSlots, calleeOffset = 0, calleeHeader = -1): number {
    const { records, references } = this;
    const count = calleeOffset > 0 ? references.count : 0;
    records.start(scope.id, index, reason, calleeOffset, calleeHeader, count);
    for (let at = 0; at < count; at++) records.add(references.homeOf(references.live[at]));
    this.savedCount = 0;
    this.describe(slots);
    if (calleeOffset > this.frameBytes) this.frameBytes = calleeOffset;
    return records.end();
  }

  finish(): SiteRecords {
    return this.records.finish(this.graph.scopes);
  }

  private describe({ frameCount, values, offsets, objects }: StateSlots): void {
    for (let at = 0; at < frameCount; at++) {
      const value = values[at];
      this.describeWord(offsets[at], value, 0, objects);
      if (value.isWide) this.describeWord(offsets[at] + 4, value, 4, objects);
    }
    if (objects.length === 0) return;
    this.records.add(OBJECTS_FOLLOW);
    this.records.add(objects.length);
    for (const object of objects) this.describeObject(object, objects);
  }

  /** Writes what `readObjects` reads. */
  private describeObject({ shape, values, locks }: ObjectState, objects: readonly ObjectState[]): void {
    const { records } = this;
    const { klass, length, parts } = shape;
    for (const number of [klass.address, length, locks, values.length + values.filter(({ isWide }) => isWide).length])
      records.add(number);
    values.forEach((value, at) => {
      const part = parts.at(at);
      const role = at === parts.length ? PieceRole.EXISTING : PieceRole.IS_PRESENT;
      for (let half = 0; half < (value.isWide ? 8 : 4); half += 4) {
        records.add(part ? roleOf(part.descriptor) : role);
        this.describeWord(4 * ((part?.offset ?? 0) + half), value, half, objects);
      }
    });
  }

  /** `half` is 4 for the high word of a long or a double. */
  private describeWord(place: number, value: Node, half: number, objects: readonly ObjectState[]): void {
    const { references, saved, savedAt } = this;
    if (references.homeOf(value) >= 0) this.word(place + Source.FRAME, references.homeOf(value));
    else if (value.op === NodeOp.CONST) {
      const bits = value.isWide ? Number(BigInt.asIntN(32, value.bits >> BigInt(8 * half))) : value.operand;
      this.word(place + Source.CONSTANT, bits);
    } else if (value.op === NodeOp.VIRTUAL) {
      const number = objects.findIndex(({ object }) => object === value);
      this.word(place + Source.OBJECT, number);
    } else {
      if (value.kind === 'A' && !references.isInLocal(value)) throw new Error('a reference was not kept for an exit');
      const isSaved = savedAt[value.id] < this.savedCount && saved[savedAt[value.id]] === value;
      const slot = isSaved ? savedAt[value.id] : this.savedCount++;
      saved[slot] = value;
      savedAt[value.id] = slot;
      this.word(place + Source.BUFFER, 8 * slot + half);
    }
  }

  private word(place: number, value: number): void {
    this.records.add(place);
    this.records.add(value);
  }
}
