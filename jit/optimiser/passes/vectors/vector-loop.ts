/**
 * Writes the template that runs a loop's first trips in batches:
 *
 *   trips = the least of what the counter and each array allow
 *   if trips fill a batch, and no store overlaps what a batch touches before it:
 *     while several batches are left: run them
 *     while one is left: run it
 *
 * It neither throws nor leaves compiled code. It stops short of the batch in which a trip would, and the scalar loop
 * goes on from there.
 */

import { ArrayLayout, ClassLayout, Header } from '../../../../src/heap/layout.ts';
import { EMPTY_BLOCK, ValueType, Wasm } from '../../../../src/wasm/opcodes.ts';
import { Vectors } from '../../../policy/tuning.ts';
import type { Template } from '../../../templates/template.ts';
import type { Node } from '../../graph/ir.ts';
import { Accumulator } from './accumulators.ts';
import { Lanes } from './lanes.ts';
import type { Hazard } from './overlap.ts';
import type { Plan, Step, Stream } from './plan.ts';
import { type Code, forSize, INTEGERS, joined, Simd, simd, VECTOR_BYTES } from './simd.ts';
import { encoded, get, int, scalar, set, TemplateWriter } from './template-writer.ts';

export interface VectorLoop {
  readonly template: Template;
  readonly inputs: Node[];
  /** For each phi that the batches change, the template that gives its value after them. */
  readonly results: ReadonlyMap<Node, Template>;
  /** About how many instructions a batch takes. */
  readonly cost: number;
}

const add = (first: Code, second: Code): Code => scalar(Wasm.I32_ADD, first, second);
const subtract = (first: Code, second: Code): Code => scalar(Wasm.I32_SUB, first, second);
const times = (value: Code, factor: number): Code => (factor === 1 ? value : scalar(Wasm.I32_MUL, value, int(factor)));
const wordAt = (address: Code, offset: number): Code => [
  ...address,
  ...encoded((out) => out.load(ValueType.I32, offset)),
];
const block = (opcode: Wasm, ...parts: Code[]): Code => joined([opcode, EMPTY_BLOCK], ...parts, [Wasm.END]);
const leaveIf = (condition: Code, depth = 0): Code => condition.concat(Wasm.BR_IF, depth);

class VectorLoopWriter {
  private readonly writer = new TemplateWriter();
  private readonly lanes: Lanes;
  private readonly accumulators: Accumulator[];
  /** The trips of one batch. */
  private readonly width: number;
  /** The locals that hold how many trips may be run, and how many have been. */
  private readonly trips = this.writer.newLocal();
  private readonly done = this.writer.newLocal();
  /** The local that holds where each stream's next element is. */
  private readonly pointers: Map<Stream, number>;

  constructor(private readonly plan: Plan) {
    const { writer } = this;
    this.width = VECTOR_BYTES / plan.narrowest;
    this.lanes = new Lanes(writer, plan);
    this.accumulators = plan.reductions.map((reduction) => new Accumulator(writer, this.lanes, reduction));
    this.pointers = new Map(plan.streams.map((stream) => [stream, writer.newLocal()]));
  }

  write(hazards: readonly Hazard[]): VectorLoop {
    const { writer, plan, lanes, accumulators, trips, done, width } = this;
    const single = this.loop(1);
    const { cost } = lanes;
    const mayLeave = plan.steps.some(({ does }) => does === 'leave');
    const copies = mayLeave
      ? 1
      : Math.min(Vectors.MOST_COPIES, 2 ** Math.floor(Math.log2(Vectors.UNROLLED_COST / cost)));
    const unrolled = copies > 1 ? this.loop(copies) : [];
    const isTooFew = leaveIf(scalar(Wasm.I32_LT_U, get(trips), int(width)));
    const batches = block(
      Wasm.BLOCK,
      this.countTrips(),
      isTooFew,
      ...plan.streams.map((stream) => this.openStream(stream)),
      isTooFew,
      ...hazards.map((hazard) => leaveIf(this.overlaps(hazard))),
      lanes.setUp,
      unrolled,
      single,
      ...accumulators.map((accumulator) => accumulator.finish()),
    );
    const code = [...set(done, int(0)), ...accumulators.flatMap((accumulator) => accumulator.skip()), ...batches];
    const results = new Map(accumulators.map(({ reduction, result }) => [reduction.phi, result]));
    for (const [phi, stride] of plan.strides) {
      const local = writer.newLocal();
      code.push(...set(local, add(writer.valueOf(phi.inputs[0]), times(get(done), stride))));
      results.set(phi, local);
    }
    return {
      template: writer.finish('vector_loop', code),
      inputs: writer.inputs,
      results: new Map([...results].map(([phi, local]) => [phi, writer.reader('vector_result', local)])),
      cost,
    };
  }

  /** The number is unsigned. It wraps round to 0 only for a loop that never ends. */
  private countTrips(): Code {
    const { phi, bias, limit, relation } = this.plan.counter;
    const first = this.writer.valueOf(phi.inputs[0]);
    const ends = [bias === 0 ? first : add(first, int(bias)), this.writer.valueOf(limit)];
    const [low, high] = relation[0] === 'l' ? ends : ends.toReversed();
    const distance = subtract(high, low);
    return [
      ...leaveIf(scalar(Wasm.I32_GT_S, low, high)),
      ...set(this.trips, relation[1] === 't' ? distance : add(distance, int(1))),
    ];
  }

