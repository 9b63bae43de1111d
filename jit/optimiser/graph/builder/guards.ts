/**
 * Adds a template's guards. Those on a class are left out where the type facts settle them, which is type-check
 * elimination. Passes remove the null checks and bounds checks later.
 */

import type { Klass } from '../../../../src/runtime/classes/klass.ts';
import type { GuardKind } from '../../../../src/runtime/guards.ts';
import type { LinkedOperation } from '../../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import type { Template } from '../../../templates/template.ts';
import { Exit, isNonZeroConstant, type Node } from '../ir.ts';
import type { Assembler } from './assembler.ts';
import { branchToHandler, keepsFailing } from './caught-checks.ts';
import type { Frame } from './frame.ts';
import { isInstance, isNull, knownType, learnType } from './type-facts.ts';

/** In each method, the frame must still have the instruction's operands on its stack. */
export class Guards {
  private readonly nullCheck = templateNamed('check_null');

  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
  ) {}

  checkAll(frame: Frame, { guards }: Template, inputs: readonly Node[]): void {
    for (const { template, args } of guards) {
      const checked = args.length === 1 ? [inputs[args[0]]] : [inputs[args[0]], inputs[args[1]]];
      if (template.guard === 'zero' && isNonZeroConstant(checked[0])) continue;
      if (template.guard === 'store') this.checkStore(frame, template, checked);
      else this.add(frame, template, checked);
    }
  }

  checkNull(frame: Frame, object: Node): void {
    this.add(frame, this.nullCheck, [object]);
  }

  checkCast(frame: Frame, object: Node, klass: Klass, guard: Template, { operand, extra }: LinkedOperation): void {
    const { code, compilation } = this;
    const passes = isNull(object) || isInstance(object, code.current, klass);
    if (passes && compilation.applies(Use['typecheck-elim'], 'cast removed')) return;
    this.add(frame, guard, [object], operand, extra).subject = klass;
    learnType(object, code.current, klass);
  }

  private checkStore(frame: Frame, template: Template, inputs: Node[]): void {
    const { code, compilation } = this;
    const [array, value] = inputs;
    const { type, isExact } = knownType(array, code.current);
    const component = type?.component;
    const cameFromIt = value.template?.element === 'a' && value.inputs[0] === array;
    const fits = component && (component.depth === 0 || isInstance(value, code.current, component));
    const passes = isNull(value) || cameFromIt || (fits && isExact);
    if (passes && compilation.applies(Use['typecheck-elim'], 'store check removed')) return;
    if (type && fits && compilation.applies(Use['typecheck-elim'], 'store check shortened')) {
      this.add(frame, templateNamed('check_store_declared'), inputs, type.address);
    } else this.add(frame, template, inputs);
  }

  private add(frame: Frame, template: Template, inputs: Node[], operand = 0, extra = 0): Node {
    const guard = this.code.test(template, inputs, operand, extra);
    if (frame.failures?.has(frame.index)) {
      // A branch to a handler must know which exception it stands for.
      if (template.guard === 'bounds') this.checkNull(frame, inputs[0]);
      if (keepsFailing(frame, template.guard as GuardKind)) {
        branchToHandler(this.compilation, this.code, frame, guard);
        return guard;
      }
    }
    this.code.add(guard);
    const { EXCEPTION } = ExitReason;
    const leaves = frame.catcher || this.compilation.policy.showsThrows;
    guard.exit = leaves ? frame.exit(EXCEPTION) : new Exit(frame.scope, frame.index, undefined, EXCEPTION);
    return guard;
  }
}
