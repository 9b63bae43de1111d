/**
 * Instruction folding, by a virtual operand stack. A load or a constant only pushes a note of where its value is, and the
 * template that uses it reads it from there. A result goes straight into the variable that the next instruction stores
 * it to. So `iload a; iload b; iadd; istore c` is one addition.
 *
 * The stack is written to the frame only where others can see it: at calls, at safepoints and at the head of a loop.
 */

import { Opcode } from '../../src/classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../src/classfile/stack-effects.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, Use } from '../code/compilation.ts';
import { FP, type FunctionWriter, typeOf } from '../code/function-writer.ts';
import { type Locals, NO_COPY } from './locals.ts';
import type { NullChecks } from './null-checks.ts';
import { NO_VARIABLE, Operand, Place } from './operand.ts';
import type { Output, Scope } from './scope.ts';

function slotsOf(kind: Kind): number {
  return kind === 'J' || kind === 'D' ? 2 : 1;
}

export class OperandStack {
  /** By slot. The second slot of a long or a double is empty. */
  readonly slots: (Operand | undefined)[] = [];
  depth = 0;
  /** How many slots, from the bottom, are in the frame. */
  private saved = 0;
  /** The newest result, and where the code that stores it starts and ends. */
  private newest: Operand | undefined;
  private storeStart = 0;
  private storeEnd = 0;
  private readonly out: CodeWriter;
  private readonly compilation: Compilation;
  private readonly writer: FunctionWriter;

  constructor(
    private readonly output: Output,
    private readonly scope: Scope,
    private readonly locals: Locals,
    private readonly nulls: NullChecks,
  ) {
    this.compilation = output.compilation;
    this.writer = output.writer;
    this.out = output.writer.out;
  }

  offsetOf(slot: number): number {
    return this.scope.offset + this.scope.body.stackBase + 4 * slot;
  }

  /** A slot's own Wasm local. */
  localOf(slot: number, kind: Kind): number {
    return this.output.slotLocals.at(this.offsetOf(slot), typeOf(kind));
  }

  /** Starts again with these kinds in the slots. Each value is in its slot of the frame, or in that slot's Wasm local. */
  reset(kinds: string, isInFrame: boolean): void {
    for (let slot = 0; slot < kinds.length; slot++) {
      const kind = kinds[slot] as Kind | '-';
      if (kind === '-') this.slots[slot] = undefined;
      else if (isInFrame) this.slots[slot] = new Operand(kind, Place.FRAME, this.offsetOf(slot));
      else this.slots[slot] = new Operand(kind, Place.WASM, this.localOf(slot, kind));
    }
    this.depth = kinds.length;
    this.saved = isInFrame ? kinds.length : 0;
    this.newest = undefined;
  }

  push(operand: Operand): void {
    this.slots[this.depth++] = operand;
    if (slotsOf(operand.kind) === 2) this.slots[this.depth++] = undefined;
  }

  pop(kind: Kind): Operand {
    this.drop(slotsOf(kind));
    return this.slots[this.depth] as Operand;
  }

  drop(slots: number): void {
    this.depth -= slots;
    if (this.saved > this.depth) this.saved = this.depth;
  }

  /** Writes the code that puts an operand on Wasm's stack. */
  write(operand: Operand, isLastRead = false): CodeWriter {
    const { out } = this;
    const { place, kind, at, constant } = operand;
    if (constant) return this.writer.constant(kind, constant.operand, constant.bits);
    if (place === Place.FRAME) return out.get(FP).load(typeOf(kind), at);
    if (!isLastRead || operand !== this.newest || out.length !== this.storeEnd) return out.get(at);
    // The value was on Wasm's stack a moment ago, so the store that took it off is taken back.
    out.length = this.storeStart;
    this.newest = undefined;
    if (this.compilation.commentary) this.pullBackMarks();
    return out;
  }

  /** A listing's marks that lay after a store that was taken back would now be in the middle of an instruction. */
  private pullBackMarks(): void {
    const { marks, start } = this.writer;
    const offset = this.out.length - start;
    for (let last = marks.length - 1; last >= 0 && marks[last].offset > offset; last--)
      marks[last] = { offset, at: marks[last].at };
  }

  /** Takes a result off Wasm's stack. */
  pushResult(kind: Kind): Operand {
    this.storeStart = this.out.length;
    const result = this.take(this.depth, kind);
    this.storeEnd = this.out.length;
    this.newest = this.compilation.options.fold ? result : undefined;
    this.push(result);
    return result;
  }

  pushConstant(constant: Instruction): void {
    this.defer(new Operand(constant.kind, Place.CONSTANT, 0, constant));
  }

  load(kind: Kind, offset: number): void {
    const copy = this.locals.copyOf(offset, kind);
    if (copy === NO_COPY) {
      this.out.get(FP).load(typeOf(kind), offset);
      this.pushResult(kind);
      return;
    }
    if (kind === 'A') this.locals.fetch(offset, copy);
    const operand = new Operand(kind, Place.WASM, copy);
    operand.variable = offset;
    this.defer(operand);
  }