  /** Cuts the trips down to those that stay inside the array. Null reads as an empty one. */
  private openStream(stream: Stream): Code {
    const { writer, trips } = this;
    const { array, index, size } = stream;
    const pointer = this.pointers.get(stream) as number;
    let first = add(writer.valueOf(index.phi.inputs[0]), int(index.constant));
    for (const term of index.added) first = add(first, writer.valueOf(term));
    for (const term of index.subtracted) first = subtract(first, writer.valueOf(term));
    const length = wordAt(writer.valueOf(array), ArrayLayout.LENGTH);
    const room = this.plan.direction > 0 ? subtract(length, get(pointer)) : add(get(pointer), int(1));
    const elements = add(writer.valueOf(array), int(size === 8 ? ArrayLayout.WIDE_ELEMENTS : ArrayLayout.ELEMENTS));
    return [
      ...set(pointer, first),
      ...leaveIf(scalar(Wasm.I32_GE_U, get(pointer), length)),
      ...set(trips, scalar(Wasm.SELECT, room, get(trips), scalar(Wasm.I32_LT_U, room, get(trips)))),
      ...set(pointer, add(elements, times(get(pointer), size))),
    ];
  }

  /** Whether the later stream is ahead of the earlier by less than a batch. Those of different arrays never are. */
  private overlaps({ earlier, later }: Hazard): Code {
    const [behind, ahead] = [earlier, later].map((stream) => get(this.pointers.get(stream) as number));
    const lead = this.plan.direction > 0 ? subtract(ahead, behind) : subtract(behind, ahead);
    return scalar(Wasm.I32_LT_U, subtract(lead, int(1)), int(this.width * earlier.size - 1));
  }

  private loop(copies: number): Code {
    const { trips, done } = this;
    const count = copies * this.width;
    const batches = Array.from({ length: copies }, (_, copy) => this.batch(copy, copies));
    const advance = [...this.pointers]
      .filter(([{ size }]) => size > 0)
      .map(([{ size }, pointer]) => set(pointer, add(get(pointer), int(this.plan.direction * count * size))));
    const last = subtract(get(trips), int(count));
    const goesOn = leaveIf(scalar(Wasm.I32_LE_S, get(done), last));
    return block(
      Wasm.BLOCK,
      leaveIf(scalar(Wasm.I32_GT_S, get(done), last)),
      block(Wasm.LOOP, ...batches, ...advance, set(done, add(get(done), int(count))), goesOn),
    );
  }

  private batch(copy: number, copies: number): Code {
    const { lanes, plan, width } = this;
    lanes.startBatch(add(get(this.done), int(copy * width)));
    for (const step of plan.steps) {
      if (step.does === 'leave') {
        const masks = lanes.of(step.mask, lanes.sizeOf(step.mask));
        const any = masks.reduce((first, second) => lanes.op(Simd.OR, first, second));
        lanes.body.push(...leaveIf(lanes.op(Simd.ANY_TRUE, any), 1));
        continue;
      }
      // An offset cannot be negative, so a loop that goes down counts from the far end of its batches.
      const { size } = step.stream;
      const pointer = get(this.pointers.get(step.stream) as number);
      const base = plan.direction > 0 ? pointer : subtract(pointer, int((copies * width - 1) * size));
      const start = (plan.direction > 0 ? copy : copies - 1 - copy) * width * size;
      const access = (opcode: number, part: number, value: Code = []): Code => [
        ...lanes.op(opcode, base, value),
        ...encoded((out) => out.byte(0).unsigned(start + part * VECTOR_BYTES)),
      ];
      const load = (): Code[] => lanes.partsFor(size, (part) => access(Simd.LOAD, part));
      if (step.does === 'load') lanes.noteLoad(step.node, load(), size);
      else lanes.body.push(...joined(...this.stored(step, load).map((value, part) => access(Simd.STORE, part, value))));
    }
    for (const accumulator of this.accumulators) accumulator.gather(copy === 0, copy === copies - 1);
    return lanes.body;
  }

  /** A lane whose trip stores nothing puts back what was there. No other thread runs meanwhile. */
  private stored({ stream, node, value, mask }: Step & { does: 'store' }, load: () => Code[]): Code[] {
    const { lanes } = this;
    const { array, size } = stream;
    let parts = lanes.of(value, size);
    if (node.template?.name === 'bastore') {
      const kept = wordAt(wordAt(this.writer.valueOf(array), Header.CLASS), ClassLayout.STORE_MASK);
      parts = parts.map((part) => lanes.op(Simd.AND, part, lanes.hoist(simd(forSize(INTEGERS.splat, 1), kept))));
    }
    if (!mask) return parts;
    const [old, masks] = [load(), lanes.of(mask, size)];
    return parts.map((part, at) => lanes.op(Simd.BIT_SELECT, part, old[at], masks[at]));
  }
}

export function writeVectorLoop(plan: Plan, hazards: readonly Hazard[]): VectorLoop {
  return new VectorLoopWriter(plan).write(hazards);
}
