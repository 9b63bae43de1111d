/** Writes jumps, and the counting of where they go. */

import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op, type SwitchTable } from '../../src/runtime/code/instruction.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, Use } from '../code/compilation.ts';
import type { FunctionWriter } from '../code/function-writer.ts';
import { ExitReason } from '../code/sites.ts';
import { writeSwitch } from '../code/switches.ts';
import { type Counters, hasOwnCounter } from '../policy/counters.ts';
import { templateNamed } from '../templates/catalogue.ts';
import { foldComparison, type Test } from '../templates/comparisons.ts';
import type { Template } from '../templates/template.ts';
import type { Blocks, Label } from './blocks.ts';
import type { Locals } from './locals.ts';
import type { NullChecks } from './null-checks.ts';
import { Operand, Place } from './operand.ts';
import type { OperandStack } from './operand-stack.ts';
import type { Operations } from './operations.ts';
import type { Output, Scope } from './scope.ts';

export class Branches {
  private readonly compilation: Compilation;
  private readonly writer: FunctionWriter;
  private readonly body: Body;
  private readonly counters: ReturnType<Counters['of']>;
  /** The back-edge whose countdown has a copy, and the Wasm local of that. */
  private copiedEdge = -1;
  private copy = -1;
  /** What the comparison before the current branch was folded into. */
  private folded: Test | undefined;

  constructor(
    { compilation, writer }: Output,
    { body }: Scope,
    private readonly stack: OperandStack,
    private readonly locals: Locals,
    private readonly nulls: NullChecks,
    private readonly blocks: Blocks,
    private readonly operations: Operations,
  ) {
    this.compilation = compilation;
    this.writer = writer;
    this.body = body;
    this.counters = compilation.counters.of(body);
    for (const head of blocks.tightLoops) locals.planLoop(head);
  }

  /** In front of an instruction at which a loop has ended, or to which something jumps. */
  arrive(index: number): void {
    const { stack, locals, nulls, operations, blocks } = this;
    const label = blocks.labelAt(index);
    if (label && operations.isReachable) {
      this.prepareFor(label);
      label.reach(nulls.known);
    }
    blocks.closeLoops(index);
    if (!label) return;
    blocks.place(label, () => this.copyCountdown(label));
    operations.isReachable = label.isReached || label.isLoopHead;
    nulls.known = label.isLoopHead ? nulls.invariant : label.nonNull;
    locals.unsaved = label.unsaved;
    locals.loaded = label.loaded;
    stack.reset(this.body.stackBefore(index) as string, label.isLoopHead);
  }

  /** If a branch tests the result of this comparison next, its operands stay on the stack for that. */
  holdComparison(comparison: Template): boolean {
    const { compilation } = this;
    const { op, template, isTarget } = this.body.instructions[this.operations.index + 1];
    if (op !== Op.BRANCH || isTarget || !compilation.options.fold) return false;
    this.folded = foldComparison(comparison, templateNamed(template));
    return this.folded !== undefined && compilation.applies(Use.fold, 'folded into the branch');
  }

  branch(instruction: Instruction): void {
    const { writer, stack, nulls, operations, blocks, folded } = this;
    const { target } = instruction;
    const template = folded?.template ?? templateNamed(instruction.template);
    const { pops } = this.body.instructions[folded ? operations.index - 1 : operations.index];
    const args = operations.operands(pops);
    this.folded = undefined;
    stack.drop(pops);
    this.prepareFor(blocks.destination(target, operations.index));
    operations.write(template, args, 0, 0, true);
    if (folded?.isNegated) writer.out.byte(Wasm.I32_EQZ);
    const ifNotNull = args.length === 1 && args[0].kind === 'A' ? nulls.knownWith(args[0]) : nulls.known;
    const ifTaken = template.branch === 'ne' ? ifNotNull : nulls.known;
    const countsJumps = this.countsJumps(target);
    if (!countsJumps && blocks.isPlainJump(target)) blocks.jump(Wasm.BR_IF, target, ifTaken);
    else {
      writer.open(Wasm.IF);
      if (countsJumps) this.count('count', operations.index);
      this.jump(target, ifTaken);
      writer.close();
    }
    if (!countsJumps) this.count('count', operations.index);
    if (template.branch === 'eq') nulls.known = ifNotNull;
    operations.isReachable = true;
  }

