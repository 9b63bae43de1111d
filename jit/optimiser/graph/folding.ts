/**
 * Constant folding, strength reduction, and the folding of a comparison into its branch. Loads, stores and constants
 * need nothing here: the builder folds them by passing values straight to the operations that use them.
 */

import type { Kind } from '../../../src/runtime/code/kinds.ts';
import { evaluate } from '../../templates/evaluator.ts';
import { constant, Node, NodeOp } from './ir.ts';
import { type Stencil, stencilNamed } from './stencils.ts';

/** The result of a template on constant ints and longs. */
export function foldConstants(stencil: Stencil, inputs: readonly Node[], kind: Kind): Node | undefined {
  if (!stencil.isEvaluable) return undefined;
  for (const { op } of inputs) if (op !== NodeOp.CONST) return undefined;
  const args = inputs.map((input) => (input.kind === 'J' ? input.bits : input.operand));
  const result = evaluate(stencil.template, args);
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
  return node.stencil?.givesBoolean === true;
}

/** A cheaper way to the same value: one of the inputs, or a node that is in no block yet. */
export function reduce(stencil: Stencil, inputs: readonly Node[], kind: Kind): Node | undefined {
  if (stencil.identity === undefined) return stencil.name === 'i2z' && isBoolean(inputs[0]) ? inputs[0] : undefined;
  const isSwapped = stencil.isCommutative && inputs[0].op === NodeOp.CONST;
  const left = inputs[isSwapped ? 1 : 0];
  const right = inputs[isSwapped ? 0 : 1];
  if (right.op !== NodeOp.CONST) return undefined;
  // A large long loses digits here, but no value that is looked for is large.
  const value = right.kind === 'J' ? Number(right.bits) : right.operand;
  if (value === stencil.identity) return left;
  if (stencil.operator === 'div' && value !== 0 && value !== -1) {
    return new Node(NodeOp.TEMPLATE, kind, inputs, stencilNamed(`${stencil.name}_safe`));
  }
  if (stencil.operator === 'mul' && value > 0 && value <= 2 ** 30 && (value & (value - 1)) === 0) {
    const distance = constant('I', 31 - Math.clz32(value));
    return new Node(NodeOp.TEMPLATE, kind, [left, distance], stencilNamed(kind === 'J' ? 'lshl' : 'ishl'));
  }
  return undefined;
}

const OPPOSITES: Readonly<Record<string, string>> = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' };

/** For a branch on the result of `lcmp`, `fcmpl` and the like: the one test that does the work of both. */
export function foldComparison(branch: Stencil, { stencil, inputs }: Node): Node | undefined {
  if (!stencil?.isThreeWay) return undefined;
  const relation = branch.name.slice(2);
  if (!(relation in OPPOSITES)) return undefined;
  // An ordered test of a NaN is false in Wasm. Where Java takes the branch, it is the opposite test that fails.
  const isTakenOnNaN = relation[0] === stencil.name[4];
  const name = `if_${stencil.letter}cmp${isTakenOnNaN ? OPPOSITES[relation] : relation}`;
  const test = new Node(NodeOp.GUARD, 'V', inputs, stencilNamed(name));
  test.isNegated = isTakenOnNaN;
  return test;
}
