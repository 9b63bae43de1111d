/**
 * Keeps references where the collector can find them, and describes each site.
 *
 * Across a call, a reference lives in the slot that the interpreter would have it in. It is stored there once, however
 * many calls follow, and loaded again only when it is next used. A template's safepoint is on a slow path, so it stores
 * and loads whatever it must on that path alone.
 */

import { bytesOfKind } from '../../src/runtime/code/kinds.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { GuardKind } from '../../src/runtime/guard-failures.ts';
import type { Compilation } from '../compilation.ts';
import { type Block, type Edge, type Graph, type Loop, Node, NodeOp, type State } from '../graph/ir.ts';
import { type CompiledSite, Source } from '../sites.ts';
import { guardKind, type Template } from '../templates/template.ts';
import { isParameter } from './locals.ts';

const NO_HOME = -1;

/** A reference is in its Wasm local, or at an offset in the frame, or both. */
interface Place {
  readonly inLocal: boolean;
  readonly home: number;
}

type Places = Map<Node, Place>;

const IN_LOCAL: Place = { inLocal: true, home: NO_HOME };

function isReference(value: Node): boolean {
  return value.kind === 'A' && value.op !== NodeOp.CONST;
}

function transfer(op: NodeOp.SPILL | NodeOp.RELOAD, value: Node, offset: number): Node {
  const node = new Node(op, 'V', [value]);
  node.operand = offset;
  return node;
}

/** Each reference of a state, in the first slot that holds it. */
function homesIn({ values, offsets }: State): Places {
  const homes: Places = new Map();
  values.forEach((value, index) => {
    if (isReference(value) && !homes.has(value)) homes.set(value, { inLocal: false, home: offsets[index] });
  });
  return homes;
}

/** The values that a site's exit writes to the buffer, in order. */
export type Saved = Map<Node, readonly Node[]>;

export function placeReferences(graph: Graph, compilation: Compilation): Saved {
  const placer = new Placer(graph, compilation);
  for (const block of graph.blocks) placer.visit(block);
  return placer.saved;
}

class Placer {
  readonly saved: Saved = new Map();
  private places: Places = new Map();
  private out: Node[] = [];
  private readonly atEnd: Places[] = [];
  private readonly atHead = new Map<Loop, Places>();

  constructor(
    private readonly graph: Graph,
    private readonly compilation: Compilation,
  ) {}

  visit(block: Block): void {
    const loop = block.loop?.head === block ? block.loop : undefined;
    const entering = block.predecessors.filter(({ from }) => from.index < block.index);
    const expected = loop ? this.placesInLoop(loop) : this.placesAtJoin(block);
    if (loop) this.atHead.set(loop, expected);
    for (const edge of entering) this.conform(edge, expected);
    this.places = new Map(expected);
    for (const phi of block.phis) if (isReference(phi)) this.places.set(phi, IN_LOCAL);

    this.out = [];
    for (const node of block.nodes) this.place(node);
    this.prepare(block.last);
    block.nodes = this.out;
    this.atEnd[block.index] = this.places;
    for (const edge of block.edges) {
      if (edge.to.index <= block.index) this.conform(edge, this.atHead.get(edge.to.loop as Loop) as Places);
    }
  }

  private placesAtJoin({ predecessors, from }: Block): Places {
    const [first = [], ...others] = predecessors.map((edge) => this.atEnd[edge.from.index]);
    const joined: Places = new Map();
    for (const [value, place] of first) {
      if (value.end < from) continue;
      let common: Place | undefined = place;
      for (const other of others) {
        const there: Place | undefined = other.get(value);
        if (!there || !common) common = undefined;
        else if (there.home !== common.home) common = IN_LOCAL;
        else if (!there.inLocal) common = there;
      }
      if (common) joined.set(value, common);
    }
    return joined;
  }

  private placesInLoop(loop: Loop): Places {
    const { head, state } = loop;
    if (loop.hasCalls || loop.isIrreducible) {
      return new Map([...homesIn(state)].filter(([value]) => value.block !== head && value.end >= head.from));
    }
    const used = new Set<Node>();
    for (const { nodes, last, edges } of this.graph.blocksOf(loop)) {
      for (const { inputs } of [...nodes, last]) for (const input of inputs) used.add(input);
      for (const { values, to } of edges) if (loop.contains(to)) for (const value of values) used.add(value);
    }
    const places: Places = new Map();
    for (const [value, { inLocal, home }] of this.atEnd[(loop.preheader as Block).index]) {
      if (value.end >= head.from) places.set(value, { inLocal: inLocal || used.has(value), home });
    }
    return places;
  }

  private conform(edge: Edge, expected: Places): void {
    this.places = new Map(this.atEnd[edge.from.index]);
    this.out = [];
    for (const value of edge.values) this.load(value);
    this.moveTo(expected);
    edge.fixes = this.out;
  }

