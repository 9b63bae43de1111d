/**
 * Null-check elimination. A reference is not null if it was made here, or is `this`, or if every path to its use has
 * checked or tested it. Its checks go, and so do the program's own tests of it.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Limits } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Edge, End, type Known, type Node, NodeOp } from '../graph/ir.ts';
import { Uses } from '../graph/uses.ts';

/** That a reference is not null in a block, from some point on, and in all that the block dominates. */
interface Fact {
  readonly block: Block;
  readonly earlier: Fact | undefined;
}

/** For a test of a reference against null: whether it holds for one that is not null. */
function outcomeForObject({ template, inputs, isNegated }: Node): boolean | undefined {
  if (inputs.length !== 1 || inputs[0].kind !== 'A' || !template) return undefined;
  if (template.guard === 'null') return false;
  return template.branch ? (template.branch === 'ne') !== isNegated : undefined;
}

/** The reference that a test shows not to be null, by holding or by not holding. */
function provenBy(test: Node, holds: boolean): Node | undefined {
  const { template, inputs, isNegated } = test;
  const gaveTrue = holds !== isNegated;
  // Null has no elements and no class.
  if (template?.guard === 'bounds') return gaveTrue ? undefined : inputs[0];
  if (template?.isTypeTest) return gaveTrue ? inputs[0] : undefined;
  if (outcomeForObject(test) === holds) return inputs[0];
  const isNonZero = inputs.length === 1 && template?.branch === (gaveTrue ? 'ne' : 'eq');
  const inner = isNonZero ? inputs[0].template : undefined;
  return inner?.isTypeTest || inner?.isNullTest ? inputs[0].inputs[0] : undefined;
}

function provenAlong(edge: Edge): Node | undefined {
  const { end, last, edges } = edge.from;
  return end === End.BRANCH ? provenBy(last as Node, edge === edges[0]) : undefined;
}

class NullChecks {
  private readonly facts: (Fact | undefined)[];
  /** What was learnt in each block. */
  private readonly learnt: (Node[] | undefined)[];
  private uses: Uses | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly compilation: Compilation,
  ) {
    this.facts = new Array(graph.nodeCount);
    this.learnt = new Array(graph.blocks.length);
  }

  run(): void {
    const { blocks, loops } = this.graph;
    for (const block of blocks) {
      this.enter(block);
      this.sweep(block, (value) => this.isNonNull(value, block));
    }
    // Whether a loop's variable can be null is known only once its back-edges have been seen.
    const first = loops.filter(({ head }) => this.settlePhis(head)).at(0);
    for (const block of first ? blocks.slice(first.head.index) : []) {
      this.sweep(block, ({ known }) => known?.isNonNull === true);
    }
  }

  /** Only the newest facts are searched, which keeps a long method's compilation linear. */
  private isNonNull({ known, id }: Node, block: Block): boolean {
    if (known?.isNonNull) return true;
    let fact = this.facts[id];
    for (let left = Limits.FACTS; fact && left > 0; fact = fact.earlier, left--) {
      if (fact.block.dominates(block)) return true;
    }
    return false;
  }

  private isNonNullAlong(value: Node, edge: Edge): boolean {
    return this.isNonNull(value, edge.from) || provenAlong(edge) === value;
  }

  private learn(value: Node | undefined, block: Block): void {
    if (!value?.block || this.isNonNull(value, block)) return;
    this.facts[value.id] = { block, earlier: this.facts[value.id] };
    this.learnt[block.index] ??= [];
    this.learnt[block.index]?.push(value);
  }

  private enter(block: Block): void {
    const { predecessors, dominator, loop } = block;
    if (loop?.head === block || predecessors.length === 0) return;
    if (predecessors.length === 1) {
      this.learn(provenAlong(predecessors[0]), block);
      return;
    }
    this.settlePhis(block);
    // What all the paths here have learnt, each for itself.
    let from: Block | undefined = predecessors[0].from;
    for (let left = Limits.FACTS; from && from !== dominator && left > 0; from = from.dominator, left--) {
      for (const value of this.learnt[from.index] ?? []) {
        if (predecessors.every((edge) => this.isNonNullAlong(value, edge))) this.learn(value, block);
      }
    }
  }

  /** Says whether it found any that is never null. */
  private settlePhis({ phis, predecessors }: Block): boolean {
    const settled = phis.filter(
      (phi) =>
        phi.known && phi.inputs.every((value, at) => value === phi || this.isNonNullAlong(value, predecessors[at])),
    );
    for (const { known } of settled) (known as Known).isNonNull = true;
    return settled.length > 0;
  }

  private sweep(block: Block, isNonNull: (value: Node) => boolean): void {
    const { graph } = this;
    const { nodes, last } = block;
    let kept = 0;
    for (const node of nodes) {
      if (node.op === NodeOp.TEST) {
        if (outcomeForObject(node) === false && isNonNull(node.inputs[0]) && this.removes(node)) continue;
        this.learn(provenBy(node, false), block);
      } else if (node.template?.isNullTest && isNonNull(node.inputs[0]) && this.removes(node)) {
        this.uses ??= new Uses(graph);
        this.uses.replace(node, graph.int(1));
      }
      nodes[kept++] = node;
    }
    nodes.length = kept;
    const outcome = block.end === End.BRANCH ? outcomeForObject(last as Node) : undefined;
    if (last && outcome !== undefined && isNonNull(last.inputs[0]) && this.removes(last)) {
      // The engine drops the side that a constant never takes.
      last.template = templateNamed('ifne');
      last.inputs = [graph.int(Number(outcome))];
      last.isNegated = false;
    }
  }

  private removes({ at, template }: Node): boolean {
    return this.compilation.appliesAt(
      at,
      Use['nullcheck-elim'],
      template?.guard ? 'null check removed' : 'null test removed',
    );
  }
}

export function eliminateNullChecks(graph: Graph, compilation: Compilation): void {
  new NullChecks(graph, compilation).run();
}
