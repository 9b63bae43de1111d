/** Writes the record of each site: where its references are, and how to make interpreter frames of it. */

import type { GuardKind } from '../../../src/runtime/guard-failures.ts';
import { failureOf, SiteRecorder } from '../../code/site-recorder.ts';
import { type SiteRecords, Source } from '../../code/sites.ts';
import { type Graph, type Node, NodeOp, type Scope, type State } from '../graph/ir.ts';
import { homeOf, type References } from './references.ts';
import type { StateSlots } from './state-slots.ts';
import type { ValueWriter } from './value-writer.ts';

export class SiteWriter {
  /** The first `savedCount` are what the last site's code must write to the exit buffer, in order. */
  readonly saved: Node[] = [];
  savedCount = 0;
  /** The end of the frame, with all that any site adds to it. */
  frameBytes: number;
  private readonly records: SiteRecorder;

  constructor(
    private readonly graph: Graph,
    private readonly writer: ValueWriter,
    first: number,
  ) {
    this.records = new SiteRecorder(first);
    this.frameBytes = graph.frameBytes;
  }

  /** For a guard that throws out of the frame. Like `add`, it returns the site's position. */
  addGuard({ scope, index, template }: Node): number {
    this.records.start((scope as Scope).id, index, failureOf(template?.guard as GuardKind), 0, -1, 0);
    return this.records.end();
  }

  /** `slots` are those of the node's state. If a collection can happen at the site, it needs the `references`. */
  add(node: Node, slots: StateSlots, references?: References, calleeOffset = 0, calleeHeader = -1): number {
    const { scope, index } = node.state as State;
    const count = references ? references.count : 0;
    const { records } = this;
    records.start(scope.id, index, node.reason, calleeOffset, calleeHeader, count);
    for (let at = 0; references && at < count; at++) records.add(homeOf(references.live[at]));
    this.savedCount = 0;
    this.describe(slots);
    if (calleeOffset > this.frameBytes) this.frameBytes = calleeOffset;
    return records.end();
  }

  finish(): SiteRecords {
    return this.records.finish(this.graph.scopes);
  }

  private describe({ count, values, offsets }: StateSlots): void {
    const mark = this.writer.newMark();
    for (let at = 0; at < count; at++) {
      const value = values[at];
      const offset = offsets[at];
      if (value.place >= 0) this.word(offset + Source.FRAME, homeOf(value));
      else if (value.op === NodeOp.CONST) this.describeConstant(offset, value);
      else {
        if (value.kind === 'A' && !(value.place & 1)) throw new Error('a reference was not kept for an exit');
        const slot = value.mark === mark ? this.saved.indexOf(value) : this.savedCount++;
        this.saved[slot] = value;
        value.mark = mark;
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