  /** Every load comes first, because a store may take the slot of a value that has yet to move. */
  private moveTo(expected: Places): void {
    const moving = [...expected].filter(([value, { home }]) => home !== NO_HOME && home !== this.placeOf(value).home);
    for (const [value, { inLocal }] of expected) if (inLocal) this.load(value);
    for (const [value] of moving) this.load(value);
    for (const [value, { home }] of moving) this.out.push(transfer(NodeOp.SPILL, value, home));
  }

  private placeOf(value: Node): Place {
    const place = this.places.get(value);
    if (!place) throw new Error('a reference is used after a call that did not keep it');
    return place;
  }

  private load(value: Node): void {
    if (!isReference(value)) return;
    const { inLocal, home } = this.placeOf(value);
    if (inLocal) return;
    this.out.push(transfer(NodeOp.RELOAD, value, home));
    this.places.set(value, { inLocal: true, home });
  }

  private place(node: Node): void {
    if (node.op === NodeOp.INPUT && isReference(node) && !isParameter(node, this.compilation.unit)) {
      this.places.set(node, { inLocal: false, home: node.operand });
      return;
    }
    if (node.op === NodeOp.SPILL) this.vacate(node.operand);
    this.prepare(node);
    this.out.push(node);
    if (isReference(node) && node.uses > 0) this.places.set(node, IN_LOCAL);
  }

  /** Something else is about to be stored at `offset`. */
  private vacate(offset: number): void {
    for (const [value, { home }] of this.places) {
      if (home !== offset) continue;
      this.load(value);
      this.places.set(value, IN_LOCAL);
    }
  }

  private prepare(node: Node): void {
    const { op, state, template } = node;
    for (const input of node.inputs) this.load(input);
    if (!state) {
      if (op !== NodeOp.GUARD || node === node.block?.last) return;
      node.site = this.compilation.newSite(node.at as SiteFrame);
      node.site.guard = guardKind((template as Template).name) as GuardKind;
      return;
    }
    const site = this.compilation.newSite(state.frame);
    site.reason = node.reason;
    node.site = site;
    if (op === NodeOp.CALL) this.keepAcrossCall(node, site, state);
    const mayCollect = op === NodeOp.TEMPLATE && template?.name !== 'poll';
    this.describe(node, site, state, mayCollect ? this.keepAcrossSafepoint(node, site) : this.places);
  }

  private keepAcrossCall(call: Node, site: CompiledSite, state: State): void {
    const homes = homesIn(state);
    const args = call.target ? call.inputs : call.inputs.slice(0, -1);
    this.moveTo(homes);
    this.places = homes;
    site.references = Array.from(homes.values(), ({ home }) => home);
    site.calleeOffset = call.operand;
    site.calleeHeader = args.reduce((offset, { kind }) => offset + bytesOfKind(kind), call.operand);
  }

  /** References that have no home get one past the end of the frame, for the length of the safepoint. */
  private keepAcrossSafepoint(node: Node, site: CompiledSite): Places {
    const during: Places = new Map();
    const spills: Node[] = [];
    const reloads: Node[] = [];
    let top = this.graph.frameBytes;
    for (const [value, place] of this.places) {
      if (value.end < node.start) {
        this.places.delete(value);
        continue;
      }
      const home = place.home === NO_HOME ? top : place.home;
      if (place.home === NO_HOME) {
        spills.push(transfer(NodeOp.SPILL, value, home));
        top += 4;
      }
      if (place.inLocal && value.end > node.start) reloads.push(transfer(NodeOp.RELOAD, value, home));
      during.set(value, { inLocal: false, home });
    }
    node.spills = spills;
    node.reloads = reloads;
    site.references = Array.from(during.values(), ({ home }) => home);
    site.calleeOffset = top;
    return during;
  }

  private describe(node: Node, site: CompiledSite, { values, offsets }: State, places: Places): void {
    const words: number[] = [];
    const saved: Node[] = [];
    values.forEach((value, index) => {
      const isWide = bytesOfKind(value.kind) === 8;
      const offset = offsets[index];
      if (value.op === NodeOp.CONST) {
        words.push(offset, Source.CONSTANT, isWide ? Number(BigInt.asIntN(32, value.bits)) : value.operand);
        if (isWide) words.push(offset + 4, Source.CONSTANT, Number(BigInt.asIntN(32, value.bits >> 32n)));
        return;
      }
      const home = isReference(value) ? (places.get(value) ?? this.placeOf(value)).home : NO_HOME;
      if (home !== NO_HOME) {
        words.push(offset, Source.FRAME, home);
        return;
      }
      if (!saved.includes(value)) saved.push(value);
      words.push(offset, Source.BUFFER, 8 * saved.indexOf(value));
      if (isWide) words.push(offset + 4, Source.BUFFER, 8 * saved.indexOf(value) + 4);
    });
    site.words = words;
    this.saved.set(node, saved);
  }
}
