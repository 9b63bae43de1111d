/** Adds a template's guards, less those that are known to pass. Null-check elimination is the first case below. */

import type { Klass } from '../../../src/runtime/classes/klass.ts';
import type { LinkedOperation } from '../../../src/runtime/linking/linked.ts';
import { type Compilation, Use } from '../../code/compilation.ts';
import { ExitReason } from '../../code/sites.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import type { Template } from '../../templates/template.ts';
import type { Assembler } from './assembler.ts';
import { isInstance, isNonNull, isNull, knownType, learn } from './facts.ts';
import type { Frame } from './frame.ts';
import { isNonZeroConstant, Node, NodeOp } from './ir.ts';
import { recall, remember, sameValue } from './memory.ts';

/** The location under which a passed bounds check is remembered. */
const IN_BOUNDS = Symbol('in bounds');

/** In each method, the frame must still have the instruction's operands on its stack. */
export class Checks {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
  ) {}

  checkAll(frame: Frame, { guards }: Template, inputs: readonly Node[]): void {
    for (const { template, args } of guards) {
      const subject = inputs[args[0]];
      if (template.guard === 'null') this.checkNull(frame, subject);
      else if (template.guard === 'bounds') this.checkBounds(frame, template, subject, inputs[args[1]]);
      else if (template.guard === 'store') this.checkStore(frame, template, subject, inputs[args[1]]);
      else if (!isNonZeroConstant(subject)) this.add(frame, template, [subject]);
    }
  }

  checkNull(frame: Frame, object: Node): void {
    const { code, compilation } = this;
    if (isNonNull(object, code.current) && compilation.applies(Use['nullcheck-elim'], 'null check removed')) return;
    this.add(frame, templateNamed('check_null'), [object]);
    learn(object, code.current, true);
  }

  checkCast(frame: Frame, object: Node, klass: Klass, guard: Template, { operand, extra }: LinkedOperation): void {
    const { code, compilation } = this;
    const passes = isNull(object) || isInstance(object, code.current, klass);
    if (passes && compilation.applies(Use['typecheck-elim'], 'cast removed')) return;
    this.add(frame, guard, [object], operand).extra = extra;
    learn(object, code.current, false, klass);
  }

  private checkBounds(frame: Frame, guard: Template, array: Node, index: Node): void {
    const { code, compilation } = this;
    const passes = recall(code.contents, IN_BOUNDS, array, index) || isBelow(index, array.root.length);
    if (passes && compilation.applies(Use['bounds-elim'], 'bounds check removed')) return;
    this.add(frame, guard, [array, index]);
    code.contents = remember(code.contents, IN_BOUNDS, array.root, array, index);
    if (!isNonNull(array, code.current)) learn(array, code.current, true);
  }

  private checkStore(frame: Frame, guard: Template, array: Node, value: Node): void {
    const { code, compilation } = this;
    const { type, isExact } = knownType(array, code.current);
    const component = isExact ? type?.component : undefined;
    const cameFromIt = value.root.template?.name === 'aaload' && sameValue(value.root.inputs[0], array);
    const fits = component && (component.depth === 0 || isInstance(value, code.current, component));
    const passes = isNull(value) || cameFromIt || fits;
    if (!passes || !compilation.applies(Use['typecheck-elim'], 'store check removed'))
      this.add(frame, guard, [array, value]);
  }

  private add(frame: Frame, template: Template, inputs: readonly Node[], operand = 0): Node {
    const guard = this.code.add(new Node(NodeOp.GUARD, 'V', inputs, template, operand));
    if (frame.catcher) {
      guard.state = frame.state();
      guard.reason = ExitReason.EXCEPTION;
    } else {
      guard.scope = frame.scope;
      guard.index = frame.index;
    }
    return guard;
  }
}

/** Whether a constant, or a value under a constant mask, is an index below a constant length. */
function isBelow(index: Node, length: Node | undefined): boolean {
  if (length?.op !== NodeOp.CONST) return false;
  const bound = index.template?.name === 'iand' ? index.inputs.find(({ op }) => op === NodeOp.CONST) : index;
  return bound?.op === NodeOp.CONST && bound.operand >= 0 && bound.operand < length.operand;
}
