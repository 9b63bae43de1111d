/**
 * Reads a counted loop as a list of steps that a batch of trips can take together. Branches become masks: both sides
 * are computed, and each lane keeps the one that its trip would have taken.
 */

import type { Graph } from '../../graph/graph.ts';
import { type Block, type Edge, End, type Loop, type Node, NodeOp } from '../../graph/ir.ts';
import { type Counter, type Index, indexIn, stepOf } from '../counted-loops.ts';
import { isInvariant, latchOf } from '../preheader.ts';
import { type Expression, Expressions } from './expressions.ts';
import { applyTemplate } from './operators.ts';
import { findReduction, type Reduction } from './reductions.ts';

const ELEMENT_SIZES: Readonly<Record<string, number>> = { b: 1, c: 2, s: 2, i: 4, f: 4, a: 4, l: 8, d: 8 };

/** The neighbouring elements of an array that successive trips come to. */
export interface Stream {
  readonly array: Node;
  readonly index: Index;
  /** 0 if its bounds are checked, and nothing is read or written. */
  size: number;
}

/** A step with no mask is taken on every trip. */
export type Step =
  | { readonly does: 'load'; readonly stream: Stream; readonly node: Node }
  | {
      readonly does: 'store';
      readonly stream: Stream;
      readonly node: Node;
      readonly value: Expression;
      readonly mask?: Expression;
    }
  | { readonly does: 'leave'; readonly mask: Expression };

export interface Plan {
  readonly counter: Counter;
  /** 1 if every stream goes up its array, or -1 if each goes down. */
  readonly direction: number;
  /** The phis that move by a constant, the counter included. */
  readonly strides: ReadonlyMap<Node, number>;
  readonly streams: readonly Stream[];
  readonly steps: readonly Step[];
  readonly reductions: readonly Reduction[];
  /** The size of the narrowest lanes. */
  readonly narrowest: number;
}

/** Ends the planning. It is no `Error`, which would take longer to make than the planning does. */
class Obstacle {
  constructor(readonly text: string) {}
}

function demand<Value>(value: Value | undefined | null | false, obstacle: string): Value {
  if (!value) throw new Obstacle(obstacle);
  return value;
}

class Planner {
  private readonly all: Expressions;
  private readonly strides = new Map<Node, number>();
  private readonly streams = new Map<string, Stream>();
  private readonly steps: Step[] = [];
  private readonly values = new Map<Node, Expression>();
  private readonly masks = new Map<Block, Expression | undefined>();
  private readonly latch: Block;
  private direction = 0;

  constructor(
    private readonly graph: Graph,
    private readonly loop: Loop,
    private readonly counter: Counter,
  ) {
    this.all = new Expressions(graph);
    this.latch = latchOf(loop);
  }

  plan(blocks: readonly Block[]): Plan {
    const { graph, loop, counter, strides, steps, all } = this;
    for (const phi of loop.head.phis) {
      const stride = stepOf(graph, phi, loop);
      if (stride?.op === NodeOp.CONST && phi.kind === 'I') strides.set(phi, stride.operand);
    }
    demand(Math.abs(strides.get(counter.phi) ?? 0) === 1, 'its counter does not move by 1');
    for (const block of blocks) this.readBlock(block);
    const reductions = loop.head.phis
      .filter((phi) => !strides.has(phi) && phi.inputs[1] !== phi)
      .map((phi) =>
        demand(findReduction(graph, all, phi, this.value(phi.inputs[1])), 'a variable depends on the trip before'),
      );
    demand(
      steps.some(({ does }) => does !== 'leave'),
      'it walks no array',
    );
    const streams = [...this.streams.values()];
    return { counter, direction: this.direction, strides, streams, steps, reductions, narrowest: all.narrowest };
  }

  private readBlock(block: Block): void {
    const { loop, counter } = this;
    demand(block.end === End.GOTO || block.end === End.BRANCH, 'it switches, throws or returns');
    for (const node of block.nodes) if (node !== counter.test) this.readNode(node, block);
    if (block.last === counter.test && block.edges.some(({ to }) => !loop.contains(to))) return;
    for (const edge of block.edges) if (!loop.contains(edge.to)) this.leave(this.maskAlong(edge));
  }

  /** What is pure is read only if a step needs it. */
  private readNode(node: Node, block: Block): void {
    const { op, template, inputs, subject } = node;
    if (op === NodeOp.TEST) {
      if (template?.guard === 'bounds') this.stream(node);
      else this.leave(this.both(this.maskOf(block), this.condition(node)));
    } else if (template?.element && (template.effect === 'writes' || !isInvariant(inputs[1], this.loop))) {
      demand(template.name !== 'aastore', 'it stores references');
      const stream = this.stream(node);
      stream.size = ELEMENT_SIZES[subject as string];
      this.all.needs(stream.size);
      if (template.effect === 'reads') {
        this.values.set(node, this.all.leaf('load', node));
        this.steps.push({ does: 'load', stream, node });
        return;
      }
      const [value, mask] = [this.value(inputs[2]), this.maskOf(block)];
      demand(!value.isCarried && !mask?.isCarried, 'a store depends on the trip before');
      this.steps.push({ does: 'store', stream, node, value, mask });
    } else {
      const isHarmless = op === NodeOp.TEMPLATE && (template?.effect === 'pure' || template?.effect === 'reads');
      demand(isHarmless && !template?.hasSafepoint, `it has ${template?.name ?? 'a call'}`);
    }
  }

