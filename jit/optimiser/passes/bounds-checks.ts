/**
 * Bounds-check elimination in counted loops. Where an index is the loop's counter plus something fixed, one check of
 * its whole range, in front of the loop, replaces the check on each trip.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Loops } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import { MIRRORED, type Relation } from '../../templates/template.ts';
import { type Block, constant, type Graph, type Loop, Node, NodeOp } from '../graph/ir.ts';
import { sameValue } from '../graph/memory.ts';
import { addToPreheader, isInvariant, runsEveryTrip } from './preheader.ts';

interface Counter {
  readonly phi: Node;
  readonly step: Node;
  /** In `body`, and all that it dominates, the counter stands in this relation to `limit`. */
  readonly body: Block;
  readonly relation: Relation;
  readonly limit: Node;
}

const ZERO = constant('I', 0);

/** What `value` adds to `phi`, if that is fixed while the loop runs. */
function offsetFrom(value: Node, phi: Node, loop: Loop): Node | undefined {
  const { root } = value;
  if (root === phi) return ZERO;
  const name = root.template?.name;
  if (name !== 'iadd' && name !== 'isub') return undefined;
  const left = root.inputs[0].root;
  const right = root.inputs[1].root;
  if (name === 'isub') return left === phi && right.op === NodeOp.CONST ? constant('I', -right.operand | 0) : undefined;
  const other = left === phi ? right : left;
  return (left === phi || right === phi) && isInvariant(other, loop) ? other : undefined;
}

function findCounter(graph: Graph, loop: Loop): Counter | undefined {
  for (const body of graph.blocksOf(loop)) {
    if (!body.condition || !runsEveryTrip(body, loop)) continue;
    const { left, relation, right } = body.condition;
    for (const [phi, limit, holds] of [
      [left, right, relation],
      [right, left, MIRRORED[relation]],
    ] as const) {
      if (phi.op !== NodeOp.PHI || phi.block !== loop.head || !isInvariant(limit, loop)) continue;
      const [step, ...others] = phi.inputs.slice(1).map((next) => offsetFrom(next, phi, loop));
      const goesTowards = step?.op !== NodeOp.CONST || (holds[0] === 'l' ? step.operand > 0 : step.operand < 0);
      if (step && goesTowards && others.every((other) => sameValue(other, step))) {
        return { phi, step, body, relation: holds, limit };
      }
    }
  }
  return undefined;
}

/** The usual `for (i = 0; i < a.length; i++)`, which needs no check at all. */
function isPlainlySafe({ phi, step, relation, limit }: Counter, array: Node, offset: Node): boolean {
  const first = phi.inputs[0].root;
  const isLength =
    limit.template?.name === 'arraylength' ? sameValue(limit.inputs[0], array) : sameValue(limit, array.length);
  const startsInside = first.op === NodeOp.CONST && first.operand >= 0;
  return isLength && startsInside && relation === 'lt' && offset === ZERO && sameValue(step, constant('I', 1));
}

function hasFewTrips({ phi, limit, step }: Counter): boolean {
  const bounds = [phi.inputs[0].root, limit, step];
  return bounds.every(({ op, operand }) => op === NodeOp.CONST && Math.abs(operand) <= Loops.SHORT_TRIPS);
}

export function eliminateBoundsChecks(graph: Graph, loop: Loop, compilation: Compilation): void {
  const counter = findCounter(graph, loop);
  if (!counter) return;
  const { phi, step, relation, limit, body } = counter;
  const maySpeculate = compilation.maySpeculate(loop.state.instruction);
  const covered: [array: Node, offset: Node][] = [];
  loop.isShort = hasFewTrips(counter);

  const isCovered = ({ template, inputs, at }: Node, block: Block): boolean => {
    if (template?.guard !== 'bounds') return false;
    const array = inputs[0].root;
    const offset = offsetFrom(inputs[1], phi, loop);
    if (!offset || !isInvariant(array, loop) || !body.dominates(block)) return false;
    const isKnown =
      isPlainlySafe(counter, array, offset) || covered.some(([a, k]) => a === array && sameValue(k, offset));
    // A conditional access with an offset is often conditional just to stay in bounds.
    if (!isKnown && !(maySpeculate && (offset === ZERO || runsEveryTrip(block, loop)))) return false;
    if (!compilation.appliesAt(at, Use['bounds-elim'], 'bounds check removed from a counted loop')) return false;
    if (!isKnown) {
      const subject = inputs[0].block && isInvariant(inputs[0], loop) ? inputs[0] : array;
      const check = templateNamed(relation[0] === 'l' ? 'check_range_up' : 'check_range_down');
      const guard = new Node(NodeOp.GUARD, 'V', [subject, phi.inputs[0], limit, step, offset], check);
      guard.extra = relation[1] === 't' ? 1 : 0;
      guard.at = at;
      addToPreheader(guard, loop);
      covered.push([array, offset]);
    }
    // The trips are now no more than the array's length.
    loop.isShort = true;
    return true;
  };
  for (const block of graph.blocksOf(loop)) block.nodes = block.nodes.filter((node) => !isCovered(node, block));
}
