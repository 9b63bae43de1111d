/** Copies the template of an operation, with its guards and its safepoint, on the operands at the top of the stack. */

import { Register } from '../../src/heap/layout.ts';
import { ClassState, type Klass } from '../../src/runtime/classes/klass.ts';
import { type Instruction, NO_HANDLER } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { GuardKind } from '../../src/runtime/guards.ts';
import type { LinkedOperation } from '../../src/runtime/linking/linked.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { Use } from '../code/compilation.ts';
import { FP, type FunctionWriter, STATUS, Stub } from '../code/function-writer.ts';
import { failureOf } from '../code/site-recorder.ts';
import { AS_INTERPRETED, ExitReason } from '../code/sites.ts';
import { TemplateCopier } from '../code/template-copier.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Template } from '../templates/template.ts';
import { templateOf } from './linking.ts';
import type { Locals } from './locals.ts';
import type { NullChecks } from './null-checks.ts';
import type { Operand } from './operand.ts';
import type { OperandStack } from './operand-stack.ts';
import type { Output, Scope } from './scope.ts';

const NO_OPERANDS: readonly Operand[] = [];

export class Operations extends TemplateCopier<FunctionWriter> {
  /** The instruction being translated, and whether control can come to it. */
  index = 0;
  isReachable = true;
  /** The scope's number, once a site has named it. */
  private scopeNumber = -1;
  /** The arguments of the template being copied, and whether nothing else will read them. */
  private args = NO_OPERANDS;
  private isLastUse = false;

  constructor(
    private readonly output: Output,
    readonly scope: Scope,
    private readonly stack: OperandStack,
    private readonly locals: Locals,
    private readonly nulls: NullChecks,
  ) {
    super(output.compilation, output.writer);
  }

  /** The operands in the top `pops` slots, deepest first. */
  operands(pops: number): readonly Operand[] {
    const { slots, depth } = this.stack;
    const operands: Operand[] = [];
    for (let slot = depth - pops; slot < depth; slot++) if (slots[slot]) operands.push(slots[slot] as Operand);
    return operands;
  }

  /** Replaces the top `pops` slots by the template's result. */
  apply(template: Template, pops: number, kind: Kind, operand: number, extra: number): Operand | undefined {
    const { stack } = this;
    const args = this.operands(pops);
    for (const guard of template.guards)
      this.check(guard.template, args[guard.args[0]], args[guard.args.at(-1) as number], operand, extra);
    if (template.hasSafepoint) this.locals.releaseIfMany();
    this.write(template, args, operand, extra, !template.hasSafepoint);
    stack.drop(pops);
    return kind === 'V' ? undefined : stack.pushResult(kind);
  }

  applyLinked({ pops, kind }: Instruction, linked: LinkedOperation): void {
    const template = templateOf(linked);
    const result = this.apply(template, pops, kind, linked.operand, linked.extra);
    // Only an allocation both calls the runtime and gives a reference.
    if (result && template.hasSafepoint) result.isNonNull = true;
  }

  /** Copies a template without its guards, and leaves any result on Wasm's stack. */
  write(template: Template, args = NO_OPERANDS, operand = 0, extra = 0, isLastUse = false): void {
    this.args = args;
    this.isLastUse = isLastUse;
    this.copy(template, operand, extra);
  }

  initialise(klass: Klass): void {
    const isReady = klass.state === ClassState.INITIALISED;
    if (isReady && this.compilation.applies(Use['init-elim'], 'initialisation check removed')) return;
    this.apply(templateNamed('initialise'), 0, 'V', klass.address, 0);
  }

  checkNull(object: Operand): void {
    this.check(templateNamed('check_null'), object, object, 0, 0);
  }

  /** Hands the frame to the interpreter, in front of the instruction at `index`. */
  leave(reason: ExitReason, index = this.index): void {
    const { locals } = this;
    const { unsaved } = locals;
    this.stack.flush();
    locals.save();
    this.writer.jumpToStub(Stub.LEAVE, this.site(reason, 0, -1, index));
    // A branch may go round this.
    locals.unsaved = unsaved;
    this.isReachable = false;
  }

  /** Gives the position of a new site, at which the operand stack is in the frame as far as `calleeOffset`. */
  site(reason: number, calleeOffset = 0, calleeHeader = -1, index = this.index, references = AS_INTERPRETED): number {
    const { sites, scopes } = this.output;
    if (this.scopeNumber < 0) this.scopeNumber = scopes.push(this.scope) - 1;
    sites.start(this.scopeNumber, index, reason, calleeOffset, calleeHeader, references);
    return sites.end();
  }

  protected argument(index: number, isOnlyRead: boolean): void {
    this.stack.write(this.args[index], isOnlyRead && this.isLastUse);
  }

  protected safepoint(callee: string): void {
    const { writer, stack } = this;
    stack.detour(stack.depth, () => {
      const position = this.site(ExitReason.EXCEPTION, this.scope.body.frameBytes);
      writer.out.get(FP).i32(position);
      writer.call(callee);
      writer.out.i32(Register.STATUS).load(ValueType.I32, 0).op(Wasm.LOCAL_TEE, STATUS);
      writer.openUnlikely();
      writer.jumpToStub(this.isCaught ? Stub.LEAVE_WITH_STATUS : Stub.LEAVE_CALL, position);
      writer.close();
    });
  }

  private get isCaught(): boolean {
    return this.scope.body.instructions[this.index].handler !== NO_HANDLER || this.compilation.policy.showsThrows;
  }

  /** A guard takes one operand or two. If it fails, the operand stack is lost, and without a handler so are the variables. */
  private check(template: Template, first: Operand, last: Operand, operand: number, extra: number): void {
    const { writer, stack, nulls, compilation } = this;
    const guard = template.guard as GuardKind;
    if (guard === 'null' && nulls.isNonNull(first) && compilation.applies(Use['nullcheck-elim'], 'null check removed'))
      return;
    if (guard === 'zero' && first.constant && (first.constant.operand !== 0 || first.constant.bits !== 0n)) return;
    const { isCaught } = this;
    if (isCaught) this.locals.save();
    this.write(template, [first, last], operand, extra);
    writer.openUnlikely();
    const showsOperands = guard !== 'null' && guard !== 'zero';
    if (showsOperands) {
      stack.write(first);
      stack.write(last);
    }
    const position = this.site(failureOf(guard), 0, -1, this.index, isCaught ? AS_INTERPRETED : 0);
    writer.jumpToStub(showsOperands ? Stub.FAIL : Stub.FAIL_PLAINLY, position);
    writer.close();
    // Null has no elements, so a bounds check is a null check too.
    if (guard === 'null' || guard === 'bounds') nulls.passed(first);
  }
}
