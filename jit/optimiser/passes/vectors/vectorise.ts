/**
 * Vectorisation. A loop over arrays gets a vector loop in front of it, which runs as many of its trips as it safely
 * can, a batch at a time. The loop itself stays as it is, for the rest. So the graph gains one node, whose template is
 * written for the occasion, and all that can throw, poll or leave compiled code is still the scalar loop's business.
 */

import { type Compilation, Use } from '../../../code/compilation.ts';
import { Loops, Vectors } from '../../../policy/tuning.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Block, type Loop, NO_NODES, NodeOp } from '../../graph/ir.ts';
import { findCounter } from '../counted-loops.ts';
import { hasEndedSoon } from '../loop-shapes.ts';
import { addToPreheader } from '../preheader.ts';
import { findHazards } from './overlap.ts';
import { planLoop } from './plan.ts';
import { VECTOR_BYTES } from './simd.ts';
import { type VectorLoop, writeVectorLoop } from './vector-loop.ts';

/** A text says what stands in the way. */
function vectorLoopFor(graph: Graph, loop: Loop, blocks: Block[], compilation: Compilation): VectorLoop | string {
  const size = blocks.reduce((sum, { phis, nodes }) => sum + phis.length + nodes.length + 1, 0);
  if (size > Vectors.MOST_NODES || blocks.length > Vectors.MOST_BLOCKS) return 'it is too large';
  const counter = loop.head.predecessors.length === 2 && findCounter(graph, loop, blocks);
  if (!counter) return 'it is not a counted loop';
  if (hasEndedSoon(loop, compilation, Vectors.LEAST_TRIPS)) return 'it has made too few trips';
  const plan = planLoop(graph, loop, blocks, counter);
  if (typeof plan === 'string') return plan;
  const width = VECTOR_BYTES / plan.narrowest;
  const [first, limit] = [counter.phi.inputs[0], counter.limit];
  const isFixed = first.op === NodeOp.CONST && limit.op === NodeOp.CONST;
  if (isFixed && Math.abs(limit.operand - first.operand) < Vectors.LEAST_BATCHES * width) return 'it is too short';
  if (plan.steps.some(({ does }) => does === 'leave') && hasEndedSoon(loop, compilation)) return 'it tends to end soon';
  const hazards = findHazards(plan);
  if (!hazards) return 'an element depends on the trip before';
  compilation.spend(size);
  const written = writeVectorLoop(plan, hazards);
  return written.cost < width * size ? written : 'it would be no faster';
}

export function vectorise(graph: Graph, compilation: Compilation): void {
  // A vector loop has no poll, and is left out where every trip must have one, or where code must be small.
  if (compilation.pollsOften || compilation.options.shape === 'small') return;
  const innermost = graph.loops.filter(({ hasCalls, hasInnerLoop }) => !hasCalls && !hasInnerLoop);
  for (const loop of innermost.slice(0, Loops.MOST_REWRITTEN)) {
    const { at } = loop;
    const found = vectorLoopFor(graph, loop, graph.blocksOf(loop), compilation);
    if (typeof found === 'string') {
      if (at) compilation.commentary?.remarks.push({ at, text: `not vectorised: ${found}` });
      continue;
    }
    compilation.appliesAt(at, Use.vectorise, 'vectorised');
    loop.isVectorised = true;
    const { template, inputs, results } = found;
    addToPreheader(graph.node(NodeOp.TEMPLATE, 'V', inputs, template), loop).at = at;
    for (const [phi, reader] of results) {
      phi.inputs[0] = addToPreheader(graph.node(NodeOp.TEMPLATE, phi.kind, NO_NODES, reader), loop);
    }
    graph.scratchLocals = Math.max(graph.scratchLocals, 2 * template.locals.length);
  }
}
