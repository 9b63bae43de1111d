/**
 * Global value numbering. An operation that always gives the same for the same inputs is done once, where an earlier one
 * dominates it. So is a guard: one that has passed would pass again. So is a load, if nothing has written since.
 */

import { type Compilation, Use } from '../../code/compilation.ts';
import { Limits } from '../../policy/tuning.ts';
import { isStable } from '../graph/effects.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Node, NodeOp } from '../graph/ir.ts';
import { Uses } from '../graph/uses.ts';
import { MemoryVersions } from './memory-versions.ts';

function hashOf({ inputs, operand }: Node): number {
  // A sum does not depend on the order of the inputs.
  let hash = operand;
  for (const { id } of inputs) hash = (hash + Math.imul(id + 1, id + 0x9e37)) & 0x3fffffff;
  return hash;
}

function isTwin(a: Node, b: Node): boolean {
  if (a.template !== b.template || a.op !== b.op) return false;
  if (a.operand !== b.operand || a.extra !== b.extra || a.isNegated !== b.isNegated) return false;
  if (a.inputs.every((input, at) => input === b.inputs[at])) return true;
  return a.template?.commutes === true && a.inputs[0] === b.inputs[1] && a.inputs[1] === b.inputs[0];
}

export function numberValues(graph: Graph, compilation: Compilation): void {
  /** The newest node with each hash, and by its id the one before it. */
  const newest = new Map<number, Node>();
  const earlier: (Node | undefined)[] = new Array(graph.nodeCount);
  const memory = new MemoryVersions();
  const versions: (object | undefined)[] = new Array(graph.nodeCount);
  let uses: Uses | undefined;

  const isRepeat = (node: Node, block: Block): boolean => {
    const { op, template, subject, id } = node;
    memory.pass(node);
    if (op === NodeOp.TEST) {
      // Null checks have a pass, and a switch, of their own.
      if (template?.guard === 'null') return false;
    } else if (!isStable(node)) {
      if (template?.effect !== 'reads' || subject === undefined || !compilation.options['load-elim']) return false;
      versions[id] = memory.of(subject);
    }
    const hash = hashOf(node);
    let twin = newest.get(hash);
    earlier[node.id] = twin;
    for (let left = Limits.FACTS; twin && left > 0; twin = earlier[twin.id], left--) {
      if (versions[id] !== versions[twin.id] || !isTwin(node, twin) || !twin.block?.dominates(block)) continue;
      compilation.appliesAt(node.at, Use['value-numbering'], '% was done already', node.template?.name);
      if (node.kind === 'V') return true;
      uses ??= new Uses(graph);
      uses.replace(node, twin);
      return true;
    }
    newest.set(hash, node);
    return false;
  };
  for (const block of graph.blocks) {
    memory.enter(block);
    block.nodes = block.nodes.filter((node) => !isRepeat(node, block));
    if (block.last) memory.pass(block.last);
  }
}

/** What has been moved in front of a loop often repeats there, and then so does what the loop does with it. */
export function numberValuesAgain(graph: Graph, compilation: Compilation): void {
  if (graph.loops.length > 0) numberValues(graph, compilation);
}