  store(kind: Kind, offset: number): void {
    const value = this.pop(kind);
    const copy = this.locals.copyOf(offset, kind);
    this.detach(offset, kind);
    this.nulls.assign(offset, value);
    if (copy === NO_COPY) {
      this.out.get(FP);
      this.write(value).store(typeOf(kind), offset);
      return;
    }
    if (value === this.newest) this.compilation.applies(Use.fold, 'folded');
    this.write(value, true).set(copy);
    this.locals.changed(offset, kind, copy);
  }

  increment(offset: number, amount: number): void {
    const { out } = this;
    const copy = this.locals.copyOf(offset, 'I');
    this.detach(offset, 'I');
    if (copy === NO_COPY) {
      out.get(FP).get(FP).load(ValueType.I32, offset).i32(amount).byte(Wasm.I32_ADD).store(ValueType.I32, offset);
      return;
    }
    out.get(copy).i32(amount).byte(Wasm.I32_ADD).set(copy);
    this.locals.changed(offset, 'I', copy);
  }

  /** `pop`, `dup` and their kin. */
  shuffle(opcode: number): void {
    const { slots } = this;
    const { pops, pushes } = stackEffect(opcode) as StackEffect;
    const base = this.depth - pops.length;
    const taken = slots.slice(base, this.depth);
    this.newest = undefined;
    if (opcode === Opcode.dup || opcode === Opcode.dup2) {
      for (const operand of taken) slots[this.depth++] = operand;
      return;
    }
    // A slot's value is never kept in the place of a higher slot, so values that change slots must really move.
    const moved = Array.from(pushes, (digit) => taken[Number(digit)]);
    this.drop(pops.length);
    for (const operand of moved) if (operand) this.write(operand);
    for (let at = moved.length - 1; at >= 0; at--) {
      const operand = moved[at];
      slots[base + at] = operand && this.like(operand, this.take(base + at, operand.kind));
    }
    this.depth += moved.length;
  }

  /** Writes the slots below `end` to the frame, and reads them from there afterwards, since objects may move. */
  flush(end = this.depth): void {
    for (; this.saved < end; this.saved++) {
      const operand = this.slots[this.saved];
      if (operand) this.slots[this.saved] = this.like(operand, this.save(this.saved));
    }
  }

  /** Moves each value from the slot `first` up into its slot's own Wasm local. */
  gather(first: number): void {
    for (let slot = first; slot < this.depth; slot++) {
      const operand = this.slots[slot];
      if (!operand || (operand.place === Place.WASM && operand.at === this.localOf(slot, operand.kind))) continue;
      this.write(operand);
      this.slots[slot] = this.like(operand, this.take(slot, operand.kind));
    }
    if (this.saved > first) this.saved = first;
  }

  /**
   * Writes a detour: a safepoint that the usual path goes round. The variables and the slots below `end` go to the
   * frame, and afterwards the references come back, so the usual path pays nothing.
   */
  detour(end: number, writeSafepoint: () => void): void {
    const { slots, saved, locals } = this;
    const { unsaved, loaded } = locals;
    const before = slots.slice(saved, end);
    locals.release();
    this.flush(end);
    writeSafepoint();
    locals.load(loaded);
    locals.unsaved = unsaved;
    before.forEach((operand, at) => {
      if (operand?.kind === 'A' && operand.place === Place.WASM)
        this.write(slots[saved + at] as Operand).set(operand.at);
      slots[saved + at] = operand;
    });
    this.saved = saved;
  }

  /** Writes one slot to the frame. */
  save(slot: number): Operand {
    const operand = this.slots[slot] as Operand;
    const offset = this.offsetOf(slot);
    if (operand.place === Place.FRAME && operand.at === offset) return operand;
    this.out.get(FP);
    this.write(operand).store(typeOf(operand.kind), offset);
    return new Operand(operand.kind, Place.FRAME, offset);
  }

  /** With folding off, the value is moved into its slot at once. */
  private defer(operand: Operand): void {
    if (this.compilation.applies(Use.fold, 'folded')) this.push(operand);
    else {
      this.write(operand);
      this.pushResult(operand.kind).variable = operand.variable;
    }
  }

  /** A variable is about to be overwritten, so what was loaded from it needs a place of its own. */
  private detach(offset: number, kind: Kind): void {
    for (let slot = this.saved; slot < this.depth; slot++) {
      const operand = this.slots[slot];
      if (!operand || operand.variable === NO_VARIABLE) continue;
      const { variable } = operand;
      if (variable >= offset + 4 * slotsOf(kind) || offset >= variable + 4 * slotsOf(operand.kind)) continue;
      this.write(operand);
      this.slots[slot] = this.like(operand, this.take(slot, operand.kind));
    }
  }

  /** Moves the value on Wasm's stack into a slot's own Wasm local. */
  private take(slot: number, kind: Kind): Operand {
    const local = this.localOf(slot, kind);
    this.out.set(local);
    return new Operand(kind, Place.WASM, local);
  }

  private like(original: Operand, copy: Operand): Operand {
    copy.isNonNull = this.nulls.isNonNull(original);
    return copy;
  }
}
