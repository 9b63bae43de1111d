/** The templates that can run on lanes, and the expression that each stands for. */

import { bytesOfKind } from '../../../../src/runtime/code/kinds.ts';
import type { Node } from '../../graph/ir.ts';
import { type Expression, type Expressions, type Operator, shiftCount } from './expressions.ts';

const TEMPLATES: Partial<Record<Operator, string>> = {
  add: 'iadd ladd fadd dadd',
  subtract: 'isub lsub fsub dsub',
  multiply: 'imul lmul fmul dmul',
  divide: 'fdiv ddiv',
  negate: 'ineg lneg fneg dneg',
  abs: 'iabs labs fabs dabs',
  min: 'imin lmin fmin dmin',
  max: 'imax lmax fmax dmax',
  and: 'iand land',
  or: 'ior lor',
  xor: 'ixor lxor',
  shiftLeft: 'ishl lshl',
  shiftRight: 'ishr lshr',
  shiftUnsigned: 'iushr lushr',
  sqrt: 'dsqrt',
  ceil: 'dceil',
  floor: 'dfloor',
  nearest: 'drint',
  convert: 'i2l i2f i2d f2i f2d d2i d2f',
  reinterpret: 'float_to_bits bits_to_float double_to_bits bits_to_double',
  toByte: 'i2b',
  toShort: 'i2s',
  toChar: 'i2c',
  toInt: 'l2i',
};

let operators: Map<string, Operator> | undefined;

export function isShift(operator: Operator): boolean {
  return operator === 'shiftLeft' || operator === 'shiftRight' || operator === 'shiftUnsigned';
}

function rotation(all: Expressions, isLeft: boolean, [value, distance]: Expression[]): Expression | undefined {
  const { kind } = value;
  const count = shiftCount(kind, distance);
  if (count === undefined) return undefined;
  const left = isLeft ? count : -count;
  const high = all.make('shiftLeft', kind, value, all.int(left));
  return all.make('or', kind, high, all.make('shiftUnsigned', kind, value, all.int(-left)));
}

/** Only by a power of two. A negative dividend is first raised by one less than that, so that it rounds towards zero. */
function quotient(all: Expressions, [dividend, { range }]: Expression[]): Expression | undefined {
  const { kind } = dividend;
  const count = Math.log2(range[0]);
  if (range[0] !== range[1] || !Number.isInteger(count) || count === 0 || 2 ** count !== range[0]) return undefined;
  if (dividend.range[0] >= 0) return all.make('shiftRight', kind, dividend, all.int(count));
  const sign = all.make('shiftRight', kind, dividend, all.int(-1));
  const bias = all.make('shiftUnsigned', kind, sign, all.int(8 * bytesOfKind(kind) - count));
  return all.make('shiftRight', kind, all.make('add', kind, dividend, bias), all.int(count));
}

/** Undefined if Wasm has nothing for the node's template. */
export function applyTemplate(
  all: Expressions,
  { template, kind }: Node,
  inputs: Expression[],
): Expression | undefined {
  operators ??= new Map(
    Object.entries(TEMPLATES).flatMap(([operator, names]) =>
      names.split(' ').map((name) => [name, operator as Operator]),
    ),
  );
  const name = template?.name ?? '';
  if (name === 'i2z') return all.make('and', kind, inputs[0], all.int(1));
  if (name === 'irotl' || name === 'lrotl') return rotation(all, true, inputs);
  if (name === 'irotr' || name === 'lrotr') return rotation(all, false, inputs);
  if (name === 'idiv_safe' || name === 'ldiv_safe') return quotient(all, inputs);
  const operator = operators.get(name);
  // Wasm shifts all lanes by one distance.
  if (!operator || (isShift(operator) && inputs[1].operator !== 'fixed')) return undefined;
  return all.make(operator, kind, ...inputs);
}
