/**
 * Writes the vector code of expressions. A batch has as many trips as a vector has of the loop's narrowest lanes, so a
 * value with wider ones takes several vectors, its parts. An integer is computed in the narrowest lanes that give the
 * bits which are needed: bytes that are added and stored as bytes never become ints.
 */

import { bytesOfKind } from '../../../../src/runtime/code/kinds.ts';
import { ValueType, Wasm } from '../../../../src/wasm/opcodes.ts';
import type { Relation } from '../../../templates/template.ts';
import type { Node } from '../../graph/ir.ts';
import { CASTS, type Expression, INT, isWithin, type Operator, shiftCount, sizeFor, union } from './expressions.ts';
import { isShift } from './operators.ts';
import type { Plan } from './plan.ts';
import {
  type Code,
  constant,
  forSize,
  INTEGERS,
  REALS,
  SIGNED,
  Simd,
  shuffle,
  simd,
  UNSIGNED,
  VECTOR_BYTES,
} from './simd.ts';
import { get, int, scalar, set, type TemplateWriter } from './template-writer.ts';

/** The parts of a value, and the size of their lanes. */
type Sized = readonly [parts: Code[], size: number];

/** x86 has no instruction for these on longs, and each takes about this many in its place. */
const EMULATED_COST = 6;

export function signOf([low]: Expression['range']): typeof UNSIGNED {
  return low < 0 ? SIGNED : UNSIGNED;
}

function inPairs(parts: readonly Code[], join: (first: Code, second: Code) => Code): Code[] {
  return parts.flatMap((part, at) => (at % 2 === 0 ? [join(part, parts[at + 1])] : []));
}

export class Lanes {
  /** What runs once, in front of the loop. */
  readonly setUp: number[] = [];
  /** What runs for the batch that is being written. */
  body: number[] = [];
  /** About how many instructions that takes. */
  cost = 0;
  /** Gives how many trips come before the batch. */
  private tripsDone: Code = [];
  private readonly known = new Map<Expression, Code[][]>();
  private readonly loaded = new Map<Node, Sized>();
  private readonly hoisted = new Map<string, Code>();
  /** Each batch uses the same locals again. */
  private readonly locals: number[] = [];
  private localsUsed = 0;

  constructor(
    private readonly writer: TemplateWriter,
    private readonly plan: Plan,
  ) {}

  startBatch(tripsDone: Code): void {
    this.tripsDone = tripsDone;
    this.body = [];
    this.cost = 0;
    this.localsUsed = 0;
    this.known.clear();
  }

  /** Runs code now, for a result that is used later or twice. */
  keep(code: Code): Code {
    if (code.length === get(0).length) return code;
    this.locals[this.localsUsed] ??= this.writer.newLocal(ValueType.V128);
    const local = this.locals[this.localsUsed++];
    this.body.push(...set(local, code));
    return get(local);
  }

  /** Runs code once, in front of the loop. */
  hoist(code: Code): Code {
    const key = code.join();
    if (!this.hoisted.has(key)) {
      const local = this.writer.newLocal(ValueType.V128);
      this.setUp.push(...set(local, code));
      this.hoisted.set(key, get(local));
    }
    return this.hoisted.get(key) as Code;
  }

  op(opcode: number, ...operands: Code[]): Code {
    const isEmulated = opcode === forSize(INTEGERS.multiply, 8) || opcode === forSize(SIGNED.shiftRight, 8);
    this.cost += isEmulated ? EMULATED_COST : 1;
    return simd(opcode, ...operands);
  }

  noteLoad(node: Node, parts: Code[], size: number): void {
    this.loaded.set(node, [parts.map((part) => this.keep(part)), size]);
  }

  partsFor<Part>(size: number, make: (part: number) => Part): Part[] {
    const parts: Part[] = [];
    while (parts.length < size / this.plan.narrowest) parts.push(make(parts.length));
    return parts;
  }

  /** The narrowest lanes that hold the whole of each value. For a mask, those in which it is cheapest. */
  sizeOf(...values: readonly Expression[]): number {
    const [{ kind, inputs }] = values;
    if (kind !== 'V') return Math.max(this.plan.narrowest, sizeFor(values.map(({ range }) => range).reduce(union)));
    return inputs[0].kind === 'V' ? Math.min(...inputs.map((mask) => this.sizeOf(mask))) : this.sizeOf(...inputs);
  }

