/**
 * Keeps references where the collector can find them, while the code is written.
 *
 * Across a call, a reference lives in the slot that the interpreter would have it in, which is its home. It is stored
 * there once, however many calls follow, and loaded again only when it is next used. A template's safepoint is on a
 * slow path, so it stores and loads whatever it must on that path alone.
 */

import { ValueType } from '../../../src/wasm/opcodes.ts';
import { FP } from '../../code/function-writer.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Edge, isReference, type Loop, type Node } from '../graph/ir.ts';
import { StateSlots } from '../graph/state-slots.ts';
import type { Ranges } from './ranges.ts';
import { fallsThrough } from './structure.ts';
import type { ValueWriter } from './value-writer.ts';

// A place is twice the offset of the home, or of -1 if there is none, plus 1 if the reference is in its Wasm local.
const NOWHERE = -2;
const IN_LOCAL = 1;
const ONLY_IN_LOCAL = NOWHERE | IN_LOCAL;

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
  /** By a node's id: where it is now, and the last search that met it. */
  private readonly place: number[];
  private readonly marks: number[];
  private lastMark = 0;
  private readonly expected: (Places | undefined)[];
  /** The places of `live` before a safepoint's slow path. */
  private readonly outside: number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly ranges: Ranges,
    private readonly writer: ValueWriter,
  ) {
    this.place = new Array(graph.nodeCount).fill(NOWHERE);
    this.marks = new Array(graph.nodeCount).fill(0);
    this.expected = new Array(graph.blocks.length);
  }

  /** Negative if the value is not in the frame. */
  homeOf({ id }: Node): number {
    return this.place[id] >> 1;
  }

  isInLocal({ id }: Node): boolean {
    return (this.place[id] & IN_LOCAL) !== 0;
  }

  /** A value has just been put in its local, or is known to be at `home`. */
  define(value: Node, home = -1): void {
    if (value.kind !== 'A' || !this.writer.isUsed(value)) return;
    this.place[value.id] = home < 0 ? ONLY_IN_LOCAL : 2 * home;
    this.live[this.count++] = value;
  }

  load(value: Node): void {
    if (!isReference(value) || this.place[value.id] & IN_LOCAL) return;
    this.reload(value);
    this.place[value.id] |= IN_LOCAL;
  }

  /** Something else is about to be stored at `offset`. */
  vacate(offset: number, by: Node): void {
    this.prune(this.ranges.start[by.id]);
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      if (this.homeOf(value) !== offset) continue;
      this.load(value);
      this.place[value.id] = ONLY_IN_LOCAL;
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
        this.place[values[at].id] = places[at];
        this.live[this.count++] = values[at];
      }
    }
    for (let at = 0; at < phis.length; at++) this.define(phis[at]);
  }

  /** Writes what brings references to where the edge's target expects them. It changes no place, for other edges. */
  conform(edge: Edge): void {
    const { to, index } = edge;
    for (const { inputs } of to.phis) {
      const value = inputs[index];
      if (isReference(value) && !(this.place[value.id] & IN_LOCAL)) this.reload(value);
    }
    const expected = this.expected[to.index];
    if (to.loop?.head === to) this.moveTo(expected ?? this.expectInLoop(to.loop));
    else if (expected) this.moveTo(this.relax(expected));
    else if (!fallsThrough(edge) || to.predecessors.length > 1)
      this.expected[to.index] = this.current(this.ranges.from[to.index]);
  }

  /** Before a call: each reference of its state goes to the first slot that holds it. Its local is then stale. */
  store({ count, values, offsets }: StateSlots): void {
    const mark = ++this.lastMark;
    // Every load comes first, because a store may take the slot of a value that has yet to move.
    for (let at = 0; at < count; at++) {
      const value = values[at];
      if (this.marks[value.id] === mark || !isReference(value)) continue;
      this.marks[value.id] = mark;
      if (this.homeOf(value) !== offsets[at]) this.load(value);
    }
    for (let at = 0; at < this.count; at++)
      if (this.marks[this.live[at].id] !== mark) this.place[this.live[at].id] = NOWHERE;
    this.count = 0;
    for (let at = 0; at < count; at++) {
      const value = values[at];
      if (this.marks[value.id] !== mark) continue;
      this.marks[value.id] = 0;
      if (this.homeOf(value) !== offsets[at]) this.spill(value, offsets[at]);
      this.place[value.id] = 2 * offsets[at];
      this.live[this.count++] = value;
    }
  }

  /** References that have no home get one from `top` up, until `leaveSlowPath`. Returns where those end. */
  enterSlowPath({ id }: Node, top: number): number {
    let end = top;
    this.prune(this.ranges.start[id]);
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      this.outside[at] = this.place[value.id];
      if (this.place[value.id] >= 0) continue;
      this.spill(value, end);
      this.place[value.id] = 2 * end;
      end += 4;
    }
    return end;
  }

  leaveSlowPath({ id }: Node): void {
    const position = this.ranges.start[id];
    for (let at = 0; at < this.count; at++) {
      const value = this.live[at];
      if (this.outside[at] & IN_LOCAL && this.ranges.end[value.id] > position) this.reload(value);
      this.place[value.id] = this.outside[at];
    }
  }

  private spill(value: Node, home: number): void {
    this.writer.out.get(FP).get(this.writer.localOf(value)).store(ValueType.I32, home);
  }

  private reload(value: Node): void {
    if (this.place[value.id] < 0) throw new Error('a reference is used after a call that did not keep it');
    this.writer.reload(value, this.homeOf(value));
  }

  private clear(): void {
    while (this.count > 0) this.place[this.live[--this.count].id] = NOWHERE;
  }

  /** Forgets the references that are not used from `position` on. */
  private prune(position: number): void {
    const { live, count } = this;
    this.count = 0;
    for (let at = 0; at < count; at++) {
      if (this.ranges.end[live[at].id] >= position) live[this.count++] = live[at];
      else this.place[live[at].id] = NOWHERE;
    }
  }

  private current(position: number): Places {
    const places = new Places();
    for (let at = 0; at < this.count; at++)
      if (this.ranges.end[this.live[at].id] >= position) places.add(this.live[at], this.place[this.live[at].id]);
    return places;
  }

  /** A join keeps only what holds on this edge too, as long as something does. */
  private relax(expected: Places): Places {
    const { values, places } = expected;
    for (let at = 0; at < values.length; at++) {
      const here = this.place[values[at].id];
      const there = places[at];
      if (here === NOWHERE) places[at] = NOWHERE;
      else if (here >> 1 === there >> 1) places[at] = here & there;
      else if (there & IN_LOCAL) places[at] = ONLY_IN_LOCAL;
    }
    return expected;
  }

  private moveTo({ values, places }: Places): void {
    for (let at = 0; at < values.length; at++) {
      const place = this.place[values[at].id];
      const isNeeded = places[at] & IN_LOCAL || (places[at] >= 0 && places[at] >> 1 !== place >> 1);
      if (isNeeded && !(place & IN_LOCAL)) this.reload(values[at]);
    }
    for (let at = 0; at < values.length; at++) {
      if (places[at] >= 0 && places[at] >> 1 !== this.homeOf(values[at])) this.spill(values[at], places[at] >> 1);
    }
  }

  /** A loop that calls finds its references at home. One that does not has those that it uses in their locals. */
  private expectInLoop(loop: Loop): Places {
    const { head } = loop;
    const expected = loop.hasCalls ? new Places() : this.current(this.ranges.from[head.index]);
    const mark = ++this.lastMark;
    this.expected[head.index] = expected;
    if (loop.hasCalls) {
      const { count, values, offsets } = new StateSlots().read(loop.state).addHomes();
      for (let at = 0; at < count; at++) {
        const value = values[at];
        if (
          !isReference(value) ||
          this.marks[value.id] === mark ||
          value.block === head ||
          this.ranges.end[value.id] < this.ranges.from[head.index]
        )
          continue;
        this.marks[value.id] = mark;
        expected.add(value, 2 * offsets[at]);
      }
    } else if (expected.places.some((place) => !(place & IN_LOCAL))) {
      this.markInputs(loop, mark);
      for (const [at, value] of expected.values.entries())
        if (this.marks[value.id] === mark) expected.places[at] |= IN_LOCAL;
    }
    return expected;
  }

  private markInputs(loop: Loop, mark: number): void {
    const markAll = ({ inputs }: Node): void => {
      for (const { id } of inputs) this.marks[id] = mark;
    };
    for (const { nodes, last, edges } of this.graph.blocksOf(loop)) {
      nodes.forEach(markAll);
      if (last) markAll(last);
      for (const { index, to } of edges) {
        if (loop.contains(to)) for (const { inputs } of to.phis) this.marks[inputs[index].id] = mark;
      }
    }
  }
}
