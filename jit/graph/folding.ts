/**
 * Constant folding, strength reduction, and the folding of a comparison into its branch. Loads, stores and constants
 * need nothing here: the builder folds them by passing values straight to the operations that use them.
 */

import type { Kind } from '../../src/runtime/code/kinds.ts';
import { evaluate } from '../templates/evaluator.ts';
import { constant, type Node, NodeOp } from './ir.ts';

/** A template with its inputs. As a test, it holds when the template gives true, unless it `isNegated`. */
export interface Application {
  readonly template: string;
  readonly inputs: readonly Node[];
  readonly isNegated?: boolean;
}

function integer({ op, kind, operand, bits }: Node): number | bigint | undefined {
  if (op !== NodeOp.CONST || kind === 'F' || kind === 'D') return undefined;
  return kind === 'J' ? bits : operand;
}

/** The result of a template on constant ints and longs. */
export function foldConstants({ template, inputs }: Application, kind: Kind): Node | undefined {
  if (inputs.length === 0 || inputs.some((input) => integer(input) === undefined)) return undefined;
  const result = evaluate(template, inputs.map(integer) as (number | bigint)[]);
  if (result === undefined) return undefined;
  return typeof result === 'bigint' ? constant(kind, 0, result) : constant(kind, result);
}

const COMMUTATIVE = /^[il](add|mul|and|or|xor)$/;
/** The right operand that leaves the left one as it is. */
const IDENTITIES: Readonly<Record<string, number>> = {
  add: 0,
  sub: 0,
  or: 0,
  xor: 0,
  shl: 0,
  shr: 0,
  ushr: 0,
  mul: 1,
  div: 1,
  and: -1,
};

/** Whether the value is always 0 or 1. */
export function isBoolean(node: Node): boolean {
  if (node.op === NodeOp.CONST) return node.operand >>> 1 === 0;
  if (node.op === NodeOp.PHI) {
    // A loop's phi does not have all of its inputs yet.
    return node.block?.loop?.head !== node.block && node.inputs.every((input) => !input.block && isBoolean(input));
  }
  return /^(instanceof_|i2z|get(field|static)_boolean)/.test(node.template?.name ?? '');
}

/** A cheaper way to the same value: one of the inputs, or another template. */
export function reduce({ template, inputs }: Application): Node | Application | undefined {
  if (template === 'i2z') return isBoolean(inputs[0]) ? inputs[0] : undefined;
  if (inputs.length !== 2) return undefined;
  const [left, right] = inputs[0].op === NodeOp.CONST && COMMUTATIVE.test(template) ? inputs.toReversed() : inputs;
  const known = integer(right);
  if (known === undefined) return undefined;
  const [type, name] = [template[0], template.slice(1)];
  const value = BigInt(known);
  if (name in IDENTITIES && BigInt(IDENTITIES[name]) === value) return left;
  if (name === 'div' && value !== 0n && value !== -1n) return { template: `${template}_safe`, inputs };
  if (name === 'mul' && value > 0n && (value & (value - 1n)) === 0n) {
    return { template: `${type}shl`, inputs: [left, constant('I', value.toString(2).length - 1)] };
  }
  return undefined;
}

export const OPPOSITES: Readonly<Record<string, string>> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  ge: 'lt',
  gt: 'le',
  le: 'gt',
};

/** For a branch on the result of `lcmp`, `fcmpl` and the like: the one test that does the work of both. */
export function foldComparison({ template, inputs }: Application): Application | undefined {
  const comparison = inputs[0].op === NodeOp.TEMPLATE ? inputs[0].template?.name : undefined;
  const relation = template.slice(2);
  if (!comparison || !/^[lfd]cmp[lg]?$/.test(comparison) || !(relation in OPPOSITES)) return undefined;
  // An ordered test of a NaN is false in Wasm. Where Java takes the branch, it is the opposite test that fails.
  const takenOnNaN = relation[0] === comparison[4];
  const test = takenOnNaN ? OPPOSITES[relation] : relation;
  return { template: `if_${comparison[0]}cmp${test}`, inputs: inputs[0].inputs, isNegated: takenOnNaN };
}
