/** Writes the record of each site: where its references are, and how to make interpreter frames of it. */

import type { GuardKind } from '../../../src/runtime/guard-failures.ts';
import { failureOf, SiteRecorder } from '../../code/site-recorder.ts';
import { Source } from '../../code/sites.ts';
import type { SiteRecords } from '../../code/unit.ts';
import type { Graph } from '../graph/graph.ts';
import { type Exit, type Node, NodeOp } from '../graph/ir.ts';
import type { References } from './references.ts';
import type { StateSlots } from './state-slots.ts';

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

  private describe({ count, values, offsets }: StateSlots): void {
    const { references, saved, savedAt } = this;
    for (let at = 0; at < count; at++) {
      const value = values[at];
      const offset = offsets[at];
      if (references.homeOf(value) >= 0) this.word(offset + Source.FRAME, references.homeOf(value));
      else if (value.op === NodeOp.CONST) this.describeConstant(offset, value);
      else {
        if (value.kind === 'A' && !references.isInLocal(value)) throw new Error('a reference was not kept for an exit');
        const isSaved = savedAt[value.id] < this.savedCount && saved[savedAt[value.id]] === value;
        const slot = isSaved ? savedAt[value.id] : this.savedCount++;
        saved[slot] = value;
        savedAt[value.id] = slot;
        this.word(offset + Source.BUFFER, 8 * slot);
        if (value.isWide) this.word(offset + 4 + Source.BUFFER, 8 * slot + 4);
      }
    }
  }

  private describeConstant(offset: number, { isWide, bits, operand }: Node): void {
    this.word(offset + Source.CONSTANT, isWide ? Number(BigInt.asIntN(32, bits)) : operand);
    if (isWide) this.word(offset + 4 + Source.CONSTANT, Number(BigInt.asIntN(32, bits >> 32n)));
  }

  private word(place: number, value: number): void {
    this.records.add(place);
    this.records.add(value);
  }
}
