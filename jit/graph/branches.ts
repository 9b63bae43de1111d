/** Branches, switches, throws, and exits to the interpreter from code that has never run. */

import type { Instruction, SwitchTable } from '../../src/runtime/code/instruction.ts';
import type { Compilation } from '../compilation.ts';
import type { Assembler, Path, Slots } from './assembler.ts';
import { isNonNull, isNull, learn } from './facts.ts';
import { type Application, foldComparison, foldConstants, OPPOSITES } from './folding.ts';
import type { Frame } from './frame.ts';
import { type Block, constant, End, ExitReason, Node, NodeOp, type Relation } from './ir.ts';

const ORDERING = /^if(_icmp)?(lt|le|gt|ge)$/;

/** Records what it shows that a branch's template gave `outcome`. */
function teacher({ template, inputs }: Application, outcome: boolean): Path['teach'] {
  const [subject, other] = inputs;
  if (template === (outcome ? 'ifnonnull' : 'ifnull')) return (block) => learn(subject, block, true);
  if (template === (outcome ? 'ifne' : 'ifeq') && subject.template?.name.startsWith('instanceof')) {
    return (block) => learn(subject.inputs[0], block, true, subject.type);
  }
  if (!ORDERING.test(template)) return undefined;
  const relation = (outcome ? template.slice(-2) : OPPOSITES[template.slice(-2)]) as Relation;
  return (block: Block) => {
    block.condition = { left: subject.root, relation, right: other?.root ?? constant('I', 0) };
  };
}

export class Branches {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
  ) {}

  /** Whether an instruction is left to the interpreter, because it has never run. */
  isCold(frame: Frame, index: number): boolean {
    const { instructions } = frame.body;
    return this.compilation.prunes && !instructions[index].executed && instructions[1].executed;
  }

  exit(frame: Frame, reason: ExitReason): void {
    const exit = new Node(NodeOp.GUARD, 'V');
    exit.state = frame.state();
    exit.reason = reason;
    this.code.close(End.EXIT, exit);
  }

  jump(frame: Frame, index: number): void {
    frame.send(this.code.leave(frame.slots), index);
  }

  /** A branch whose operands have been popped. `next` is the index of the instruction after it. */
  branch(frame: Frame, { template, target }: Instruction, inputs: readonly Node[], next: number): void {
    const { code, compilation } = this;
    const plain = { template, inputs };
    const outcome = target === next ? true : this.knownOutcome(plain);
    if (outcome !== undefined) {
      this.jump(frame, outcome ? target : next);
      return;
    }
    const fused = compilation.options.fold ? foldComparison(plain) : undefined;
    if (fused) compilation.applies('fold', code.at, 'comparison folded into the branch');
    const test = code.templated(NodeOp.GUARD, (fused ?? plain).template, 'V', (fused ?? plain).inputs);
    test.isNegated = fused?.isNegated ?? false;
    const isTakenCold = this.isCold(frame, target);
    if (isTakenCold === this.isCold(frame, next)) {
      const block = code.close(End.BRANCH, test);
      const taken = code.pathFrom(block, [...frame.slots], teacher(plain, true));
      const fallen = code.pathFrom(block, frame.slots, teacher(plain, false));
      frame.send(taken, target);
      frame.send(fallen, next);
      return;
    }
    compilation.applies(
      'cold-paths',
      code.at,
      `${isTakenCold ? 'the jump' : 'falling through'} is left to the interpreter`,
    );
    if (!isTakenCold) test.isNegated = !test.isNegated;
    test.state = frame.state(isTakenCold ? target : next);
    test.reason = ExitReason.COLD;
    code.add(test);
    const rest = code.split();
    teacher(plain, !isTakenCold)?.(rest);
    this.jump(frame, isTakenCold ? next : target);
  }

  switch(frame: Frame, { cases, target: otherwise }: Instruction, key: Node): void {
    const { code, compilation } = this;
    const { keys, targets } = cases as SwitchTable;
    if (key.op === NodeOp.CONST && compilation.applies('fold', code.at, 'switch on a constant')) {
      this.jump(frame, targets[keys.indexOf(key.operand)] ?? otherwise);
      return;
    }
    const block = code.close(End.SWITCH, new Node(NodeOp.TEMPLATE, 'V', [key]));
    const distinct = [...new Set(targets.filter((target) => target !== otherwise)), otherwise];
    const edgeOf = new Map(distinct.map((target, edge) => [target, edge]));
    block.cases = keys.flatMap((value, index) =>
      targets[index] === otherwise ? [] : [[value, edgeOf.get(targets[index]) as number] as const],
    );
    for (const target of distinct) frame.send(code.pathFrom(block, [...frame.slots]), target);
  }

  /** The frame must still have the exception on its stack. */
  throw(frame: Frame, exception: Node): void {
    const { catcher } = frame;
    if (!catcher) this.code.close(End.THROW, new Node(NodeOp.TEMPLATE, 'V', [exception]));
    else if (this.isCold(catcher, catcher.handler)) this.exit(frame, ExitReason.COLD);
    else this.toHandler(catcher, exception);
  }

  toHandler(catcher: Frame, exception: Node): void {
    const slots: Slots = [...catcher.slots];
    slots[catcher.body.stackBase >> 2] = exception;
    catcher.send(this.code.leave(slots), catcher.handler);
  }

  private knownOutcome(test: Application): boolean | undefined {
    const { code, compilation } = this;
    const { template, inputs } = test;
    if (template === 'ifnull' || template === 'ifnonnull') {
      const isKnown = isNull(inputs[0]) || isNonNull(inputs[0], code.current);
      if (!isKnown || !compilation.applies('nullcheck-elim', code.at, 'null test removed')) return undefined;
      return isNull(inputs[0]) === (template === 'ifnull');
    }
    const result = compilation.options.fold ? foldConstants(test, 'I') : undefined;
    if (result) compilation.applies('fold', code.at, 'branch on constants');
    return result && result.operand !== 0;
  }
}
