/** Finds the target of a call where it can, and then inlines it or calls it. */

import { CallSite } from '../../src/heap/layout.ts';
import { ClassState, type Klass } from '../../src/runtime/classes/klass.ts';
import { Method } from '../../src/runtime/classes/method.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import type { Instruction } from '../../src/runtime/code/instruction.ts';
import type { Intrinsic } from '../../src/runtime/code/intrinsics.ts';
import type { LinkedCall } from '../../src/runtime/linking/linked.ts';
import { selectMethod } from '../../src/runtime/linking/lookup.ts';
import { type Compilation, Use } from '../compilation.ts';
import type { Assembler, Path } from './assembler.ts';
import type { Branches } from './branches.ts';
import type { Checks } from './checks.ts';
import { typeOfMember } from './declared-types.ts';
import { declareType, knownType, learn } from './facts.ts';
import type { Invocation } from './frame.ts';
import { Inliner } from './inlining.ts';
import { constant, End, ExitReason, Node, NodeOp } from './ir.ts';
import type { Operations } from './operations.ts';
import { stencilNamed } from './stencils.ts';

export interface CallParts {
  readonly code: Assembler;
  readonly checks: Checks;
  readonly operations: Operations;
  readonly branches: Branches;
  /** Translates a callee in place. */
  inline(call: Invocation, body: Body): void;
}

/** A class that a call has met, and the method that it runs for it. */
interface Receiver {
  readonly klass: Klass;
  readonly target: Method;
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

  /** Pops the arguments, and leaves the ways back in `call`. */
  invoke(call: Invocation, instruction: Instruction, linked: LinkedCall): void {
    const { checks, operations } = this.parts;
    const { frame, args } = call;
    const { dispatch } = linked;
    if (linked.uses) operations.initialise(frame, linked.uses);
    const isDispatched = dispatch === 'virtual' || dispatch === 'interface';
    const target = isDispatched ? this.onlyTarget(linked, args[0]) : linked.method;
    if (isDispatched && !target && this.guardByProfile(call, instruction, linked)) return;
    if (isDispatched || dispatch === 'special') checks.checkNull(frame, args[0]);
    frame.drop(instruction.pops);
    if (target) this.callTarget(call, target);
    else if (!isDispatched) this.emit(call, undefined, args, undefined);
    else this.emit(call, undefined, [...args, this.select(call, linked)], linked.method);
  }

  private onlyTarget(linked: LinkedCall, receiver: Node): Method | undefined {
    const { compilation, code } = this;
    if (!compilation.options.devirtualise) return undefined;
    const named = linked.named as Klass;
    const { type, isExact } = knownType(receiver, code.current);
    if (type && isExact) {
      const target = this.targetFor(linked, type);
      if (target) compilation.applies(Use.devirtualise, 'the receiver has a known class');
      return target;
    }
    // The verifier has not checked that a receiver implements an interface.
    const root = type?.isSubtypeOf(named) ? type : named;
    if (root.isInterface) return undefined;
    const target = compilation.assumeOnlyTarget(root, linked.method as Method);
    if (target) compilation.applies(Use.devirtualise, 'the loaded classes have one target');
    return target;
  }

  private targetFor({ named, method }: LinkedCall, klass: Klass): Method | undefined {
    const isSound = klass.state !== ClassState.LOADED && klass.isSubtypeOf(named as Klass);
    const target = isSound ? selectMethod(klass, method as Method) : undefined;
    return target instanceof Method ? target : undefined;
  }

  private receiverAt(address: number, linked: LinkedCall): Receiver | undefined {
    const klass = this.compilation.runtime.classes.at(address);
    const target = this.targetFor(linked, klass);
    return target && { klass, target };
  }

  /** Uses the first two receiver classes that the interpreter has seen. False if they are of no use. */
  private guardByProfile(call: Invocation, { callSite, pops }: Instruction, linked: LinkedCall): boolean {
    const { runtime, options } = this.compilation;
    const { i32 } = runtime.memory;
    if (!options['receiver-profiles'] || callSite === 0) return false;
    const firstClass = i32[(callSite + CallSite.CLASS) >> 2];
    const secondClass = i32[(callSite + CallSite.SECOND_CLASS) >> 2];
    const first = firstClass === CallSite.UNUSED ? undefined : this.receiverAt(firstClass, linked);
    const last = secondClass === 0 ? first : this.receiverAt(secondClass, linked);
    if (!first || !last) return false;
    const hasMetMore = i32[(callSite + CallSite.MEGAMORPHIC) >> 2] !== 0;
    if (first !== last && first.target === last.target)
      this.guardByMethod(call, pops, linked, first.target, hasMetMore);
    else if (hasMetMore) return false;
    else this.guardByClass(call, pops, first, last);
    return true;
  }

  private guardByClass(call: Invocation, pops: number, first: Receiver, last: Receiver): void {
    const { compilation, code } = this;
    const names = compilation.commentary && [...new Set([first, last])].map(({ klass }) => klass.javaName).join(' or ');
    compilation.applies(Use['receiver-profiles'], 'guarded by %', names);
    // Null has no class, so it fails the last test, and the interpreter throws.
    const guard = orLeave(testFor(call, last), call);
    call.frame.drop(pops);
    if (first !== last) {
      const other = this.branchOn(testFor(call, first));
      this.callFor(call, first);
      this.goOnWith(other, call);
    }
    code.add(guard);
    this.callFor(call, last);
  }