  goto(target: number): void {
    this.prepareFor(this.blocks.destination(target, this.operations.index));
    this.jump(target);
  }

  switch({ cases, target: otherwise }: Instruction): void {
    const { writer, stack, locals } = this;
    const { unsaved, loaded } = locals;
    const { keys, targets } = cases as SwitchTable;
    const key = stack.pop('I');
    const edges = new Map<number, number>();
    const pairs: [key: number, edge: number][] = [];
    targets.forEach((target, at) => {
      if (target === otherwise) return;
      if (!edges.has(target)) edges.set(target, edges.size);
      pairs.push([keys[at], edges.get(target) as number]);
    });
    edges.set(otherwise, edges.size);
    stack.gather(0);
    for (let left = edges.size; left > 0; left--) writer.open(Wasm.BLOCK);
    writeSwitch(writer, pairs, edges.size, () => stack.write(key));
    for (const target of edges.keys()) {
      writer.close();
      locals.unsaved = unsaved;
      locals.loaded = loaded;
      stack.reset(this.body.stackBefore(target) as string, false);
      if (!hasOwnCounter(this.body.instructions[target])) this.count('count', target);
      this.goto(target);
    }
  }

  /** Puts each value where the code at a label looks for it. At a loop, OSR brings the operand stack in the frame. */
  private prepareFor(label: Label): void {
    if (label.isLoopHead) this.stack.flush();
    else this.stack.gather(0);
    this.locals.agreeWith(label);
  }

  /** A tight loop would wait on each trip to read what the last one wrote, so it keeps a copy of its countdown. */
  private copyCountdown({ last, isTight }: Label): void {
    if (!isTight) return;
    const { instructions } = this.body;
    const { writer } = this;
    const { op, target } = instructions[last];
    this.copiedEdge = op === Op.BACK_EDGE ? last : target;
    if (this.copy < 0) this.copy = writer.locals.add(ValueType.I32);
    writer.out
      .i32(this.counters.address + 4 * this.copiedEdge)
      .load(ValueType.I32, 0)
      .set(this.copy);
  }

  private countTrip(edge: number): void {
    const { compilation, copy, operations } = this;
    const { out } = this.writer;
    compilation.counters.startTrips(this.body, edge);
    if (edge !== this.copiedEdge) this.count('count_down', edge);
    else {
      out.get(copy).i32(1).byte(Wasm.I32_SUB).set(copy);
      operations.write(
        templateNamed('note_countdown'),
        [new Operand('I', Place.WASM, copy)],
        this.counters.address + 4 * edge,
      );
    }
  }

  /** A branch counts the way that looks rarer: one that has not been taken yet, or else the way out of its loop. */
  private countsJumps(target: number): boolean {
    const { instructions } = this.body;
    const { index } = this.operations;
    const { executed } = instructions[target];
    this.counters.countsJumps[index] ??=
      executed === instructions[index + 1].executed ? this.blocks.leavesLoop(target) : !executed;
    return this.counters.countsJumps[index];
  }

  /** A jump to a back-edge takes that at once. When its countdown ends, the interpreter takes it, and so polls. */
  private jump(target: number, nonNull = this.nulls.known): void {
    const { blocks, operations } = this;
    const instruction = this.body.instructions[target];
    if (blocks.isTakenInPlace(target, operations.index)) {
      this.countTrip(target);
      this.writer.hint(true);
      blocks.repeat(instruction.target);
      operations.leave(ExitReason.COUNTDOWN, target);
    } else blocks.jump(Wasm.BR, target, nonNull);
    operations.isReachable = false;
  }

  private count(template: string, index: number): void {
    this.operations.write(templateNamed(template), undefined, this.counters.address + 4 * index);
  }
}
