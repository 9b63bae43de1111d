import { ClassState } from '../../../../src/runtime/classes/klass.ts';
import type { Method } from '../../../../src/runtime/classes/method.ts';
import type { Body, Intrinsic } from '../../../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../../../src/runtime/code/instruction.ts';
import { NARROWINGS } from '../../../../src/runtime/code/kinds.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import { End, type Known, type Node, NodeOp } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import type { Branches } from './branches.ts';
import { typeOfMember } from './declared-types.ts';
import type { Invocation } from './frame.ts';
import type { Frequencies } from './frequencies.ts';
import type { Guards } from './guards.ts';
import { Inliner } from './inlining.ts';
import { answerCall } from './known-answers.ts';
import type { Operations } from './operations.ts';
import { declareType, learnType } from './type-facts.ts';

export interface CallParts {
  readonly code: Assembler;
  readonly guards: Guards;
  readonly operations: Operations;
  readonly branches: Branches;
  readonly frequencies: Frequencies;
  /** Translates a callee in place. */
  inline(call: Invocation, body: Body): void;
}

/** Lowering puts the attempt first in its method, with a branch to the method's own code. */
function hasDeclined({ instructions }: Body): boolean {
  return instructions[(instructions.find(({ op }) => op === Op.BRANCH) as Instruction).target].executed;
}

export class Calls {
  private readonly code: Assembler;
  private readonly inliner: Inliner;

  constructor(
    private readonly compilation: Compilation,
    private readonly parts: CallParts,
  ) {
    this.code = parts.code;
    this.inliner = new Inliner(compilation, parts.frequencies);
  }

  get hasBudget(): boolean {
    return this.inliner.budget > 0;
  }

  /** The arguments must have been popped. The ways back are left in `call`. */
  callTarget(call: Invocation, target: Method): void {
    const { compilation, code } = this;
    const { runtime, options } = compilation;
    if (answerCall({ compilation, code, operations: this.parts.operations }, call, target)) return;
    const body = target.owner.state === ClassState.LOADED ? undefined : runtime.methods.bodyOf(target);
    if (body?.intrinsic && options.intrinsics) this.applyIntrinsic(call, target, body.intrinsic);
    else if (body && this.inliner.accepts(call, body, code.loop !== undefined)) {
      const { isStatic, owner } = target;
      const isNews = !isStatic && !owner.isInterface && call.args[0].known?.type !== owner;
      if (isNews) learnType(call.args[0], code.current, owner);
      this.parts.inline(call, body);
    } else this.emit(call, target, call.args, target);
  }

  private applyIntrinsic(call: Invocation, target: Method, { template, isComplete, isNarrowed }: Intrinsic): void {
    const { compilation, code } = this;
    const { frame, args, result } = call;
    compilation.applies(Use.intrinsics, 'the call is the template %', template);
    const kind = !isComplete && result === 'V' ? 'I' : result;
    const answer = this.parts.operations.apply(frame, templateNamed(template), kind, args.slice()) as Node;
    const value = isNarrowed ? code.addTemplate(templateNamed(NARROWINGS.Z), 'I', [answer]) : answer;
    call.value = value;
    if (isComplete) return;
    this.parts.frequencies.read(target.body as Body);
    if (code.loop) code.loop.hasBulkWork = true;
    if (frame.prunes && !hasDeclined(target.body as Body)) {
      compilation.applies(Use['cold-paths'], 'the interpreter makes the call if the template declines');
      code.add(code.test(templateNamed('ifeq'), [answer])).exit = frame.exitToCall(ExitReason.COLD);
      return;
    }
    const block = code.close(End.BRANCH, code.test(templateNamed('ifne'), [answer]));
    call.addReturn(code.pathFrom(block, [value]));
    code.follow(code.pathFrom(block, []));
    this.emit(call, target, args, target);
  }

  /** Without a `target`, the last input is the address of the method's record. `model` has the result's type. */
  emit(call: Invocation, target: Method | undefined, inputs: readonly Node[], model: Method | undefined): void {
    const { code } = this;
    const { frame, result } = call;
    const { catcher } = frame;
    const node = code.graph.node(NodeOp.CALL, result, inputs.slice(), undefined, frame.end);
    node.subject = target;
    node.exit = frame.exit(catcher ? ExitReason.COLD : ExitReason.NONE);
    if (model && result === 'A') declareType(node, typeOfMember(this.compilation.runtime.classes, model));
    call.value = node;
    code.graph.calls.push(node);
    code.contents = undefined;
    code.fresh = undefined;
    code.markCall();
    if (!catcher || catcher.isCold(catcher.handler)) {
      code.add(node);
      return;
    }
    const block = code.close(End.CATCH, node);
    const thrown = code.pathFrom(block, []);
    call.addReturn(code.pathFrom(block, [node]));
    code.follow(thrown);
    const exception = code.add(code.graph.node(NodeOp.CAUGHT, 'A'));
    (exception.known as Known).isNonNull = true;
    this.parts.branches.toHandler(catcher, exception);
  }
}
