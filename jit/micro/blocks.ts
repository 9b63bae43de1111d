/**
 * Structured control flow, from a scan of the jumps. Wasm has no `goto`: a forward jump breaks out of a `block` that
 * ends at its target, and a backward one repeats a `loop`. The method and each loop start by opening one block for each
 * label directly inside them:
 *
 *     block block           for labels 1 and 2
 *       ...
 *     end                   label 1, the head of a loop
 *     loop block            for label 1a
 *       ...
 *     end                   label 1a
 *       ...
 *     end
 *     end                   label 2
 *
 * A jump into the middle of a loop cannot be written so, nor can an OSR entry. It puts its target in a Wasm local, the
 * relay, and goes to the loop's start, which sends it on.
 */

import type { Body } from '../../src/runtime/code/body.ts';
import { isCall, Op } from '../../src/runtime/code/instruction.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { FunctionWriter } from '../code/function-writer.ts';

const NO_LOOP = -1;

export class Label {
  /** For the head of a loop: the index of the loop's last instruction, and the labels directly inside it. */
  last = NO_LOOP;
  readonly inner: Label[] = [];
  /** The innermost loop that it is inside. */
  outer: Label | undefined = undefined;
  /** Whether a back-edge leads here, so that a frame may be entered here. */
  isLoopHead = false;
  /** The index of the first jump here. */
  firstSource: number;
  /** Whether any code that was written leads here, and the variables that all of it knows not to be null. */
  isReached = false;
  nonNull = -1;
  /** Where the variables are when control comes here: see `Locals`. */
  unsaved = 0;
  loaded = 0;
  /** Whether it heads a loop with no call and no loop inside. */
  isTight = false;
  /** Its Wasm block and, once that has ended, its Wasm loop. */
  wasm = 0;

  constructor(readonly index: number) {
    this.firstSource = index;
  }

  reach(nonNull: number): void {
    this.isReached = true;
    this.nonNull &= nonNull;
  }
}

export class Blocks {
  /** Where the method's own instructions end. Those that lowering added after them serve back-edges and handlers. */
  readonly end: number;
  /** The Wasm local that says at which loop the frame was entered, if there is any. */
  readonly entryLocal: number | undefined;
  readonly tightLoops: Label[] = [];
  private readonly relay: number = -1;
  private readonly labels: (Label | undefined)[];
  /** The innermost loop that is open. The whole method stands in for the outermost. */
  private loop = new Label(0);

  constructor(
    private readonly body: Body,
    private readonly writer: FunctionWriter,
  ) {
    const { instructions } = body;
    let end = instructions.length;
    while (end > 0 && instructions[end - 1].isAdded) end--;
    this.end = end || instructions.length;
    this.labels = new Array(this.end);
    this.loop.last = this.end;
    const labels = this.scan();
    if (labels.length === 0) return;
    this.nest(labels);
    if (labels.some(({ isLoopHead }) => isLoopHead)) {
      this.entryLocal = writer.locals.add(ValueType.I32);
      this.relay = writer.locals.add(ValueType.I32);
      writer.out.get(this.entryLocal).set(this.relay);
    }
    this.openInner(this.loop);
  }

  labelAt(index: number): Label | undefined {
    return this.labels[index];
  }

  changesAt(index: number): boolean {
    return this.labels[index] !== undefined || index > this.loop.last;
  }

  /** Closes the loops that end before `index`. */
  closeLoops(index: number): void {
    for (; index > this.loop.last; this.loop = this.loop.outer as Label) this.writer.close();
  }

  /** `prepare` writes what goes in front of a loop. */
  place(label: Label, prepare: () => void): void {
    this.writer.close();
    if (label.last === NO_LOOP) return;
    prepare();
    label.wasm = this.writer.open(Wasm.LOOP);
    this.loop = label;
    this.openInner(label);
  }

  /** Whether `target` is a back-edge with no place of its own: the jump at `source` itself, or one that was added. */
  isTakenInPlace(target: number, source: number): boolean {
    return target === source || target >= this.end;
  }

  /** The label at which a jump from `source` ends up. */
  destination(target: number, source: number): Label {
    return this.labels[this.isTakenInPlace(target, source) ? this.body.instructions[target].target : target] as Label;
  }

  leavesLoop(target: number): boolean {
    return target > this.loop.last && target < this.end;
  }