  /** The low `size` bytes of a value, for each trip of the batch. */
  of(value: Expression, size: number): Code[] {
    if (value.operator === 'fixed') return this.partsFor(size, () => this.hoist(this.splat(value.node as Node, size)));
    const bySize = this.known.get(value) ?? [];
    this.known.set(value, bySize);
    if (!bySize[size]) {
      const whole = value.kind === 'V' ? size : this.sizeOf(value);
      const sized: Sized = whole < size ? [this.of(value, whole), whole] : this.compute(value, size);
      const parts = this.resize(sized, size, value);
      bySize[size] = value.uses > 1 ? parts.map((part) => this.keep(part)) : parts;
    }
    return bySize[size];
  }

  splat(node: Node, size: number): Code {
    const { kind } = node;
    const value = this.writer.valueOf(node);
    if (kind === 'F' || kind === 'D') return simd(forSize(REALS.splat, size), value);
    return simd(forSize(INTEGERS.splat, size), kind === 'J' && size < 8 ? scalar(Wasm.I32_WRAP_I64, value) : value);
  }

  /** Applies an operator to one part of each operand. `like` gives their kind and their sign. */
  apply(operator: Operator, like: Pick<Expression, 'isReal' | 'range'>, size: number, ...operands: Code[]): Code {
    if (like.isReal) return this.op(forSize(REALS[operator as keyof typeof REALS], size), ...operands);
    const table = operator in INTEGERS ? INTEGERS[operator as 'add'] : signOf(like.range)[operator as 'min'];
    if (forSize(table, size) !== 0) return this.op(forSize(table, size), ...operands);
    // Wasm has no minimum or maximum of longs.
    const [first, second] = operands.map((operand) => this.keep(operand));
    const isFirst = this.op(forSize(operator === 'min' ? SIGNED.lt : SIGNED.gt, size), first, second);
    return this.op(Simd.BIT_SELECT, first, second, isFirst);
  }

  private resize([given, givenSize]: Sized, wanted: number, { range }: Pick<Expression, 'range'>): Code[] {
    const { widenLow, widenHigh } = signOf(range);
    let parts = given;
    for (let size = givenSize; size < wanted; size *= 2) {
      parts = parts
        .map((part) => this.keep(part))
        .flatMap((part) => [this.op(forSize(widenLow, size), part), this.op(forSize(widenHigh, size), part)]);
    }
    for (let size = givenSize / 2; size >= wanted; size /= 2) {
      this.cost += parts.length;
      parts = inPairs(parts, (first, second) => shuffle(first, second, (byte) => 2 * byte - (byte % size)));
    }
    return parts;
  }

  private map(size: number, inputs: readonly Expression[], apply: (...operands: Code[]) => Code): Sized {
    const operands = inputs.map((input) => this.of(input, size));
    return [this.partsFor(size, (part) => apply(...operands.map((parts) => parts[part]))), size];
  }

  /** The result's lanes may have another size than was asked for, if they are wider or hold the whole value. */
  private compute(value: Expression, size: number): Sized {
    const { operator, inputs, node } = value;
    if (isShift(operator)) return this.shift(value, size);
    if (CASTS[operator]) return this.cast(value, size);
    switch (operator) {
      case 'load':
        return this.loaded.get(node as Node) as Sized;
      case 'counter':
        return [this.partsFor(size, (part) => this.counter(node as Node, size, part)), size];
      case 'convert':
        return this.convert(value, size);
      case 'reinterpret':
        return this.map(bytesOfKind(value.kind), inputs, (part) => part);
      case 'select':
        return this.select(value, size);
      case 'not':
        return this.map(size, inputs, (mask) => this.op(Simd.NOT, mask));
      case 'both':
      case 'either':
        return this.map(size, inputs, (...masks) => this.op(operator === 'both' ? Simd.AND : Simd.OR, ...masks));
      case 'multiply':
        return this.multiply(value, size);
      case 'abs':
      case 'min':
      case 'max':
        return this.order(operator, inputs, Math.max(size, this.sizeOf(...inputs)));
      default:
        if (value.kind === 'V') return this.order(operator as Relation, inputs, this.sizeOf(...inputs));
        return this.map(size, inputs, (...operands) => this.apply(operator, value, size, ...operands));
    }
  }

  /** For an operator that needs the whole of its operands. */
  private order(operator: Operator, inputs: readonly Expression[], size: number): Sized {
    const like = { isReal: inputs[0].isReal, range: inputs.map(({ range }) => range).reduce(union) };
    if (operator === 'abs' && like.range[0] >= 0) return [this.of(inputs[0], size), size];
    return this.map(size, inputs, (...operands) => this.apply(operator, like, size, ...operands));
  }

