/**
 * A guard that keeps failing, under a handler, is compiled as a branch to that handler. The class of its exception is
 * known, so the clause that catches it is too. If that ignores the exception, none is made. A call of the runtime that
 * keeps throwing is followed by such a branch too.
 */

import { Opcode } from '../../../../src/classfile/opcodes.ts';
import type { Klass } from '../../../../src/runtime/classes/klass.ts';
import { Op } from '../../../../src/runtime/code/instruction.ts';
import { JavaError } from '../../../../src/runtime/errors.ts';
import { GUARD_EXCEPTIONS } from '../../../../src/runtime/guard-failures.ts';
import type { GuardKind } from '../../../../src/runtime/guards.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { failureOf } from '../../../code/site-recorder.ts';
import type { Failure } from '../../../policy/failing-guards.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { End, NO_NODES, type Node } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import type { FlowBlock } from './flow.ts';
import type { Frame } from './frame.ts';
import { declareObject } from './type-facts.ts';

/** The block of the clause that catches a class, if it drops the exception at once. Lowering made the tests that lead there. */
function ignoringClause(
  compilation: Compilation,
  { body, walker, handler }: Frame,
  thrown: Klass,
): FlowBlock | undefined {
  const { instructions } = body;
  for (let block = walker.block.successorAt(handler); block.loop?.head !== block; ) {
    const { start } = block;
    const { op, opcode, operand, isAdded, target } = instructions[start];
    if (!isAdded) {
      const isDead = op === Op.STORE && !body.liveness.liveBefore(start + 1).some(({ offset }) => offset === operand);
      return isDead || opcode === Opcode.pop ? block : undefined;
    }
    const isTested = opcode === Opcode.dup && instructions[start + 1].executed;
    const test = isTested ? compilation.link(body, instructions[start + 1]) : undefined;
    if (op === Op.GOTO) block = block.successorAt(target);
    else if (test?.form !== 'operation') return undefined;
    else
      block = block.successorAt(thrown.isSubtypeOf(test.subject as Klass) ? instructions[start + 2].target : start + 3);
  }
  return undefined;
}

export function keepsFailing(frame: Frame, failure: Failure): boolean {
  const catcher = frame.hasFailed(failure) ? frame.catcher : undefined;
  return catcher !== undefined && !catcher.isCold(catcher.handler);
}

/** Goes on where the guard passes. */
export function branchToHandler(compilation: Compilation, code: Assembler, frame: Frame, guard: Node): void {
  const { inputs } = guard;
  const kind = guard.template?.guard as GuardKind;
  const catcher = frame.catcher as Frame;
  const thrown = compilation.runtime.throwables.classOf(new JavaError(GUARD_EXCEPTIONS[kind]));
  const block = code.close(End.BRANCH, guard);
  const failed = code.pathFrom(block, catcher.copySlots());
  const passed = code.pathFrom(block, frame.slots);
  const clause = ignoringClause(compilation, catcher, thrown);
  const top = catcher.body.stackBase >> 2;
  compilation.applies(
    Use['caught-checks'],
    clause ? 'a failure jumps to its handler' : 'a failure is thrown and caught',
  );
  if (clause) {
    failed.slots[top] = code.graph.constant('A');
    catcher.walker.sendTo(failed, clause);
  } else {
    const slots = code.follow(failed);
    const [a, b = a] = kind === 'zero' || kind === 'null' ? [code.graph.int(0)] : inputs;
    const exception = code.addTemplate(templateNamed('make_failure'), 'A', [a, b]);
    exception.exit = frame.exit(failureOf(kind));
    declareObject(exception, thrown);
    code.fresh = undefined;
    slots[top] = exception;
    catcher.walker.send(code.leave(slots), catcher.handler);
  }
  code.follow(passed);
}

/** Follows a safepoint whose exit `CATCHES`, and goes on where it has thrown nothing. */
export function catchFromRuntime(compilation: Compilation, code: Assembler, frame: Frame): void {
  const catcher = frame.catcher as Frame;
  compilation.applies(Use['caught-checks'], 'what the runtime throws is caught');
  const exception = code.addTemplate(templateNamed('take_exception'), 'A', NO_NODES);
  code.contents = undefined;
  const block = code.close(End.BRANCH, code.test(templateNamed('ifnonnull'), [exception]));
  const failed = code.pathFrom(block, catcher.copySlots());
  const passed = code.pathFrom(block, frame.slots);
  failed.slots[catcher.body.stackBase >> 2] = exception;
  catcher.walker.send(failed, catcher.handler);
  code.follow(passed);
}
