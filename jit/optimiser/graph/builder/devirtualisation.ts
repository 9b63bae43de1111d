/** Finds the target of a call: by the receiver's known class, the loaded classes, or tests that the profile suggests. */

import { CallSite } from '../../../../src/heap/layout.ts';
import { ClassState, type Klass } from '../../../../src/runtime/classes/klass.ts';
import { Method } from '../../../../src/runtime/classes/method.ts';
import type { Instruction } from '../../../../src/runtime/code/instruction.ts';
import type { LinkedCall } from '../../../../src/runtime/linking/linked.ts';
import { selectMethod } from '../../../../src/runtime/linking/lookup.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { usedTargets } from '../../../code/hierarchy.ts';
import { ExitReason } from '../../../code/sites.ts';
import { Inlining } from '../../../policy/tuning.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { End, type Node } from '../ir.ts';
import type { Assembler, Path } from './assembler.ts';
import { type CallParts, Calls } from './calls.ts';
import type { Invocation } from './frame.ts';
import { knownType, learnType } from './type-facts.ts';

/** A class that a call has met, and the method that it runs for it. */
interface Receiver {
  readonly klass: Klass;
  readonly target: Method;
}

/** Gives the share of a site's calls that go to one of so many targets. */
type Shares = (target: Method, targets: number) => number;

export class Dispatch {
  private readonly code: Assembler;
  private readonly calls: Calls;

  constructor(
    private readonly compilation: Compilation,
    private readonly parts: CallParts,
  ) {
    this.code = parts.code;
    this.calls = new Calls(compilation, parts);
  }

