/**
 * One pass from the end of the graph to its start. It counts the uses of each value, and gives each the range of
 * positions from its definition to the last point at which it may be read.
 */

import type { Graph } from '../graph/graph.ts';
import type { Block, Node, State } from '../graph/ir.ts';

/** Before every position of a graph. They count up to zero. */
export const BEGINNING = -(2 ** 29);

export class Ranges {
  // By a node's id.
  readonly uses: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** A phi that the value flows into, whose Wasm local it would like to share. */
  readonly phis: (Node | undefined)[];
  // By a block's index: the positions of its start and of its end.
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly mark: number;

  constructor(graph: Graph) {
    const { blocks, nodeCount } = graph;
    const numbers = new Int32Array(3 * nodeCount + 2 * blocks.length);
    this.uses = numbers.subarray(0, nodeCount);
    this.start = numbers.subarray(nodeCount, 2 * nodeCount);
    this.end = numbers.subarray(2 * nodeCount, 3 * nodeCount).fill(BEGINNING);
    this.from = numbers.subarray(3 * nodeCount, 3 * nodeCount + blocks.length);
    this.to = numbers.subarray(3 * nodeCount + blocks.length);
    this.phis = new Array(nodeCount);
    this.mark = graph.newMark();
    let position = 0;
    for (let index = blocks.length - 1; index >= 0; index--) {
      const block = blocks[index];
      const { nodes, phis, last } = block;
      this.to[index] = --position;
      this.useEdges(block, position);
      // A call that ends a block gives its result before the edges are taken.
      if (last) this.useAll(last, block, --position);
      for (let at = nodes.length - 1; at >= 0; at--) this.useAll(nodes[at], block, --position);
      this.from[index] = --position;
      for (const phi of phis) {
        this.start[phi.id] = position;
        // Every edge writes it, so it needs its local whatever reads it.
        this.uses[phi.id] += 2;
      }
    }
  }

  private use({ id, block: home }: Node, block: Block, position: number, uses: number): void {
    if (!home) return;
    let end = position;
    // A value from outside a loop is needed on each of its trips.
    for (let { loop } = block; loop && loop.head.index > home.index; loop = loop.parent) end = this.to[loop.lastIndex];
    if (end > this.end[id]) this.end[id] = end;
    this.uses[id] += uses;
  }

  private useAll({ id, inputs, exit }: Node, block: Block, position: number): void {
    this.start[id] = position;
    for (const input of inputs) this.use(input, block, position, 1);
    // A state that several nodes share is met first at the last of them. What a state names must be kept in its local.
    for (let state: State | undefined = exit?.state; state && state.mark !== this.mark; state = state.outer) {
      state.mark = this.mark;
      for (const value of state.values) this.use(value, block, position, 2);
    }
  }

  private useEdges(block: Block, position: number): void {
    for (const { index, to } of block.edges) {
      for (const phi of to.phis) {
        this.use(phi.inputs[index], block, position, 1);
        this.phis[phi.inputs[index].id] = phi;
      }
    }
  }
}