  private select({ inputs: [mask, then, otherwise] }: Expression, size: number): Sized {
    if (otherwise.constant === 0) return this.map(size, [then, mask], (...both) => this.op(Simd.AND, ...both));
    if (then.constant === 0) return this.map(size, [otherwise, mask], (...both) => this.op(Simd.AND_NOT, ...both));
    return this.map(size, [then, otherwise, mask], (...all) => this.op(Simd.BIT_SELECT, ...all));
  }

  private multiply(value: Expression, wanted: number): Sized {
    const { inputs } = value;
    if (wanted === 8 && this.plan.narrowest < 8 && inputs.every(({ range }) => isWithin(range, INT))) {
      const [left, right] = inputs.map((input) => this.of(input, 4).map((part) => this.keep(part)));
      const halves = [Simd.MULTIPLY_LOW_INTS, Simd.MULTIPLY_HIGH_INTS];
      return [left.flatMap((part, at) => halves.map((half) => this.op(half, part, right[at]))), 8];
    }
    // Wasm does not multiply bytes.
    const size = Math.max(wanted, 2);
    return this.map(size, inputs, (...operands) => this.apply('multiply', value, size, ...operands));
  }

  private shift({ operator, kind, inputs: [value, distance] }: Expression, wanted: number): Sized {
    const count = shiftCount(kind, distance);
    const isLeft = operator === 'shiftLeft';
    const fillsSign = operator === 'shiftRight' && value.range[0] < 0;
    let size = isLeft ? wanted : Math.max(wanted, this.sizeOf(value));
    // Wasm takes the distance modulo the width of a lane, which must come to the same as Java's way.
    while (count !== undefined && count >= 8 * size) size *= 2;
    if (count === undefined || (operator === 'shiftUnsigned' && value.range[0] < 0)) size = bytesOfKind(kind);
    const opcode = forSize(isLeft ? INTEGERS.shiftLeft : (fillsSign ? SIGNED : UNSIGNED).shiftRight, size);
    const by = count === undefined ? this.writer.valueOf(distance.node as Node) : int(count);
    return this.map(size, [value], (part) => this.op(opcode, part, by));
  }

  private cast({ operator, inputs }: Expression, size: number): Sized {
    const kept = CASTS[operator] as Expression['range'];
    const spare = 8 * (size - sizeFor(kept));
    return this.map(size, inputs, (part) => {
      if (spare <= 0) return part;
      const raised = this.op(forSize(INTEGERS.shiftLeft, size), part, int(spare));
      return this.op(forSize(signOf(kept).shiftRight, size), raised, int(spare));
    });
  }

  private convert({ kind, inputs }: Expression, wanted: number): Sized {
    const [input] = inputs;
    if (kind === 'J') return [this.of(input, wanted), wanted];
    if (input.kind === 'D') {
      const [halves] = this.map(8, inputs, (part) => this.op(kind === 'F' ? Simd.DEMOTE : Simd.DOUBLES_TO_INTS, part));
      return [inPairs(halves, (low, high) => shuffle(low, high, (byte) => (byte < 8 ? byte : byte + 8))), 4];
    }
    if (kind !== 'D')
      return this.map(4, inputs, (part) => this.op(kind === 'F' ? Simd.INTS_TO_FLOATS : Simd.FLOATS_TO_INTS, part));
    const halves = this.of(input, 4)
      .map((part) => this.keep(part))
      .flatMap((part) => [part, shuffle(part, part, (byte) => byte ^ 8)]);
    return [halves.map((half) => this.op(input.isReal ? Simd.PROMOTE_LOW : Simd.LOW_INTS_TO_DOUBLES, half)), 8];
  }

  /** Lanes lie in the order of their elements' addresses, so the first trip of a loop that goes down has the last. */
  private counter(phi: Node, size: number, part: number): Code {
    const { strides, direction, narrowest } = this.plan;
    const stride = strides.get(phi) as number;
    const tripOf = (lane: number): number => (direction > 0 ? lane : VECTOR_BYTES / narrowest - 1 - lane);
    const offsets = constant(size, (lane) => Math.imul(stride, tripOf(lane + (part * VECTOR_BYTES) / size)));
    const add = forSize(INTEGERS.add, size);
    const first = this.hoist(simd(add, this.splat(phi.inputs[0], size), offsets));
    const moved = scalar(Wasm.I32_MUL, this.tripsDone, int(stride));
    return this.op(add, first, this.op(forSize(INTEGERS.splat, size), moved));
  }
}
