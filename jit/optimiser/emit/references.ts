/**
 * Keeps references where the collector can find them, while the code is written.
 *
 * Across a call, a reference lives in the slot that the interpreter would have it in, which is its home. It is stored
 * there once, however many calls follow, and loaded again only when it is next used. A template's safepoint is on a
 * slow path, so it stores and loads whatever it must on that path alone.
 */

import { ValueType } from '../../../src/wasm/opcodes.ts';
import { FP } from '../../code/function-writer.ts';
import { type Block, type Edge, type Graph, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { StateSlots } from './state-slots.ts';
import { fallsThrough } from './structure.ts';
import type { ValueWriter } from './value-writer.ts';

// A place is twice the offset of the home, or of -1 if there is none, plus 1 if the reference is in its Wasm local.
const NOWHERE = -2;
const IN_LOCAL = 1;
const ONLY_IN_LOCAL = NOWHERE | IN_LOCAL;

/** Negative if the reference is not in the frame. */
export function homeOf({ place }: Node): number {
  return place >> 1;
}

function isReference({ kind, op }: Node): boolean {
  return kind === 'A' && op !== NodeOp.CONST;
}

/** Where a block expects its references. The first edge to it decides, and later ones may ask for less. */
class Places {
  readonly values: Node[] = [];
  readonly places: number[] = [];

  add(value: Node, place: number): void {
    this.values.push(value);
    this.places.push(place);
  }
}

export class References {
  /** The first `count` are the references that have a place. */
  readonly live: Node[] = [];
  count = 0;
  private readonly expected: (Places | undefined)[];
  /** The places of `live` before a safepoint's slow path. */
  private readonly outside: number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly writer: ValueWriter,
  ) {
    this.expected = new Array(graph.blocks.length);
  }

  /** A value has just been put in its local, or is known to be at `home`. */
  define(value: Node, home = -1): void {
    if (value.kind !== 'A' || value.uses === 0) return;
    value.place = home < 0 ? ONLY_IN_LOCAL : 2 * home;
    this.live[this.count++] = value;
  }

  load(value: Node): void {
    if (!isReference(value) || value.place & IN_LOCAL) return;
    this.reload(value);
    value.place |= IN_LOCAL;
  }

  /** Something else is about to be stored at `offset`. */
  vacate(offset: number, position: number): void {
    this.prune(position);
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      if (homeOf(value) !== offset) continue;
      this.load(value);
      value.place = ONLY_IN_LOCAL;
    }
  }

  startBlock(block: Block): void {
    const { phis, loop } = block;
    const expected = this.expected[block.index] ?? (loop?.head === block ? this.expectInLoop(loop) : undefined);
    if (expected) {
      const { values, places } = expected;
      this.clear();
      for (let at = 0; at < values.length; at++) {
        if (places[at] === NOWHERE) continue;
        values[at].place = places[at];
        this.live[this.count++] = values[at];
      }
    }
    for (let at = 0; at < phis.length; at++) this.define(phis[at]);
  }

  /** Writes what brings references to where the edge's target expects them. It changes no place, for other edges. */
  conform(edge: Edge): void {
    const { to, values } = edge;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (to.phis[at].uses > 0 && isReference(value) && !(value.place & IN_LOCAL)) this.reload(value);
    }
    const expected = this.expected[to.index];
    if (to.loop?.head === to) this.moveTo(expected ?? this.expectInLoop(to.loop));
    else if (expected) this.moveTo(this.relax(expected));
    else if (!fallsThrough(edge) || to.predecessors.length > 1) this.expected[to.index] = this.current(to.from);
  }

  /** Before a call: each reference of its state goes to the first slot that holds it. Its local is then stale. */
  store({ count, values, offsets }: StateSlots): void {
    const mark = this.writer.newMark();
    // Every load comes first, because a store may take the slot of a value that has yet to move.
    for (let at = 0; at < count; at++) {
      const value = values[at];
      if (value.mark === mark || !isReference(value)) continue;
      value.mark = mark;
      if (homeOf(value) !== offsets[at]) this.load(value);
    }
    for (let at = 0; at < this.count; at++) if (this.live[at].mark !== mark) this.live[at].place = NOWHERE;
    this.count = 0;
    for (let at = 0; at < count; at++) {
      const value = values[at];
      if (value.mark !== mark) continue;
      value.mark = 0;
      if (homeOf(value) !== offsets[at]) this.spill(value, offsets[at]);
      value.place = 2 * offsets[at];
      this.live[this.count++] = value;
    }
  }

  /** References that have no home get one from `top` up, until `leaveSlowPath`. Returns where those end. */
  enterSlowPath(position: number, top: number): number {
    let end = top;
    this.prune(position);
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      this.outside[at] = value.place;
      if (value.place >= 0) continue;
      this.spill(value, end);
      value.place = 2 * end;
      end += 4;
    }
    return end;
  }

  leaveSlowPath(position: number): void {
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      if (this.outside[at] & IN_LOCAL && value.end > position) this.reload(value);
      value.place = this.outside[at];
    }
  }

  private spill(value: Node, home: number): void {
    this.writer.out.get(FP).get(value.local).store(ValueType.I32, home);
  }

  private reload(value: Node): void {
    if (value.place < 0) throw new Error('a reference is used after a call that did not keep it');
    this.writer.reload(value, homeOf(value));
  }

  private clear(): void {
    while (this.count > 0) this.live[--this.count].place = NOWHERE;
  }

  /** Forgets the references that are not used from `position` on. */
  private prune(position: number): void {
    const { live, count } = this;
    this.count = 0;
    for (let at = 0; at < count; at++) {
      if (live[at].end >= position) live[this.count++] = live[at];
      else live[at].place = NOWHERE;
    }
  }

  private current(position: number): Places {
    const places = new Places();
    for (let at = 0; at < this.count; at++)
      if (this.live[at].end >= position) places.add(this.live[at], this.live[at].place);
    return places;
  }

  /** A join keeps only what holds on this edge too, as long as something does. */
  private relax(expected: Places): Places {
    const { values, places } = expected;
    for (let at = 0; at < values.length; at++) {
      const here = values[at].place;
      const there = places[at];
      if (here === NOWHERE) places[at] = NOWHERE;
      else if (here >> 1 === there >> 1) places[at] = here & there;
      else if (there & IN_LOCAL) places[at] = ONLY_IN_LOCAL;
    }
    return expected;
  }

  private moveTo({ values, places }: Places): void {
    for (let at = 0; at < values.length; at++) {
      const { place } = values[at];
      const isNeeded = places[at] & IN_LOCAL || (places[at] >= 0 && places[at] >> 1 !== place >> 1);
      if (isNeeded && !(place & IN_LOCAL)) this.reload(values[at]);
    }
    for (let at = 0; at < values.length; at++) {
      if (places[at] >= 0 && places[at] >> 1 !== homeOf(values[at])) this.spill(values[at], places[at] >> 1);
    }
  }

  /** A loop that calls finds its references at home. One that does not has those that it uses in their locals. */
  private expectInLoop(loop: Loop): Places {
    const { head } = loop;
    const expected = loop.hasCalls ? new Places() : this.current(head.from);
    const mark = this.writer.newMark();
    this.expected[head.index] = expected;
    if (loop.hasCalls) {
      const { count, values, offsets } = new StateSlots().read(loop.state);
      for (let at = 0; at < count; at++) {
        const value = values[at];
        if (!isReference(value) || value.mark === mark || value.block === head || value.end < head.from) continue;
        value.mark = mark;
        expected.add(value, 2 * offsets[at]);
      }
    } else if (expected.places.some((place) => !(place & IN_LOCAL))) {
      markInputs(this.graph.blocksOf(loop), loop, mark);
      for (const [at, value] of expected.values.entries()) if (value.mark === mark) expected.places[at] |= IN_LOCAL;
    }
    return expected;
  }
}

function markInputs(blocks: readonly Block[], loop: Loop, mark: number): void {
  const markAll = (values: readonly Node[]): void => {
    for (const value of values) if (value.block) value.mark = mark;
  };
  for (const { nodes, last, edges } of blocks) {
    for (const { op, inputs } of nodes) if (op !== NodeOp.DEAD) markAll(inputs);
    if (last) markAll(last.inputs);
    for (const { values, to } of edges) if (loop.contains(to)) markAll(values);
  }
}
