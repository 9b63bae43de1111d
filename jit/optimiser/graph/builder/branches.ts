/** Branches, switches, throws, and exits to the interpreter from code that has never run. */

import type { Instruction, SwitchTable } from '../../../../src/runtime/code/instruction.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import type { Template } from '../../../templates/template.ts';
import { End, type Exit, type Node, NodeOp } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import { foldConstants, fuseComparison } from './constant-folding.ts';
import { compareObjects } from './constant-objects.ts';
import type { Frame } from './frame.ts';
import type { Frequencies } from './frequencies.ts';
import { learnOutcome } from './type-facts.ts';

/** Stands for all the targets of a switch that have never been reached. */
const COLD = -1;

export class Branches {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly frequencies: Frequencies,
  ) {}

  exit(exit: Exit): void {
    (this.code.finish(End.EXIT).last as Node).exit = exit;
  }

  leaveCold(frame: Frame, index: number): void {
    this.compilation.applies(Use['cold-paths'], 'left to the interpreter');
    this.exit(frame.exit(ExitReason.COLD, index));
  }

  branch(frame: Frame, { template: name, target, pops }: Instruction): void {
    const { code, compilation } = this;
    const { walker } = frame;
    const next = frame.index + 1;
    const template = templateNamed(name);
    const inputs = frame.peek(pops);
    frame.drop(pops);
    const outcome = target === next ? true : this.knownOutcome(template, inputs);
    if (outcome !== undefined) {
      walker.jump(outcome ? target : next);
      return;
    }
    const fused = compilation.options.fold ? fuseComparison(code.graph, template, inputs[0]) : undefined;
    if (fused) compilation.applies(Use.fold, 'comparison folded into the branch');
    const test = fused ?? code.test(template, inputs);
    const isTakenCold = frame.isCold(target);
    if (isTakenCold === frame.isCold(next)) {
      const block = code.close(End.BRANCH, test);
      block.firstShare = this.frequencies.shareOfJumps(frame);
      walker.send(code.pathFrom(block, frame.copySlots()), target);
      walker.send(code.pathFrom(block, frame.slots), next);
      return;
    }
    compilation.applies(
      Use['cold-paths'],
      '% is left to the interpreter',
      isTakenCold ? 'the jump' : 'falling through',
    );
    if (!isTakenCold) test.isNegated = !test.isNegated;
    test.exit = frame.exit(ExitReason.COLD, isTakenCold ? target : next);
    code.add(test);
    // A counted loop is known by the test that ends one of its blocks.
    if (code.loop && inputs[0].kind === 'I' && template.branch !== 'eq' && template.branch !== 'ne')
      code.follow(code.leave(frame.slots));
    learnOutcome(test, test.isNegated, code.current);
    walker.jump(isTakenCold ? next : target);
  }

  switch(frame: Frame, { cases, target: otherwise }: Instruction): void {
    const { code, compilation } = this;
    const { keys, targets } = cases as SwitchTable;
    const edgeOf = new Map<number, number>();
    const groupOf = (target: number): number => (frame.isCold(target) ? COLD : target);
    const fallback = groupOf(otherwise);
    const pairs: [key: number, edge: number][] = [];
    for (let at = 0; at < keys.length; at++) {
      const group = groupOf(targets[at]);
      if (group === fallback) continue;
      if (!edgeOf.has(group)) edgeOf.set(group, edgeOf.size);
      pairs.push([keys[at], edgeOf.get(group) as number]);
    }
    edgeOf.set(fallback, edgeOf.size);
    const repeated = edgeOf.has(COLD) ? frame.exit(ExitReason.COLD) : undefined;
    const key = frame.pop('I');
    if (key.op === NodeOp.CONST && compilation.applies(Use.fold, 'switch on a constant')) {
      frame.walker.jump(targets[keys.indexOf(key.operand)] ?? otherwise);
      return;
    }
    const block = code.finish(End.SWITCH, [key]);
    block.cases = pairs;
    for (const target of edgeOf.keys()) {
      const path = code.pathFrom(block, frame.copySlots());
      if (target !== COLD) frame.walker.send(path, target);
      else {
        compilation.applies(Use['cold-paths'], 'cases that have not been met are left to the interpreter');
        code.follow(path);
        this.exit(repeated as Exit);
      }
    }
  }

  /** The frame must still have the exception on its stack. */
  throw(frame: Frame, exception: Node): void {
    const { catcher } = frame;
    if (!catcher) this.code.finish(End.THROW, [exception]);
    else if (catcher.isCold(catcher.handler)) this.exit(frame.exit(ExitReason.COLD));
    else this.toHandler(catcher, exception);
  }

  toHandler(catcher: Frame, exception: Node): void {
    const slots = catcher.copySlots();
    slots[catcher.body.stackBase >> 2] = exception;
    catcher.walker.send(this.code.leave(slots), catcher.handler);
  }

  private knownOutcome(template: Template, inputs: readonly Node[]): boolean | undefined {
    const { code, compilation } = this;
    const result = compilation.options.fold ? foldConstants(code.graph, template, inputs, 'I') : undefined;
    if (result) compilation.applies(Use.fold, 'branch on constants');
    if (result) return result.operand !== 0;
    const outcome = compareObjects(compilation.runtime.metadata, template, inputs);
    return outcome !== undefined && compilation.applies(Use['constant-objects'], 'branch on constant objects')
      ? outcome
      : undefined;
  }
}