  /** The scalar loop repeats the batch in which a trip would leave, so that batch must have stored nothing. */
  private leave(mask: Expression | undefined): void {
    const isFirst = this.steps.every(({ does }) => does !== 'store');
    const known = demand(
      isFirst && !mask?.isCarried && mask,
      'it may leave after a store, or because of earlier trips',
    );
    this.steps.push({ does: 'leave', mask: known });
  }

  private stream({ inputs: [array, position] }: Node): Stream {
    const { loop, strides, streams } = this;
    const index = demand(isInvariant(array, loop) && indexIn(position, loop), 'an index does not follow a counter');
    const stride = strides.get(index.phi) ?? 0;
    this.direction ||= stride;
    demand(Math.abs(stride) === 1 && stride === this.direction, 'its indices do not all move by the same 1');
    const key = `${array.id} ${index.key} ${index.constant}`;
    if (!streams.has(key)) streams.set(key, { array, index, size: 0 });
    return streams.get(key) as Stream;
  }

  private value(node: Node): Expression {
    const { all, loop, values } = this;
    if (isInvariant(node, loop)) return all.leaf('fixed', node);
    let value = values.get(node);
    if (value) return value;
    if (node.op !== NodeOp.PHI) {
      const inputs = node.inputs.map((input) => this.value(input));
      value = demand(applyTemplate(all, node, inputs), `it has ${node.template?.name}`);
    } else if (node.block !== loop.head) value = this.choice(node);
    else if (node.inputs[1] === node) value = all.leaf('fixed', node.inputs[0]);
    else value = all.leaf(this.strides.has(node) ? 'counter' : 'carried', node);
    values.set(node, value);
    return value;
  }

  /** A phi's value. The masks leave out the branches that all of its ways share. */
  private choice({ block, inputs }: Node): Expression {
    const { predecessors, dominator } = block as Block;
    let value = this.value(inputs[inputs.length - 1]);
    for (let at = inputs.length - 2; at >= 0; at--) {
      const mask = this.maskAlong(predecessors[at], dominator);
      value = mask ? this.all.select(mask, this.value(inputs[at]), value) : this.value(inputs[at]);
    }
    return value;
  }

  /** Where a test takes its exit, or its first edge. */
  private condition(test: Node): Expression {
    const { all, values } = this;
    const { template, inputs, isNegated } = test;
    if (values.has(test)) return values.get(test) as Expression;
    const relation = demand(template?.guard === 'null' ? 'eq' : template?.branch, `it has ${template?.name}`);
    const holds = all.make(relation, 'V', this.value(inputs[0]), inputs[1] ? this.value(inputs[1]) : all.int(0));
    values.set(test, isNegated ? all.make('not', 'V', holds) : holds);
    return values.get(test) as Expression;
  }

  /** The trips that take an edge, of those that come to `start`. Undefined stands for all. */
  private maskAlong(edge: Edge, start?: Block): Expression | undefined {
    const { end, last, edges } = edge.from;
    const reached = this.maskOf(edge.from, start);
    const isOnlyWayOn = edges.every((other) => other === edge || !this.loop.contains(other.to));
    if (end === End.GOTO || (isOnlyWayOn && this.loop.contains(edge.to))) return reached;
    const taken = this.condition(last as Node);
    return this.both(reached, edge === edges[0] ? taken : this.all.make('not', 'V', taken));
  }

  private maskOf(block: Block, start?: Block): Expression | undefined {
    if (block === start || block.dominates(this.latch)) return undefined;
    if (!start && this.masks.has(block)) return this.masks.get(block);
    const ways = block.predecessors.map((edge) => this.maskAlong(edge, start));
    const mask = ways.reduce((some, way) => some && way && this.all.make('either', 'V', some, way));
    if (!start) this.masks.set(block, mask);
    return mask;
  }

  private both(first: Expression | undefined, second: Expression): Expression {
    return first ? this.all.make('both', 'V', first, second) : second;
  }
}

/** The loop must have one back-edge. A text says what stands in the way. */
export function planLoop(graph: Graph, loop: Loop, blocks: readonly Block[], counter: Counter): Plan | string {
  try {
    return new Planner(graph, loop, counter).plan(blocks);
  } catch (thrown) {
    if (thrown instanceof Obstacle) return thrown.text;
    throw thrown;
  }
}
