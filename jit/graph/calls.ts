/** Finds the target of a call where it can, and then inlines it or calls it. */

import { parseMethodDescriptor } from '../../src/classfile/descriptors.ts';
import { CallSite } from '../../src/heap/layout.ts';
import { ClassState, type Klass } from '../../src/runtime/classes/klass.ts';
import { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import { type Intrinsic, intrinsicFor } from '../../src/runtime/code/intrinsics.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { Effect } from '../../src/runtime/code/stack-shapes.ts';
import type { LinkedCall } from '../../src/runtime/linking/linked.ts';
import { selectMethod } from '../../src/runtime/linking/lookup.ts';
import type { Compilation } from '../compilation.ts';
import type { Assembler, Path } from './assembler.ts';
import type { Branches } from './branches.ts';
import type { Checks } from './checks.ts';
import { declareType, knownType, learn } from './facts.ts';
import type { Frame } from './frame.ts';
import { Inliner } from './inlining.ts';
import { End, ExitReason, Node, NodeOp } from './ir.ts';
import type { Operations } from './operations.ts';

export interface CallParts {
  readonly code: Assembler;
  readonly checks: Checks;
  readonly operations: Operations;
  readonly branches: Branches;
  /** Translates a callee in place, and gives the paths by which it returns. */
  inline(caller: Frame, body: Body, args: readonly Node[]): Path[];
}

/** One call instruction, with its arguments popped. */
interface Invocation {
  readonly frame: Frame;
  readonly args: readonly Node[];
  readonly result: Kind;
}

export class Calls {
  private readonly code: Assembler;
  private readonly inliner: Inliner;

  constructor(
    private readonly compilation: Compilation,
    private readonly parts: CallParts,
  ) {
    this.code = parts.code;
    this.inliner = new Inliner(compilation);
  }

  /** Pops the arguments. Gives the paths by which the call returns, each with any result in its first slot. */
  invoke(frame: Frame, instruction: Instruction, linked: LinkedCall, { pops, pushes }: Effect): Path[] {
    const { checks, operations } = this.parts;
    const { dispatch, method } = linked;
    const call = { frame, args: frame.peek(pops), result: pushes };
    if (linked.uses) operations.initialise(frame, linked.uses);
    if (dispatch !== 'static' && dispatch !== 'address') checks.checkNull(frame, call.args[0]);
    const isDispatched = dispatch === 'virtual' || dispatch === 'interface';
    const target = isDispatched ? this.onlyTarget(linked, call.args[0]) : method;
    if (isDispatched && !target) return this.dispatch(call, instruction, linked, pops);
    frame.pop(pops);
    return target ? this.callTarget(call, target) : this.emit(call, undefined, call.args);
  }

  private onlyTarget(linked: LinkedCall, receiver: Node): Method | undefined {
    const { compilation, code } = this;
    const named = linked.named as Klass;
    const { type, isExact } = knownType(receiver, code.current);
    if (!compilation.options.devirtualise) return undefined;
    if (type && isExact) {
      const target = this.targetFor(linked, type);
      return target && compilation.applies('devirtualise', code.at, 'the receiver has a known class')
        ? target
        : undefined;
    }
    // The verifier has not checked that a receiver implements an interface.
    const root = type?.isSubtypeOf(named) ? type : named;
    if (root.isInterface) return undefined;
    const target = compilation.assumeOnlyTarget(root, linked.method as Method);
    if (target) compilation.applies('devirtualise', code.at, 'the loaded classes have one target');
    return target;
  }

  private targetFor({ named, method }: LinkedCall, klass: Klass): Method | undefined {
    const isSound = klass.state !== ClassState.LOADED && klass.isSubtypeOf(named as Klass);
    const target = isSound ? selectMethod(klass, method as Method) : undefined;
    return target instanceof Method ? target : undefined;
  }

  /** The receiver classes that the interpreter has seen, if they are no more than two. */
  private profile({ callSite }: Instruction, linked: LinkedCall): [Klass, Method][] {
    const { memory, classes } = this.compilation.runtime;
    const word = (offset: number): number => memory.i32[(callSite + offset) >> 2];
    if (callSite === 0 || word(CallSite.CLASS) === CallSite.UNUSED || word(CallSite.MEGAMORPHIC)) return [];
    const seen = [word(CallSite.CLASS), word(CallSite.SECOND_CLASS)]
      .filter(Boolean)
      .map((address) => classes.at(address));
    const pairs = seen.map((klass) => [klass, this.targetFor(linked, klass)]);
    return pairs.every(([, target]) => target) ? (pairs as [Klass, Method][]) : [];
  }

  private dispatch(call: Invocation, instruction: Instruction, linked: LinkedCall, pops: number): Path[] {
    const { compilation, code } = this;
    const { frame, args } = call;
    const [receiver] = args;
    const seen = compilation.options['receiver-profiles'] ? this.profile(instruction, linked) : [];
    if (seen.length === 0) {
      frame.pop(pops);
      const selected = code.add(
        code.templated(NodeOp.TEMPLATE, `select_${linked.dispatch}`, 'I', [receiver], linked.key),
      );
      return this.emit(call, undefined, [...args, selected], linked.method);
    }
    compilation.applies(
      'receiver-profiles',
      code.at,
      `guarded by ${seen.map(([klass]) => klass.javaName).join(' or ')}`,
    );
    const { at } = code;
    const state = frame.state();
    frame.pop(pops);
    return seen.flatMap(([klass, target], position) => {
      const test = code.templated(NodeOp.GUARD, 'instanceof_exact', 'V', [receiver], klass.address);
      let other: Path | undefined;
      if (position < seen.length - 1) {
        const block = code.close(End.BRANCH, test);
        const matched = code.pathFrom(block, []);
        other = code.pathFrom(block, []);
        code.join([matched], []);
      } else {
        test.isNegated = true;
        test.state = state;
        test.reason = ExitReason.COLD;
        code.add(test);
      }
      learn(receiver, code.current, true, klass, true);
      const paths = this.callTarget(call, target);
      code.at = at;
      if (other) code.join([other], []);
      return paths;
    });
  }

  private callTarget(call: Invocation, target: Method): Path[] {
    const { compilation, code } = this;
    const { runtime, options } = compilation;
    const intrinsic = options.intrinsics && target.owner.loader === runtime.classes.bootLoader && intrinsicFor(target);
    if (intrinsic) return this.applyIntrinsic(call, target, intrinsic);
    const body = this.inliner.choose(call.frame, target, code.loop !== undefined);
    if (!body) return this.emit(call, target, call.args);
    if (!target.isStatic && !target.owner.isInterface) learn(call.args[0], code.current, true, target.owner);
    return this.parts.inline(call.frame, body, call.args);
  }

  private applyIntrinsic(call: Invocation, target: Method, { template, isComplete }: Intrinsic): Path[] {
    const { compilation, code } = this;
    const { frame, args, result } = call;
    compilation.applies('intrinsics', code.at, `${target} is the template ${template}`);
    const value = this.parts.operations.apply(
      frame,
      template,
      !isComplete && result === 'V' ? 'I' : result,
      args,
    ) as Node;
    if (isComplete) return [code.leave([value])];
    const block = code.close(End.BRANCH, code.templated(NodeOp.GUARD, 'ifne', 'V', [value]));
    const done = code.pathFrom(block, [value]);
    code.join([code.pathFrom(block, [])], []);
    return [done, ...this.emit(call, target, args)];
  }

  /** Without a `target`, the last input is the address of the method's record. */
  private emit(
    { frame, result }: Invocation,
    target: Method | undefined,
    inputs: readonly Node[],
    model = target,
  ): Path[] {
    const { code } = this;
    const { branches, operations } = this.parts;
    const call = code.add(new Node(NodeOp.CALL, result, inputs));
    call.target = target;
    call.operand = frame.offset + frame.top;
    call.state = frame.state();
    if (model && result === 'A')
      declareType(call, operations.loadedType(model.owner, parseMethodDescriptor(model.descriptor).result));
    code.contents = undefined;
    code.fresh = undefined;
    code.markCall();
    const { catcher } = frame;
    if (!catcher) return [code.leave([call])];
    call.reason = ExitReason.COLD;
    if (branches.isCold(catcher, catcher.handler)) return [code.leave([call])];
    const block = code.close(End.CATCH);
    const thrown = code.pathFrom(block, []);
    const returned = code.pathFrom(block, [call]);
    code.join([thrown], []);
    const exception = code.add(new Node(NodeOp.CAUGHT, 'A'));
    exception.isNonNull = true;
    branches.toHandler(catcher, exception);
    return [returned];
  }
}
