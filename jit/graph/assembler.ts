/** Adds blocks and nodes to a graph, and joins the paths that meet. It knows nothing of bytecode. */

import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import { templateNamed } from '../templates/catalogue.ts';
import { isNonNull, knownType, learn } from './facts.ts';
import { Block, constant, Edge, End, Graph, type Loop, NO_NODES, Node, NodeOp } from './ir.ts';
import { type Contents, intersect, sameValue } from './memory.ts';

/** A frame's values, by their offset over 4. */
export type Slots = (Node | undefined)[];

/** An edge whose target is not built yet, with what holds along it. */
export interface Path {
  readonly edge: Edge;
  readonly slots: Slots;
  readonly contents: Contents | undefined;
  /** Records what the edge shows, in a block that only it leads to. */
  readonly teach: ((block: Block) => void) | undefined;
}

export interface LiveSlot {
  readonly offset: number;
  readonly kind: Kind;
}

function commonDominator(first: Block, second: Block): Block {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.dominator as Block;
    else b = b.dominator as Block;
  }
  return a;
}

/** A slot that one path fills with another kind is never read, so any value will do. */
export function valueFor(slots: Slots, { offset, kind }: LiveSlot): Node {
  const value = slots[offset >> 2];
  return value?.kind === kind ? value : constant(kind, 0);
}

export class Assembler {
  readonly graph = new Graph();
  /** The block being filled, or undefined where control cannot reach. */
  block: Block | undefined;
  loop: Loop | undefined;
  contents: Contents | undefined;
  /** The object that was allocated last, if nothing since can have collected. */
  fresh: Node | undefined;
  /** The instruction being translated. */
  at!: SiteFrame;

  get current(): Block {
    return this.block as Block;
  }

  open(dominator: Block | undefined): Block {
    this.block = new Block(dominator, this.loop);
    this.block.index = this.graph.blocks.push(this.block) - 1;
    return this.block;
  }

  add(node: Node): Node {
    node.block = this.block;
    node.at = this.at;
    this.current.nodes.push(node);
    return node;
  }

  markCall(): void {
    for (let { loop } = this; loop; loop = loop.parent) loop.hasCalls = true;
  }

  /** A node that is in no block yet. */
  templated(op: NodeOp, template: string, kind: Kind, inputs: readonly Node[], operand = 0, extra = 0): Node {
    const node = new Node(op, kind, inputs);
    node.template = templateNamed(template);
    node.operand = operand;
    node.extra = extra;
    return node;
  }

  /** Ends the current block, and returns it. */
  close(end: End, last = new Node(NodeOp.TEMPLATE, 'V', NO_NODES)): Block {
    const block = this.current;
    block.end = end;
    block.last = last;
    last.block = block;
    last.at = this.at;
    this.block = undefined;
    return block;
  }

  /** Adds the next edge to a block that has been closed. */
  pathFrom(block: Block, slots: Slots, teach?: Path['teach']): Path {
    const edge = new Edge(block);
    block.edges.push(edge);
    return { edge, slots, contents: this.contents, teach };
  }

  /** Ends the current block with a jump. */
  leave(slots: Slots): Path {
    return this.pathFrom(this.close(End.GOTO), slots);
  }

  /** Goes on in a new block, so that what is learnt next does not hold for the nodes so far. */
  split(): Block {
    this.join([this.leave([])], []);
    return this.current;
  }

  /** Starts the block where `paths` meet, and returns its slots. */
  join(paths: readonly Path[], live: readonly LiveSlot[]): Slots {
    const [first] = paths;
    const previous = this.graph.blocks.at(-1);
    const block = this.open(paths.reduce((common, { edge }) => commonDominator(common, edge.from), first.edge.from));
    for (const { edge } of paths) this.connect(edge, block);
    this.contents = paths.reduce((common, { contents }) => intersect(common, contents), first.contents);
    if (paths.length > 1 || first.edge.from !== previous) this.fresh = undefined;
    if (paths.length === 1) {
      first.teach?.(block);
      return first.slots;
    }
    const ends = paths.map((path) => this.endOf(path));
    const slots: Slots = [];
    for (const slot of live) {
      const values = paths.map((path) => valueFor(path.slots, slot));
      const isSame = values.every(
        (value) => value === values[0] || (!value.block && sameValue(value, values[0]) && !values[0].block),
      );
      const value = isSame ? values[0] : this.addPhi(block, slot.kind, values);
      if (!isSame) for (const [index, { edge }] of paths.entries()) edge.values.push(values[index]);
      if (slot.kind === 'A') mergeFacts(value, values, ends, block);
      slots[slot.offset >> 2] = value;
    }
    return slots;
  }

  connect(edge: Edge, block: Block): void {
    edge.to = block;
    block.predecessors.push(edge);
  }

  addPhi(block: Block, kind: Kind, inputs: readonly Node[]): Node {
    const phi = new Node(NodeOp.PHI, kind, inputs);
    phi.block = block;
    phi.at = this.at;
    block.phis.push(phi);
    return phi;
  }

  /** A block, outside the graph if need be, in which all that is known along a path holds. */
  endOf({ edge, teach }: Path): Block {
    if (!teach) return edge.from;
    const block = new Block(edge.from, undefined);
    teach(block);
    return block;
  }
}

function mergeFacts(merged: Node, values: readonly Node[], ends: readonly Block[], block: Block): void {
  const neverNull = values.every((value, index) => isNonNull(value, ends[index]));
  if (merged.block !== block) {
    if (neverNull && !isNonNull(merged, block)) learn(merged, block, true);
    return;
  }
  const types = values.flatMap((value, index) => (value.block ? [knownType(value, ends[index])] : []));
  merged.isNonNull = neverNull;
  if (types.every(({ type }) => type === types[0].type)) {
    merged.type = types[0]?.type;
    merged.isExact = merged.type !== undefined && types.every(({ isExact }) => isExact);
  }
}
