/** Finds a loop's counter: a variable that moves by a fixed step towards a fixed limit. */

import { Loops } from '../../policy/tuning.ts';
import { MIRRORED, OPPOSITE, type Relation } from '../../templates/template.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, End, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { isInvariant, latchOf } from './preheader.ts';

export interface Counter {
  readonly phi: Node;
  readonly step: Node;
  /** A constant that is added to the counter for its test, as in `i + 8 <= n`. */
  readonly bias: number;
  /** In `body`, and all that it dominates, the counter plus its bias stands in this relation to `limit`. */
  readonly body: Block;
  readonly relation: Relation;
  readonly limit: Node;
  /** The branch or the guard that shows it. */
  readonly test: Node;
}

/** A phi of a loop's head, plus what is fixed while the loop runs. */
export interface Index {
  readonly phi: Node;
  readonly added: readonly Node[];
  readonly subtracted: readonly Node[];
  readonly constant: number;
  /** The same for two indices that differ only in their constants. */
  readonly key: string;
}

/** Ints wrap round, so the terms of a sum may be taken in any order. */
export function indexIn(value: Node, loop: Loop): Index | undefined {
  const added: Node[] = [];
  const subtracted: Node[] = [];
  const phis: Node[] = [];
  let constant = 0;
  let budget: number = Loops.INDEX_TERMS;
  const take = (term: Node, sign: number): boolean => {
    const adds = term.template?.adds;
    if (term.op === NodeOp.CONST) constant = (constant + sign * term.operand) | 0;
    else if (isInvariant(term, loop)) (sign > 0 ? added : subtracted).push(term);
    else if (term.op === NodeOp.PHI && term.block === loop.head && sign > 0) phis.push(term);
    else if (!adds || --budget === 0) return false;
    else return take(term.inputs[0], sign) && take(term.inputs[1], adds * sign);
    return true;
  };
  if (!take(value, 1) || phis.length !== 1) return undefined;
  const key = [phis, added, subtracted].map((terms) => terms.map(({ id }) => id).sort()).join(' ');
  return { phi: phis[0], added, subtracted, constant, key };
}

/** What `value` adds to `phi`, if that is fixed while the loop runs. */
function offsetFrom(graph: Graph, value: Node, phi: Node, loop: Loop): Node | undefined {
  if (value === phi) return graph.int(0);
  const adds = value.template?.adds;
  if (!adds) return undefined;
  const [left, right] = value.inputs;
  if (adds < 0) return left === phi && right.op === NodeOp.CONST ? graph.int(-right.operand | 0) : undefined;
  const other = left === phi ? right : left;
  return (left === phi || right === phi) && isInvariant(other, loop) ? other : undefined;
}

/** What each trip adds to a phi of the loop's head, if that is always the same. */
export function stepOf(graph: Graph, phi: Node, loop: Loop): Node | undefined {
  const [step, ...others] = phi.inputs.slice(1).map((next) => offsetFrom(graph, next, phi, loop));
  return others.every((other) => other === step) ? step : undefined;
}

/** The order of two ints that the only way into a block has shown, by a branch or by a guard just before it. */
function orderAt(graph: Graph, { predecessors }: Block): [Node, Relation, Node, test: Node] | undefined {
  if (predecessors.length !== 1) return undefined;
  const { end, last, nodes, edges } = predecessors[0].from;
  const test = end === End.GOTO ? nodes.at(-1) : last;
  const relation = test?.op === NodeOp.TEST && test.inputs[0].kind === 'I' ? test.template?.branch : undefined;
  if (!test || !relation || relation === 'eq' || relation === 'ne') return undefined;
  const holds = end === End.BRANCH && predecessors[0] === edges[0];
  return [
    test.inputs[0],
    holds === test.isNegated ? OPPOSITE[relation] : relation,
    test.inputs[1] ?? graph.int(0),
    test,
  ];
}

export function findCounter(graph: Graph, loop: Loop, blocks: readonly Block[]): Counter | undefined {
  const latch = latchOf(loop);
  for (const body of blocks) {
    const order = body !== loop.head && orderAt(graph, body);
    if (!order || !body.dominates(latch)) continue;
    const [left, relation, right, test] = order;
    for (const [tested, holds, limit] of [order, [right, MIRRORED[relation], left] as const]) {
      const index = isInvariant(limit, loop) && indexIn(tested, loop);
      if (!index || index.added.length + index.subtracted.length > 0) continue;
      const { phi, constant: bias } = index;
      const step = stepOf(graph, phi, loop);
      const goesTowards = step?.op !== NodeOp.CONST || (holds[0] === 'l' ? step.operand > 0 : step.operand < 0);
      if (step && goesTowards) return { phi, step, bias, body, relation: holds, limit, test };
    }
  }
  return undefined;
}
