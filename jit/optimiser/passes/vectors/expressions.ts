/**
 * What one trip of a loop computes, as expressions with no branches. Each knows the range of its values, which says how
 * narrow its lanes may be: the sum of two bytes fits 16 bits, although Java calls it an int.
 */

import { bytesOfKind, type Kind } from '../../../../src/runtime/code/kinds.ts';
import { MIRRORED, type Relation } from '../../../templates/template.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Node, NodeOp } from '../../graph/ir.ts';

export type Operator =
  // A value that is the same on every trip, an element, a counter, and what a reduction has gathered so far.
  | ('fixed' | 'load' | 'counter' | 'carried')
  | ('add' | 'subtract' | 'multiply' | 'divide' | 'negate' | 'abs' | 'min' | 'max' | 'and' | 'or' | 'xor')
  | ('shiftLeft' | 'shiftRight' | 'shiftUnsigned' | 'sqrt' | 'ceil' | 'floor' | 'nearest')
  // The same number as another kind, the same bits, and an integer's low bits.
  | ('convert' | 'reinterpret' | 'toByte' | 'toShort' | 'toChar' | 'toInt')
  // The second input where the first, which is a mask, holds, and elsewhere the third.
  | 'select'
  // These give masks, whose lanes are all ones or all zeros.
  | (Relation | 'not' | 'both' | 'either');

export type Range = readonly [low: number, high: number];

const BYTE: Range = [-0x80, 0x7f];
const SHORT: Range = [-0x8000, 0x7fff];
const CHAR: Range = [0, 0xffff];
export const INT: Range = [-(2 ** 31), 2 ** 31 - 1];
const LONG: Range = [-(2 ** 63), 2 ** 63];
/** A long is followed only while a double holds its bounds exactly. */
const EXACT: Range = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

export const CASTS: Partial<Record<Operator, Range>> = { toByte: BYTE, toShort: SHORT, toChar: CHAR, toInt: INT };
const NARROW_VALUES: Readonly<Record<string, Range | undefined>> = {
  baload: BYTE,
  saload: SHORT,
  caload: CHAR,
  i2b: BYTE,
  i2s: SHORT,
  i2c: CHAR,
  getfield_byte: BYTE,
  getfield_short: SHORT,
  getfield_char: CHAR,
};

export class Expression {
  /** How many expressions take it. */
  uses = 0;
  /** Whether it depends on what a reduction has gathered. */
  readonly isCarried: boolean;

  /** A mask's kind is V. Only an expression with no inputs has a `node`. */
  constructor(
    readonly operator: Operator,
    readonly kind: Kind,
    readonly inputs: readonly Expression[],
    readonly range: Range,
    readonly node?: Node,
  ) {
    this.isCarried = operator === 'carried' || inputs.some(({ isCarried }) => isCarried);
    for (const input of inputs) input.uses++;
  }

  get isReal(): boolean {
    return this.kind === 'F' || this.kind === 'D';
  }

  /** An int constant's value. */
  get constant(): number | undefined {
    return this.node?.op === NodeOp.CONST && this.kind === 'I' ? this.node.operand : undefined;
  }
}

export function isWithin([low, high]: Range, [least, most]: Range): boolean {
  return low >= least && high <= most;
}

export function union(first: Range, second: Range): Range {
  return [Math.min(first[0], second[0]), Math.max(first[1], second[1])];
}

/** The least size of a lane that holds every value of a range: as signed, if any is negative. */
export function sizeFor([low, high]: Range): number {
  const span = low < 0 ? 2 * Math.max(-low, high + 1) : high + 1;
  return span <= 2 ** 8 ? 1 : span <= 2 ** 16 ? 2 : span <= 2 ** 32 ? 4 : 8;
}

function wholeRange(kind: Kind): Range {
  return bytesOfKind(kind) === 8 ? LONG : INT;
}

export function shiftCount(kind: Kind, { constant }: Expression): number | undefined {
  return constant === undefined ? undefined : constant & (8 * bytesOfKind(kind) - 1);
}

