/**
 * Constant folding, strength reduction, and the folding of a comparison into its branch. Loads, stores and constants
 * need nothing here: the builder folds them by passing values straight to the operations that use them.
 */

import type { Kind } from '../../../src/runtime/code/kinds.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import { foldComparison } from '../../templates/comparisons.ts';
import { evaluate } from '../../templates/evaluator.ts';
import type { Template } from '../../templates/template.ts';
import { constant, Node, NodeOp } from './ir.ts';

/** The result of a template on constant ints and longs. */
export function foldConstants(template: Template, inputs: readonly Node[], kind: Kind): Node | undefined {
  if (template.effect !== 'pure' || inputs.length === 0) return undefined;
  for (const { op } of inputs) if (op !== NodeOp.CONST) return undefined;
  const args = inputs.map((input) => (input.kind === 'J' ? input.bits : input.operand));
  const result = evaluate(template, args);
  if (result === undefined) return undefined;
  return typeof result === 'bigint' ? constant(kind, 0, result) : constant(kind, result);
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
export function reduce(template: Template, inputs: readonly Node[], kind: Kind): Node | undefined {
  if (template.identity === null) return template.name === 'i2z' && isBoolean(inputs[0]) ? inputs[0] : undefined;
  const isSwapped = template.commutes && inputs[0].op === NodeOp.CONST;
  const left = inputs[isSwapped ? 1 : 0];
  const right = inputs[isSwapped ? 0 : 1];
  if (right.op !== NodeOp.CONST) return undefined;
  // A large long loses digits here, but no value that is looked for is large.
  const value = right.kind === 'J' ? Number(right.bits) : right.operand;
  if (value === template.identity) return left;
  if ((template.name === 'idiv' || template.name === 'ldiv') && value !== 0 && value !== -1) {
    return new Node(NodeOp.TEMPLATE, kind, inputs, templateNamed(`${template.name}_safe`));
  }
  if (
    (template.name === 'imul' || template.name === 'lmul') &&
    value > 0 &&
    value <= 2 ** 30 &&
    (value & (value - 1)) === 0
  ) {
    const distance = constant('I', 31 - Math.clz32(value));
    return new Node(NodeOp.TEMPLATE, kind, [left, distance], templateNamed(kind === 'J' ? 'lshl' : 'ishl'));
  }
  return undefined;
}

/** For a branch on the result of `lcmp`, `fcmpl` and the like: the one test that does the work of both. */
export function fuseComparison(branch: Template, { template, inputs }: Node): Node | undefined {
  const folded = template && foldComparison(template, branch);
  if (!folded) return undefined;
  const test = new Node(NodeOp.GUARD, 'V', inputs, folded.template);
  test.isNegated = folded.isNegated;
  return test;
}
