/** Finds the target of a call: by the receiver's known class, the loaded classes, or tests that the profile suggests. */

import type { Klass } from '../../../../src/runtime/classes/klass.ts';
import type { Method } from '../../../../src/runtime/classes/method.ts';
import type { Instruction } from '../../../../src/runtime/code/instruction.ts';
import type { LinkedCall } from '../../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { usedTargets } from '../../../code/hierarchy.ts';
import { ExitReason } from '../../../code/sites.ts';
import { Inlining } from '../../../policy/tuning.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { End, type Node } from '../ir.ts';
import type { Assembler, Path } from './assembler.ts';
import { type CallParts, Calls } from './calls.ts';
import type { Invocation } from './frame.ts';
import { ReceiverProfile, targetFor } from './receiver-profile.ts';
import { knownType, learnType } from './type-facts.ts';

/** The targets to test for. One that has a single class is known by that, which needs no look-up. */
type Targets = Map<Method, readonly Klass[]>;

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
      const target = targetFor(linked, type);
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

  /** False if the site's profile is of no use. */
  private guardByProfile(call: Invocation, { callSite, pops }: Instruction, linked: LinkedCall): boolean {
    const { runtime, options } = this.compilation;
    const profile = options['receiver-profiles'] && callSite !== 0 && ReceiverProfile.at(runtime, callSite, linked);
    if (!profile) return false;
    const { receivers, hasMetMore, isShared } = profile;
    if (!hasMetMore) {
      if (isShared) this.guardByMethod(call, pops, linked, receivers[0].target);
      else this.guardByClass(call, pops, profile);
      return true;
    }
    const targets: Targets = new Map(profile.common.map(({ target, klass }) => [target, [klass]]));
    if (isShared) targets.set(receivers[0].target, []);
    for (const [target, classes] of this.fewTargets(call, linked)) targets.set(target, classes);
    if (targets.size > 0) this.testEach(call, pops, linked, targets, profile);
    return targets.size > 0;
  }

  /** A test for each target takes room, so it is kept for calls that repeat: in a loop, or by recursion. */
  private fewTargets(call: Invocation, { named, method }: LinkedCall): [Method, Klass[]][] {
    const own = this.compilation.body.method;
    const repeats = this.code.loop !== undefined || (own.name === method?.name && own.descriptor === method.descriptor);
    if (!repeats || (this.parts.frequencies.of(call) ?? 1) < Inlining.FREQUENT || !this.calls.hasBudget) return [];
    const targets = [...usedTargets(named as Klass, method as Method, Inlining.MAX_TESTED_TARGETS)];
    const size = targets.reduce((sum, [{ body }]) => sum + (body?.length ?? 0), 0);
    return size <= Inlining.TESTED_SIZE || targets.length <= 2 ? targets.sort(([a], [b]) => b.calls - a.calls) : [];
  }

  private guardByClass(call: Invocation, pops: number, profile: ReceiverProfile): void {
    const { compilation, code } = this;
    const { receivers } = profile;
    const [first, last = first] = receivers;
    const names = compilation.commentary && receivers.map(({ klass }) => klass.javaName).join(' or ');
    compilation.applies(Use['receiver-profiles'], 'guarded by %', names);
    // Null has no class, so it fails the last test, and the interpreter throws.
    const guard = orLeave(this.testClass(call, last.klass), call);
    call.frame.drop(pops);
    if (first !== last) {
      const other = this.branchOn(this.testClass(call, first.klass));
      call.share = profile.shareOf(first.target, 2);
      this.callFor(call, first.target, first.klass);
      call.share = profile.shareOf(last.target, 2);
      this.goOnWith(other, call);
    }
    code.add(guard);
    this.callFor(call, last.target, last.klass);
  }

  private guardByMethod(call: Invocation, pops: number, linked: LinkedCall, target: Method): void {
    this.parts.guards.checkNull(call.frame, call.args[0]);
    this.code.add(orLeave(this.testMethod(this.select(call, linked), target), call));
    call.frame.drop(pops);
    this.calls.callTarget(call, target);
  }

  /** Any other target is called as usual. */
  private testEach(
    call: Invocation,
    pops: number,
    linked: LinkedCall,
    targets: Targets,
    profile: ReceiverProfile,
  ): void {
    let selected: Node | undefined;
    this.parts.guards.checkNull(call.frame, call.args[0]);
    call.frame.drop(pops);
    for (const [target, classes] of targets) {
      const klass = classes.length === 1 ? classes[0] : undefined;
      if (klass) this.compilation.applies(Use['receiver-profiles'], 'tested for %', klass.javaName);
      else selected ??= this.select(call, linked);
      const other = this.branchOn(klass ? this.testClass(call, klass) : this.testMethod(selected as Node, target));
      call.share = profile.shareOf(target, targets.size);
      this.callFor(call, target, klass);
      this.goOnWith(other, call);
    }
    this.calls.emit(call, undefined, [...call.args, selected ?? this.select(call, linked)], linked.method);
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

  private testClass({ args }: Invocation, klass: Klass): Node {
    const test = this.code.test(templateNamed('instanceof_exact'), [args[0]], klass.address);
    test.subject = klass;
    this.compilation.unit.mention(klass);
    return test;
  }

  private testMethod(selected: Node, target: Method): Node {
    const { compilation, code } = this;
    compilation.applies(Use['receiver-profiles'], 'guarded by the method %', target);
    compilation.unit.mention(target.owner);
    const record = code.graph.int(compilation.runtime.methods.addressOf(target));
    return code.test(templateNamed('if_icmpeq'), [selected, record]);
  }

  private callFor(call: Invocation, target: Method, klass: Klass | undefined): void {
    if (klass) learnType(call.args[0], this.code.current, klass, true);
    this.calls.callTarget(call, target);
  }
}

/** Makes a guard of a test that must hold. The frame must still have the call's arguments on its stack. */
function orLeave(test: Node, { frame }: Invocation): Node {
  test.isNegated = true;
  test.exit = frame.exit(ExitReason.COLD);
  return test;
}