/** As if no operation overflowed. */
function rangeOf(operator: Operator, kind: Kind, inputs: readonly Expression[]): Range | undefined {
  const [[low, high], [otherLow, otherHigh] = INT] = inputs.map(({ range }) => range);
  const scale = 2 ** ((inputs[1] && shiftCount(kind, inputs[1])) ?? Number.NaN);
  switch (operator) {
    case 'add':
      return [low + otherLow, high + otherHigh];
    case 'subtract':
      return [low - otherHigh, high - otherLow];
    case 'multiply': {
      const corners = [low * otherLow, low * otherHigh, high * otherLow, high * otherHigh];
      return [Math.min(...corners), Math.max(...corners)];
    }
    case 'negate':
      return [-high, -low];
    case 'abs':
      return [0, Math.max(-low, high)];
    case 'min':
    case 'max':
      return [Math[operator](low, otherLow), Math[operator](high, otherHigh)];
    case 'and':
      if (low >= 0 || otherLow >= 0) return [0, Math.min(low < 0 ? otherHigh : high, otherLow < 0 ? high : otherHigh)];
      return bitsOf(inputs);
    case 'or':
    case 'xor':
      return bitsOf(inputs);
    case 'shiftLeft':
      return [low * scale, high * scale];
    case 'shiftRight':
    case 'shiftUnsigned':
      if (operator === 'shiftUnsigned' && low < 0) return [0, 2 ** (8 * bytesOfKind(kind)) / scale - 1];
      return Number.isNaN(scale) ? union([low, high], [0, 0]) : [Math.floor(low / scale), Math.floor(high / scale)];
    case 'select':
      return union(inputs[1].range, inputs[2].range);
    case 'convert':
      return inputs[0].isReal ? undefined : [low, high];
    default:
      return CASTS[operator];
  }
}

/** The numbers that need no more bits than two operands do. */
function bitsOf([first, second]: readonly Expression[]): Range {
  const [low, high] = union(first.range, second.range);
  let power = 1;
  while (power <= high || -power > low) power *= 2;
  return [low < 0 ? -power : 0, power - 1];
}

/** Makes the expressions of one loop. */
export class Expressions {
  /** The size of the narrowest kind or element that needs lanes. A vector of those is one batch of trips. */
  narrowest = 8;
  private readonly leaves = new Map<Node, Expression>();

  constructor(private readonly graph: Graph) {}

  leaf(operator: 'fixed' | 'load' | 'counter' | 'carried', node: Node): Expression {
    let leaf = this.leaves.get(node);
    if (leaf) return leaf;
    const { op, kind, template, operand, bits } = node;
    const value = kind === 'J' ? Number(bits) : operand;
    const isKnown = op === NodeOp.CONST && (kind === 'I' || (kind === 'J' && Number.isSafeInteger(value)));
    const range = isKnown ? ([value, value] as const) : (NARROW_VALUES[template?.name ?? ''] ?? wholeRange(kind));
    leaf = new Expression(operator, kind, [], range, node);
    this.leaves.set(node, leaf);
    if (operator === 'counter') this.needs(bytesOfKind(kind));
    return leaf;
  }

  int(value: number): Expression {
    return this.leaf('fixed', this.graph.int(value));
  }

  needs(size: number): void {
    this.narrowest = Math.min(this.narrowest, size);
  }

  make(operator: Operator, kind: Kind, ...inputs: Expression[]): Expression {
    const [first] = inputs;
    const cast = CASTS[operator];
    const staysSame = cast !== undefined && isWithin(first.range, cast);
    if (staysSame && first.kind === kind) return first;
    if (operator === 'not' && first.operator === 'not') return first.inputs[0];
    // What a comparison or a conversion takes needs lanes too.
    for (const each of [kind, first.kind]) if (each !== 'V') this.needs(bytesOfKind(each));
    const found =
      kind === 'I' || kind === 'J' ? (staysSame ? first.range : rangeOf(operator, kind, inputs)) : undefined;
    const range = found && isWithin(found, kind === 'I' ? INT : EXACT) ? found : wholeRange(kind);
    return new Expression(operator, kind, inputs, range);
  }

  /** A choice between the two integers that were compared is their `min` or their `max`. */
  select(mask: Expression, then: Expression, otherwise: Expression): Expression {
    if (mask.operator === 'not') return this.select(mask.inputs[0], otherwise, then);
    if (then === otherwise) return then;
    const { kind } = then;
    const [left, right] = mask.inputs;
    const isOfBoth = (left === then && right === otherwise) || (left === otherwise && right === then);
    const relation = mask.operator as Relation;
    if (!isOfBoth || (kind !== 'I' && kind !== 'J') || relation === 'eq' || relation === 'ne')
      return this.make('select', kind, mask, then, otherwise);
    const holds = left === then ? relation : MIRRORED[relation];
    return this.make(holds === 'lt' || holds === 'le' ? 'min' : 'max', kind, then, otherwise);
  }
}