  /** Where several classes inherit one method, it is the selected method that is tested. */
  private guardByMethod(call: Invocation, pops: number, linked: LinkedCall, target: Method, hasMetMore: boolean): void {
    const { compilation, code } = this;
    compilation.applies(Use['receiver-profiles'], 'guarded by the method %', target);
    this.parts.checks.checkNull(call.frame, call.args[0]);
    const selected = this.select(call, linked);
    const record = constant('I', compilation.runtime.methods.addressOf(target));
    const test = new Node(NodeOp.GUARD, 'V', [selected, record], stencilNamed('if_icmpeq'));
    if (!hasMetMore) code.add(orLeave(test, call));
    call.frame.drop(pops);
    const other = hasMetMore && this.branchOn(test);
    this.callTarget(call, target);
    if (!other) return;
    this.goOnWith(other, call);
    this.emit(call, undefined, [...call.args, selected], target);
  }

  /** Goes on where the test holds, and returns the path on which it does not. */
  private branchOn(test: Node): Path {
    const { code } = this;
    const block = code.close(End.BRANCH, test);
    const matched = code.pathFrom(block, []);
    const other = code.pathFrom(block, []);
    code.follow(matched);
    return other;
  }

  private goOnWith(path: Path, call: Invocation): void {
    const { code } = this;
    if (code.block) call.addReturn(code.leave([call.value]));
    code.follow(path);
  }

  /** The address of the record of the method to call. */
  private select({ args }: Invocation, { dispatch, key }: LinkedCall): Node {
    const stencil = stencilNamed(dispatch === 'virtual' ? 'select_virtual' : 'select_interface');
    return this.code.addTemplate(stencil, 'I', [args[0]], key);
  }

  private callFor(call: Invocation, { klass, target }: Receiver): void {
    learn(call.args[0], this.code.current, true, klass, true);
    this.callTarget(call, target);
  }

  private callTarget(call: Invocation, target: Method): void {
    const { compilation, code } = this;
    const { runtime, options } = compilation;
    const body = target.owner.state === ClassState.LOADED ? undefined : runtime.methods.bodyOf(target);
    if (body?.intrinsic && options.intrinsics) this.applyIntrinsic(call, target, body.intrinsic);
    else if (body && this.inliner.accepts(call.frame, body, code.loop !== undefined)) {
      const { isStatic, owner } = target;
      const isNews = !isStatic && !owner.isInterface && call.args[0].root.type !== owner;
      if (isNews) learn(call.args[0], code.current, true, owner);
      this.parts.inline(call, body);
    } else this.emit(call, target, call.args, target);
  }

  private applyIntrinsic(call: Invocation, target: Method, { template, isComplete }: Intrinsic): void {
    const { compilation, code } = this;
    const { frame, args, result } = call;
    compilation.applies(Use.intrinsics, 'the call is the template %', template);
    const kind = !isComplete && result === 'V' ? 'I' : result;
    const value = this.parts.operations.apply(frame, stencilNamed(template), kind, args) as Node;
    call.value = value;
    if (isComplete) return;
    const block = code.close(End.BRANCH, new Node(NodeOp.GUARD, 'V', [value], stencilNamed('ifne')));
    call.addReturn(code.pathFrom(block, [value]));
    code.follow(code.pathFrom(block, []));
    this.emit(call, target, args, target);
  }

  /** Without a `target`, the last input is the address of the method's record. `model` has the result's type. */
  private emit(call: Invocation, target: Method | undefined, inputs: readonly Node[], model: Method | undefined): void {
    const { code } = this;
    const { frame, result } = call;
    const node = new Node(NodeOp.CALL, result, inputs, undefined, frame.end);
    node.target = target;
    node.state = frame.state();
    if (model && result === 'A') declareType(node, typeOfMember(this.compilation.runtime.classes, model));
    call.value = node;
    code.graph.calls.push(node);
    code.contents = undefined;
    code.fresh = undefined;
    code.markCall();
    const { catcher } = frame;
    if (catcher) node.reason = ExitReason.COLD;
    if (!catcher || catcher.isCold(catcher.handler)) {
      code.add(node);
      return;
    }
    const block = code.close(End.CATCH, node);
    const thrown = code.pathFrom(block, []);
    call.addReturn(code.pathFrom(block, [node]));
    code.follow(thrown);
    const exception = code.add(new Node(NodeOp.CAUGHT, 'A'));
    exception.isNonNull = true;
    this.parts.branches.toHandler(catcher, exception);
  }
}

/** Makes a guard of a test that must hold. The frame must still have the call's arguments on its stack. */
function orLeave(test: Node, { frame }: Invocation): Node {
  test.isNegated = true;
  test.state = frame.state();
  test.reason = ExitReason.COLD;
  return test;
}

function testFor({ args }: Invocation, { klass }: Receiver): Node {
  return new Node(NodeOp.GUARD, 'V', [args[0]], stencilNamed('instanceof_exact'), klass.address);
}
