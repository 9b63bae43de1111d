/** Adds blocks and nodes to a graph, and joins the paths that meet. It knows nothing of bytecode. */

import type { Kind } from '../../../../src/runtime/code/kinds.ts';
import type { Local } from '../../../../src/runtime/code/liveness.ts';
import type { SiteFrame } from '../../../../src/runtime/engines.ts';
import type { Template } from '../../../templates/template.ts';
import { Graph } from '../graph.ts';
import { appended, Block, Edge, End, type Loop, type Node, NodeOp } from '../ir.ts';
import { type Contents, intersect } from './load-elimination.ts';
import { describePhi, learnOutcome, passedTypeTest } from './type-facts.ts';

/** A frame's values, by their offset over 4. */
export type Slots = (Node | undefined)[];

/** An edge whose target is not built yet, with what holds along it. */
export class Path {
  /** The branch that it leaves by, and what the branch's template gave. */
  test: Node | undefined = undefined;
  outcome = false;

  constructor(
    readonly edge: Edge,
    /** These are the path's own, to change. */
    public slots: Slots,
    readonly contents: Contents | undefined,
  ) {}

  /** A block, outside the graph if need be, in which all that is known of references along the path holds. */
  get end(): Block {
    const { edge, test, outcome } = this;
    if (!test || !passedTypeTest(test, outcome)) return edge.from;
    const block = new Block(edge.from, undefined);
    learnOutcome(test, outcome, block);
    return block;
  }
}

export const NO_LOCALS: readonly Local[] = [];

export class Assembler {
  readonly graph = new Graph();
  /** The block being filled, or undefined where control cannot reach. */
  block: Block | undefined;
  loop: Loop | undefined;
  contents: Contents | undefined;
  /** The object that was allocated last, if nothing since can have collected. */
  fresh: Node | undefined;

  constructor(private readonly position: { readonly at: SiteFrame | undefined }) {}

  get current(): Block {
    return this.block as Block;
  }

  /** A slot that one path fills with another kind is never read, so any value will do. */
  valueFor(slots: Slots, offset: number, kind: Kind): Node {
    const value = slots[offset >> 2];
    return value?.kind === kind ? value : this.graph.constant(kind);
  }

  open(dominator: Block | undefined): Block {
    this.block = new Block(dominator, this.loop);
    this.block.index = this.graph.blocks.push(this.block) - 1;
    return this.block;
  }

  add(node: Node): Node {
    node.block = this.block;
    node.at = this.position.at;
    this.current.nodes.push(node);
    return node;
  }

  addTemplate(template: Template, kind: Kind, inputs: Node[], operand = 0, extra = 0): Node {
    return this.add(this.graph.node(NodeOp.TEMPLATE, kind, inputs, template, operand, extra));
  }

  /** A test that is in no block yet. */
  test(template: Template, inputs: Node[], operand = 0, extra = 0): Node {
    return this.graph.node(NodeOp.TEST, 'V', inputs, template, operand, extra);
  }

  /** Ends the current block with something other than a jump, a branch or a call. */
  finish(end: End, inputs?: Node[]): Block {
    return this.close(end, this.graph.node(NodeOp.END, 'V', inputs));
  }

  markCall(): void {
    for (let { loop } = this; loop; loop = loop.parent) loop.hasCalls = true;
  }

  /** Ends the current block, and returns it. */
  close(end: End, last?: Node): Block {
    const block = this.current;
    block.end = end;
    block.last = last;
    block.at = this.position.at;
    if (last) {
      last.block = block;
      last.at = this.position.at;
    }
    this.block = undefined;
    return block;
  }

  /** Adds the next edge to a block that has been closed. */
  pathFrom(block: Block, slots: Slots): Path {
    const path = new Path(new Edge(block), slots, this.contents);
    if (block.end === End.BRANCH) {
      path.test = block.last;
      path.outcome = (block.edges.length === 0) !== path.test?.isNegated;
    }
    block.edges = appended(block.edges, path.edge);
    return path;
  }

  /** Ends the current block with a jump. */
  leave(slots: Slots): Path {
    return this.pathFrom(this.close(End.GOTO), slots);
  }

  /** Starts a block that only `path` leads to, and returns its slots. */
  follow({ edge, slots, contents, test, outcome }: Path): Slots {
    const { blocks } = this.graph;
    if (edge.from !== blocks[blocks.length - 1]) this.fresh = undefined;
    const block = this.open(edge.from);
    this.connect(edge, block);
    this.contents = contents;
    if (test) learnOutcome(test, outcome, block);
    return slots;
  }

  /** Starts the block where `paths` meet, and returns its slots. */
  join(paths: readonly Path[], live: readonly Local[]): Slots {
    if (paths.length === 1) return this.follow(paths[0]);
    let dominator = paths[0].edge.from;
    let { contents } = paths[0];
    for (let at = 1; at < paths.length; at++) {
      dominator = dominator.commonDominator(paths[at].edge.from);
      contents = intersect(contents, paths[at].contents);
    }
    const block = this.open(dominator);
    for (const { edge } of paths) this.connect(edge, block);
    this.contents = contents;
    this.fresh = undefined;
    const { slots } = paths[0];
    for (const { offset, kind } of live) slots[offset >> 2] = this.merge(paths, offset, kind);
    return slots;
  }

  connect(edge: Edge, block: Block): void {
    edge.to = block;
    edge.index = block.predecessors.length;
    block.predecessors = appended(block.predecessors, edge);
  }

  addPhi(kind: Kind): Node {
    const block = this.current;
    const phi = this.graph.node(NodeOp.PHI, kind);
    phi.block = block;
    block.phis = appended(block.phis, phi);
    return phi;
  }

  private merge(paths: readonly Path[], offset: number, kind: Kind): Node {
    const first = this.valueFor(paths[0].slots, offset, kind);
    let at = 1;
    while (at < paths.length && this.valueFor(paths[at].slots, offset, kind) === first) at++;
    if (at === paths.length) return first;
    const phi = this.addPhi(kind);
    phi.inputs = paths.map(({ slots }) => this.valueFor(slots, offset, kind));
    if (kind === 'A')
      describePhi(
        phi,
        paths.map(({ end }) => end),
      );
    return phi;
  }
}
