/**
 * A reduction gathers a term from each trip into one variable, with an operator for which the order makes no
 * difference. So each lane can gather by itself. Sums and products of floats are rounded at each step, and are left alone.
 */

import type { Graph } from '../../graph/graph.ts';
import type { Node } from '../../graph/ir.ts';
import { type Expression, type Expressions, INT, type Operator } from './expressions.ts';

export interface Reduction {
  readonly phi: Node;
  readonly operator: Operator;
  /** The value that changes nothing. */
  readonly identity: Expression;
  readonly term: Expression;
}

const INTEGER_IDENTITIES: Partial<Record<Operator, number>> = { add: 0, multiply: 1, and: -1, or: 0, xor: 0 };
/** The bits of the least and of the greatest value of each kind. */
const EXTREMES: Readonly<Record<string, readonly [bigint, bigint]>> = {
  I: [BigInt(INT[0]), BigInt(INT[1])],
  J: [-(2n ** 63n), 2n ** 63n - 1n],
  F: [-0x0080_0000n, 0x7f80_0000n],
  D: [-0x0010_0000_0000_0000n, 0x7ff0_0000_0000_0000n],
};

function identityOf(graph: Graph, operator: Operator, { kind, isWide }: Node): Node | undefined {
  const integer = kind === 'I' || kind === 'J' ? INTEGER_IDENTITIES[operator] : undefined;
  const extreme = operator === 'min' || operator === 'max' ? EXTREMES[kind][Number(operator === 'min')] : undefined;
  const bits = integer === undefined ? extreme : BigInt(integer);
  if (bits === undefined) return undefined;
  return isWide ? graph.constant(kind, 0, bits) : graph.constant(kind, Number(bits));
}

/** The first operator that `next` applies to a carried value. */
function operatorOf({ operator, inputs }: Expression): Operator | undefined {
  if (operator === 'select') return inputs.slice(1).map(operatorOf).find(Boolean);
  if (inputs.length === 0) return undefined;
  return operator === 'subtract' ? 'add' : operator;
}

/** `next` is what a trip makes of the phi. The term is what it would make of the identity. */
export function findReduction(graph: Graph, all: Expressions, phi: Node, next: Expression): Reduction | undefined {
  const operator = operatorOf(next);
  const neutral = operator && identityOf(graph, operator, phi);
  if (!operator || !neutral) return undefined;
  const identity = all.leaf('fixed', neutral);
  const terms = new Map<Expression, Expression | undefined>();

  const substitute = (value: Expression): Expression | undefined => {
    const [first, second, third] = value.inputs;
    if (value.node === phi) return identity;
    if (value.operator === 'select') {
      const [then, otherwise] = [termOf(second), termOf(third)];
      return then && otherwise && !first.isCarried ? all.select(first, then, otherwise) : undefined;
    }
    const subtracts = operator === 'add' && value.operator === 'subtract';
    if ((value.operator !== operator && !subtracts) || first.isCarried === second.isCarried) return undefined;
    if (subtracts && second.isCarried) return undefined;
    const [sofar, more] = first.isCarried ? [termOf(first), second] : [termOf(second), first];
    return sofar === identity && !subtracts ? more : sofar && all.make(value.operator, phi.kind, sofar, more);
  };
  const termOf = (value: Expression): Expression | undefined => {
    if (!terms.has(value)) terms.set(value, substitute(value));
    return terms.get(value);
  };

  const term = termOf(next);
  return term && { phi, operator, identity, term };
}
