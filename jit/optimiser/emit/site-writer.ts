/** Writes the record of each site: where its references are, and how to make interpreter frames of it. */

import { GUARDS, type GuardKind } from '../../../src/runtime/guard-failures.ts';
import { positionOf, type SiteRecords, Source } from '../../code/sites.ts';
import { type Graph, type Node, NodeOp, type Scope, type State } from '../graph/ir.ts';
import { homeOf, type References } from './references.ts';
import type { StateSlots } from './state-slots.ts';
import type { ValueWriter } from './value-writer.ts';

/** Compilations do not overlap, so they share one buffer. */
let numbers = new Int32Array(4096);

export class SiteWriter {
  /** The first `savedCount` are what the last site's code must write to the exit buffer, in order. */
  readonly saved: Node[] = [];
  savedCount = 0;
  /** The end of the frame, with all that any site adds to it. */
  frameBytes: number;
  private length = 0;
  private readonly starts = [0];

  constructor(
    private readonly graph: Graph,
    private readonly writer: ValueWriter,
    private readonly first: number,
  ) {
    this.frameBytes = graph.frameBytes;
  }

  /** For a guard that throws out of the frame. Like `add`, it returns the site's position. */
  addGuard({ scope, index, stencil }: Node): number {
    this.start(scope as Scope, index, -1 - GUARDS.indexOf(stencil?.guardKind as GuardKind), 0, -1, 0);
    numbers[this.length++] = 0;
    return this.end();
  }

  /** `slots` are those of the node's state. If a collection can happen at the site, it needs the `references`. */
  add(node: Node, slots: StateSlots, references?: References, calleeOffset = 0, calleeHeader = -1): number {
    const { scope, index } = node.state as State;
    const count = references ? references.count : 0;
    this.start(scope, index, node.reason, calleeOffset, calleeHeader, count + 4 * slots.count);
    numbers[this.length++] = count;
    for (let at = 0; references && at < count; at++) numbers[this.length++] = homeOf(references.live[at]);
    this.describe(slots);
    if (calleeOffset > this.frameBytes) this.frameBytes = calleeOffset;
    return this.end();
  }

  finish(): SiteRecords {
    const { first, starts, graph } = this;
    return { first, starts, numbers: numbers.slice(0, this.length), scopes: graph.scopes };
  }

  /** The fields are in the order of `SiteField`. At most `rest` numbers follow them. */
  private start(scope: Scope, index: number, reason: number, calleeOffset: number, header: number, rest: number): void {
    const at = this.length;
    if (at + rest + 8 > numbers.length) {
      const larger = new Int32Array(2 * (at + rest + 8));
      larger.set(numbers);
      numbers = larger;
    }
    numbers[at] = scope.id;
    numbers[at + 1] = index;
    numbers[at + 2] = reason;
    numbers[at + 3] = calleeOffset;
    numbers[at + 4] = header;
    this.length += 5;
    this.savedCount = 0;
  }

  private end(): number {
    return positionOf(this.first + this.starts.push(this.length) - 2);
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
    numbers[this.length++] = place;
    numbers[this.length++] = value;
  }
}
