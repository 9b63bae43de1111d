/**
 * Constant folding, strength reduction, and the folding of a comparison into its branch. Loads, stores and constants
 * need nothing here: the builder folds them by passing values straight to the operations that use them.
 */

import type { Kind } from '../../../../src/runtime/code/kinds.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { foldComparison } from '../../../templates/comparisons.ts';
import { evaluate } from '../../../templates/evaluator.ts';
import type { Template } from '../../../templates/template.ts';
import type { Graph } from '../graph.ts';
import { type Node, NodeOp } from '../ir.ts';

/** The result of a template on constant ints and longs. */
export function foldConstants(graph: Graph, template: Template, inputs: readonly Node[], kind: Kind): Node | undefined {
  if (template.effect !== 'pure' || inputs.length === 0) return undefined;
  for (const { op } of inputs) if (op !== NodeOp.CONST) return undefined;
  const result = evaluate(
    template,
    inputs.map((input) => (input.kind === 'J' ? input.bits : input.operand)),
  );
  if (result === undefined) return undefined;
  return typeof result === 'bigint' ? graph.constant(kind, 0, result) : graph.constant(kind, result);
}

/** Whether the value is always 0 or 1. */
export function isBoolean(node: Node): boolean {
  if (node.op === NodeOp.CONST) return node.operand >>> 1 === 0;
  if (node.op === NodeOp.PHI) {
    // A loop's phi does not have all of its inputs yet.
    return node.block?.loop?.head !== node.block && node.inputs.every((input) => !input.block && isBoolean(input));
  }
  return node.template?.givesBoolean === true;
}

/** A cheaper way to the same value: one of the inputs, or a node that is in no block yet. */
export function reduce(
  graph: Graph,
  { name, identity, commutes }: Template,
  inputs: Node[],
  kind: Kind,
): Node | undefined {
  if (identity === null) return name === 'i2z' && isBoolean(inputs[0]) ? inputs[0] : undefined;
  const isSwapped = commutes && inputs[0].op === NodeOp.CONST;
  const left = inputs[isSwapped ? 1 : 0];
  const right = inputs[isSwapped ? 0 : 1];
  if (right.op !== NodeOp.CONST) return undefined;
  // A large long loses digits here, but no value that is looked for is large.
  const value = right.kind === 'J' ? Number(right.bits) : right.operand;
  if (value === identity) return left;
  if ((name === 'idiv' || name === 'ldiv') && value !== 0 && value !== -1) {
    return graph.node(NodeOp.TEMPLATE, kind, inputs, templateNamed(kind === 'J' ? 'ldiv_safe' : 'idiv_safe'));
  }
  if ((name === 'imul' || name === 'lmul') && value > 0 && value <= 2 ** 30 && (value & (value - 1)) === 0) {
    const distance = graph.int(31 - Math.clz32(value));
    return graph.node(NodeOp.TEMPLATE, kind, [left, distance], templateNamed(kind === 'J' ? 'lshl' : 'ishl'));
  }
  return undefined;
}

/** For a branch on the result of `lcmp`, `fcmpl` and the like: the one test that does the work of both. */
export function fuseComparison(graph: Graph, branch: Template, { template, inputs }: Node): Node | undefined {
  const folded = template && foldComparison(template, branch);
  if (!folded) return undefined;
  const test = graph.node(NodeOp.TEST, 'V', inputs.slice(), folded.template);
  test.isNegated = folded.isNegated;
  return test;
}