  /** Pops the arguments, and leaves the ways back in `call`. */
  invoke(call: Invocation, instruction: Instruction, linked: LinkedCall): void {
    const { guards, operations } = this.parts;
    const { frame, args } = call;
    const { dispatch } = linked;
    if (linked.uses) operations.initialise(frame, linked.uses);
    const isDispatched = dispatch === 'virtual' || dispatch === 'interface';
    const target = isDispatched ? this.onlyTarget(linked, args[0]) : linked.method;
    // A test of the receiver's class leaves null to the interpreter.
    if (isDispatched && frame.failures?.has(frame.index)) guards.checkNull(frame, args[0]);
    if (isDispatched && !target && this.guardByProfile(call, instruction, linked)) return;
    if (dispatch === 'special' || (isDispatched && !frame.failures?.has(frame.index))) guards.checkNull(frame, args[0]);
    frame.drop(instruction.pops);
    if (target) this.calls.callTarget(call, target);
    else this.calls.emit(call, undefined, isDispatched ? [...args, this.select(call, linked)] : args, linked.method);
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

  /** Uses the two receiver classes that the call's site holds. False if they are of no use. */
  private guardByProfile(call: Invocation, { callSite, pops }: Instruction, linked: LinkedCall): boolean {
    const { runtime, options } = this.compilation;
    const { i32 } = runtime.memory;
    if (!options['receiver-profiles'] || callSite === 0) return false;
    const firstClass = i32[(callSite + CallSite.CLASS) >> 2];
    const secondClass = i32[(callSite + CallSite.SECOND_CLASS) >> 2];
    const first = firstClass === CallSite.UNUSED ? undefined : this.receiverAt(firstClass, linked);
    const last = secondClass === 0 ? first : this.receiverAt(secondClass, linked);
    if (!first || !last) return false;
    const countAt = (offset: number): number => i32[(callSite + offset) >> 2] >>> 0;
    const hasMetMore = i32[(callSite + CallSite.MEGAMORPHIC) >> 2] !== 0;
    const all = countAt(CallSite.COUNT) + countAt(CallSite.SECOND_COUNT) + countAt(CallSite.OTHER_COUNT);
    const shareOf = (target: Method, targets: number): number => {
      const own =
        (target === first.target ? countAt(CallSite.COUNT) : 0) +
        (target === last.target ? countAt(CallSite.SECOND_COUNT) : 0);
      return all < Inlining.MIN_COUNT ? 1 / targets : (own || countAt(CallSite.OTHER_COUNT) / targets) / all;
    };
    const isShared = first !== last && first.target === last.target;
    if (!isShared && !hasMetMore) {
      const isLastCommoner = countAt(CallSite.SECOND_COUNT) > countAt(CallSite.COUNT);
      this.guardByClass(call, pops, isLastCommoner ? [last, first] : [first, last], shareOf);
      return true;
    }
    const isCommon = (count: number): boolean => all >= Inlining.MIN_COUNT && count >= all * Inlining.COMMON_RECEIVER;
    const common = [
      ...(isShared || isCommon(countAt(CallSite.COUNT)) ? [first.target] : []),
      ...(isCommon(countAt(CallSite.SECOND_COUNT)) ? [last.target] : []),
    ];
    const targets = new Set([...common, ...(hasMetMore ? this.fewTargets(call, linked) : [])]);
    if (targets.size > 0) this.guardByMethod(call, pops, linked, targets, hasMetMore, shareOf);
    return targets.size > 0;
  }

  /** A test for each target takes room, so it is kept for calls that repeat: in a loop, or by recursion. */
  private fewTargets(call: Invocation, { named, method }: LinkedCall): Method[] {
    const own = this.compilation.body.method;
    const repeats = this.code.loop !== undefined || (own.name === method?.name && own.descriptor === method.descriptor);
    if (!repeats || (this.parts.frequencies.of(call) ?? 1) < Inlining.FREQUENT || !this.calls.hasBudget) return [];
    const targets = usedTargets(named as Klass, method as Method, Inlining.MAX_TESTED_TARGETS);
    const size = targets.reduce((sum, { body }) => sum + (body?.instructions.length ?? 0), 0);
    return size <= Inlining.TESTED_SIZE || targets.length <= 2 ? targets.sort((a, b) => b.calls - a.calls) : [];
  }

  private guardByClass(call: Invocation, pops: number, [first, last]: Receiver[], shareOf: Shares): void {
    const { compilation, code } = this;
    const names = compilation.commentary && [...new Set([first, last])].map(({ klass }) => klass.javaName).join(' or ');
    compilation.applies(Use['receiver-profiles'], 'guarded by %', names);
    // Null has no class, so it fails the last test, and the interpreter throws.
    const guard = orLeave(this.testFor(call, last), call);
    call.frame.drop(pops);
    if (first !== last) {
      const other = this.branchOn(this.testFor(call, first));
      call.share = shareOf(first.target, 2);
      this.callFor(call, first);
      call.share = shareOf(last.target, 2);
      this.goOnWith(other, call);
    }
    code.add(guard);
    this.callFor(call, last);
  }

  /** Tests the selected method, which several classes may share. If `hasMetMore`, any other is called as usual. */
  private guardByMethod(
    call: Invocation,
    pops: number,
    linked: LinkedCall,
    targets: ReadonlySet<Method>,
    hasMetMore: boolean,
    shareOf: Shares,
  ): void {
    const { compilation, code } = this;
    this.parts.guards.checkNull(call.frame, call.args[0]);
    const selected = this.select(call, linked);
    const testOf = (target: Method): Node => {
      compilation.applies(Use['receiver-profiles'], 'guarded by the method %', target);
      const record = code.graph.int(compilation.runtime.methods.addressOf(target));
      return code.test(templateNamed('if_icmpeq'), [selected, record]);
    };
    const [first] = targets;
    if (!hasMetMore) code.add(orLeave(testOf(first), call));
    call.frame.drop(pops);
    if (!hasMetMore) {
      this.calls.callTarget(call, first);
      return;
    }
    for (const target of targets) {
      const other = this.branchOn(testOf(target));
      call.share = shareOf(target, targets.size);
      this.calls.callTarget(call, target);
      this.goOnWith(other, call);
    }
    this.calls.emit(call, undefined, [...call.args, selected], linked.method);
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
    const template = templateNamed(dispatch === 'virtual' ? 'select_virtual' : 'select_interface');
    return this.code.addTemplate(template, 'I', [args[0]], key);
  }

  private testFor({ args }: Invocation, { klass }: Receiver): Node {
    const test = this.code.test(templateNamed('instanceof_exact'), [args[0]], klass.address);
    test.subject = klass;
    return test;
  }

  private callFor(call: Invocation, { klass, target }: Receiver): void {
    learnType(call.args[0], this.code.current, klass, true);
    this.calls.callTarget(call, target);
  }
}

/** Makes a guard of a test that must hold. The frame must still have the call's arguments on its stack. */
function orLeave(test: Node, { frame }: Invocation): Node {
  test.isNegated = true;
  test.exit = frame.exit(ExitReason.COLD);
  return test;
}
