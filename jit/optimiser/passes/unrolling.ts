/**
 * Unrolling. The engine repeats a small loop's body by itself, but each of its copies still tests the counter. Knowing
 * the trips, we can leave those tests out. This picks the loops, and `emit/loop-copies.ts` writes the copies.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Unrolling } from '../../policy/tuning.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Graph } from '../graph/graph.ts';
import { type Loop, type Node, NodeOp } from '../graph/ir.ts';
import { type Counter, findCounter } from './counted-loops.ts';
import { hasEndedSoon, repeatableLoops, sizeOf } from './loop-shapes.ts';
import { addToPreheader } from './preheader.ts';

/** Undefined unless the counter's start, step and limit are constants, and it ends without overflowing. */
function constantTrips({ phi, step, limit, relation }: Counter): number | undefined {
  const [first] = phi.inputs;
  if ([first, step, limit].some(({ op }) => op !== NodeOp.CONST)) return undefined;
  const steps = (limit.operand - first.operand) / step.operand;
  const trips = relation[1] === 't' ? Math.ceil(steps) : Math.floor(steps) + 1;
  const end = first.operand + trips * step.operand;
  return trips > 0 && (end | 0) === end ? trips : undefined;
}

/** A test at the head that holds if fewer trips than a group's are left. */
function addGroupTest(graph: Graph, loop: Loop, { phi, step, limit, relation }: Counter): Node {
  const goesUp = relation[0] === 'l';
  const template = templateNamed(goesUp ? 'unrolled_bound_up' : 'unrolled_bound_down');
  const bound = graph.node(
    NodeOp.TEMPLATE,
    'I',
    [limit, step],
    template,
    Unrolling.GROUP - 1,
    Number(relation[1] === 't'),
  );
  const inputs = [phi, addToPreheader(bound, loop)];
  const test = graph.node(NodeOp.GROUP_TEST, 'V', inputs, templateNamed(goesUp ? 'if_icmpge' : 'if_icmple'));
  test.block = loop.head;
  loop.head.nodes.push(test);
  return test;
}

export function unrollLoops(graph: Graph, compilation: Compilation): void {
  for (const loop of repeatableLoops(graph, compilation)) {
    const { head, at } = loop;
    const blocks = graph.blocksOf(loop);
    const size = sizeOf(blocks) << loop.switches.length;
    const counter = size <= Unrolling.MOST_NODES && findCounter(graph, loop, blocks);
    if (!counter || counter.test.block !== head || counter.bias !== 0) continue;
    const { test } = counter;
    if (test === head.last && head.edges.every(({ to }) => loop.contains(to))) continue;
    const trips = constantTrips(counter) ?? Number.POSITIVE_INFINITY;
    if (trips <= Unrolling.MOST_TRIPS && trips * size <= Unrolling.MOST_NODES) {
      if (test !== head.last || loop.hasCountedPoll) continue;
      compilation.appliesAt(at, Use.unroll, 'all % trips are written out', trips);
      loop.unrolling = { test, copies: trips, groupTest: undefined };
      continue;
    }
    const isGuard = (node: Node): boolean =>
      node.exit !== undefined && node.op !== NodeOp.COUNTED_POLL && node !== test;
    const isPlain = sizeOf(blocks) <= Unrolling.MOST_GROUPED_NODES && !blocks.some(({ nodes }) => nodes.some(isGuard));
    if (!isPlain || hasEndedSoon(loop, compilation)) continue;
    compilation.appliesAt(at, Use.unroll, 'unrolled % times', Unrolling.GROUP);
    loop.unrolling = { test, copies: Unrolling.GROUP, groupTest: addGroupTest(graph, loop, counter) };
  }
}