  /** Whether one Wasm branch can go to `target`. */
  isPlainJump(target: number): boolean {
    return target < this.end && this.wayTo(this.labels[target] as Label).index === target;
  }

  /** A forward jump, which must be a plain one if it is conditional. */
  jump(opcode: Wasm.BR | Wasm.BR_IF, target: number, nonNull: number): void {
    const label = this.labels[target] as Label;
    const way = this.wayTo(label);
    label.reach(nonNull);
    if (way !== label) this.writer.out.i32(target).set(this.relay);
    this.writer.jump(opcode, way.wasm);
  }

  /** Goes back to the head of a loop if the value on Wasm's stack is true. */
  repeat(head: number): void {
    this.writer.jump(Wasm.BR_IF, (this.labels[head] as Label).wasm);
  }

  /** The label itself, or the head of the outermost loop around it that has not been opened yet. */
  private wayTo(label: Label): Label {
    let way = label;
    while ((way.outer as Label).index > this.loop.index) way = way.outer as Label;
    return way;
  }

  /** Gives the labels in order. */
  private scan(): Label[] {
    const { body, end } = this;
    const { instructions } = body;
    const found: Label[] = [];
    for (let index = 0; index < instructions.length; index++) {
      if (!instructions[index].jumps || body.stackBefore(index) === undefined) continue;
      const { op, target, cases } = instructions[index];
      if (op === Op.BACK_EDGE) this.addLabel(target, found).isLoopHead = true;
      if (index >= end) continue;
      this.noteJump(op === Op.BACK_EDGE ? index : target, index, found);
      if (cases) for (const each of cases.targets) this.noteJump(each, index, found);
    }
    if (found.length > 1)
      for (let index = 0, at = 0; index < end; index++)
        if (this.labels[index]) found[at++] = this.labels[index] as Label;
    return found;
  }

  private addLabel(index: number, found: Label[]): Label {
    if (!this.labels[index]) {
      this.labels[index] = new Label(index);
      found.push(this.labels[index]);
    }
    return this.labels[index];
  }

  private noteJump(target: number, source: number, found: Label[]): void {
    if (this.isTakenInPlace(target, source)) this.addLabel(this.body.instructions[target].target, found).last = source;
    else {
      const label = this.addLabel(target, found);
      label.firstSource = Math.min(label.firstSource, source);
    }
  }

  /** Loops must nest, so one that ends inside a later one is made to take that in. */
  private nest(labels: readonly Label[]): void {
    const outermost: Label[] = [];
    for (let at = labels.length - 1; at >= -1; at--) {
      const label = at < 0 ? this.loop : labels[at];
      while (outermost.length > 0 && outermost[outermost.length - 1].index <= label.last) {
        const inner = outermost.pop() as Label;
        label.last = Math.max(label.last, inner.last);
        label.inner.push(inner);
        inner.outer = label;
      }
      outermost.push(label);
      label.isTight = label.isLoopHead && this.isTight(label);
      if (label.isTight) this.tightLoops.push(label);
    }
  }

  private isTight({ index, last, inner }: Label): boolean {
    if (last === NO_LOOP || inner.some(({ isLoopHead }) => isLoopHead)) return false;
    for (let at = index; at < last; at++) if (isCall(this.body.instructions[at])) return false;
    return true;
  }

  private openInner({ inner, index: head }: Label): void {
    const { writer, relay } = this;
    const { out } = writer;
    for (let at = inner.length - 1; at >= 0; at--) inner[at].wasm = writer.open(Wasm.BLOCK);
    if (this.entryLocal === undefined) return;
    const stops = inner.filter(({ isLoopHead, firstSource }) => isLoopHead || firstSource < head);
    if (stops.length === 0) return;
    out.get(relay);
    writer.openUnlikely();
    for (const { index, last, wasm } of stops) {
      out.get(relay).i32(index).byte(Wasm.I32_EQ);
      writer.open(Wasm.IF);
      out.i32(0).set(relay);
      writer.jump(Wasm.BR, wasm);
      writer.close();
      if (last === NO_LOOP) continue;
      out
        .get(relay)
        .i32(last + 1)
        .byte(Wasm.I32_LT_S);
      writer.jump(Wasm.BR_IF, wasm);
    }
    writer.close();
  }
}
