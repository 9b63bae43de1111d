/** Writes the code of a reduction. Each lane of one vector gathers terms by itself, and the lanes are joined at the end. */

import { bytesOfKind } from '../../../../src/runtime/code/kinds.ts';
import { ValueType } from '../../../../src/wasm/opcodes.ts';
import { typeOf } from '../../../code/function-writer.ts';
import type { Node } from '../../graph/ir.ts';
import { INT, isWithin } from './expressions.ts';
import { type Lanes, signOf } from './lanes.ts';
import type { Reduction } from './reductions.ts';
import { type Code, forSize, INTEGERS, REALS, Simd, shuffle, simd, VECTOR_BYTES } from './simd.ts';
import { get, set, type TemplateWriter } from './template-writer.ts';

export class Accumulator {
  /** The local that has the variable's value after the vector loop. */
  readonly result: number;
  private readonly vector: number;
  private readonly partial: number;
  private readonly size: number;

  constructor(
    private readonly writer: TemplateWriter,
    private readonly lanes: Lanes,
    readonly reduction: Reduction,
  ) {
    const { phi, identity } = reduction;
    this.size = bytesOfKind(phi.kind);
    this.result = writer.newLocal(typeOf(phi.kind));
    this.vector = writer.newLocal(ValueType.V128);
    this.partial = writer.newLocal(ValueType.V128);
    lanes.setUp.push(...set(this.vector, lanes.splat(identity.node as Node, this.size)));
  }

  /** Adds to the current batch. The batches of one trip round are joined first, so that only one step waits for the last. */
  gather(isFirst: boolean, isLast: boolean): void {
    const { lanes, vector, partial, size } = this;
    const { operator, term } = this.reduction;
    const parts = operator === 'add' ? this.partialSums() : lanes.of(term, size);
    const sum = [...parts, ...(isFirst ? [] : [get(partial)])].reduce((first, second) => this.join(first, second));
    const gathered = isLast ? set(vector, this.join(get(vector), sum)) : set(partial, sum);
    lanes.body.push(...gathered);
  }

  /** What follows the loop. */
  finish(): Code {
    const { lanes, vector, size } = this;
    const { phi, term } = this.reduction;
    lanes.startBatch([]);
    for (let distance = VECTOR_BYTES / 2; distance >= size; distance /= 2) {
      const others = shuffle(get(vector), get(vector), (byte) => byte ^ distance);
      const halved = set(vector, this.join(get(vector), others));
      lanes.body.push(...halved);
    }
    const whole = this.join(get(vector), lanes.splat(phi.inputs[0], size));
    const first = [...simd(forSize((term.isReal ? REALS : INTEGERS).extract, size), whole), 0];
    return [...lanes.body, ...set(this.result, first)];
  }

  /** What stands for the result if no batch runs. */
  skip(): Code {
    return set(this.result, this.writer.valueOf(this.reduction.phi.inputs[0]));
  }

  private join(first: Code, second: Code): Code {
    const { operator, term } = this.reduction;
    return this.lanes.apply(operator, { isReal: term.isReal, range: INT }, this.size, first, second);
  }

  /** A sum does not care which lane a term is in. So narrow terms are added to their neighbours, which widens them. */
  private partialSums(): Code[] {
    const { lanes } = this;
    const { term } = this.reduction;
    const narrow = lanes.sizeOf(term);
    const areShorts = term.inputs.every(
      (input) => isWithin(input.range, [-0x8000, 0x7fff]) && lanes.sizeOf(input) <= 2,
    );
    if (term.operator === 'multiply' && areShorts && this.size === 4) {
      const [left, right] = term.inputs.map((input) => lanes.of(input, 2));
      return left.map((part, at) => lanes.op(Simd.DOT_OF_SHORTS, part, right[at]));
    }
    if (narrow > 2 || this.size > 4) return lanes.of(term, this.size);
    const { addPairs } = signOf(term.range);
    let parts = lanes.of(term, narrow);
    for (let size = narrow; size < 4; size *= 2) parts = parts.map((part) => lanes.op(forSize(addPairs, size), part));
    return parts;
  }
}
