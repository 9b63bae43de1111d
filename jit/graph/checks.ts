/** Adds a template's guards, less those that are known to pass. Null-check elimination is the first case below. */

import type { Klass } from '../../src/runtime/classes/klass.ts';
import type { Compilation } from '../compilation.ts';
import type { Assembler } from './assembler.ts';
import { isInstance, isNonNull, isNull, knownType, learn } from './facts.ts';
import type { Frame } from './frame.ts';
import { ExitReason, isNonZeroConstant, type Node, NodeOp } from './ir.ts';
import { recall, remember, sameValue } from './memory.ts';

/** The location under which a passed bounds check is remembered. */
export const IN_BOUNDS = Symbol('in bounds');

export class Checks {
  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
  ) {}

  /** The frame must still have the instruction's operands on its stack. */
  check(frame: Frame, template: string, inputs: readonly Node[]): void {
    const [subject, second] = inputs;
    if (template === 'check_null') this.checkNull(frame, subject);
    else if (template === 'check_bounds') this.checkBounds(frame, subject, second);
    else if (template === 'check_store') this.checkStore(frame, subject, second);
    else if (!isNonZeroConstant(subject)) this.add(frame, template, inputs);
  }

  checkNull(frame: Frame, object: Node): void {
    const { code, compilation } = this;
    if (isNonNull(object, code.current) && compilation.applies('nullcheck-elim', code.at, 'null check removed')) return;
    this.add(frame, 'check_null', [object]);
    learn(object, code.current, true);
  }

  checkCast(frame: Frame, object: Node, klass: Klass, template: string, operand: number, extra: number): void {
    const { code, compilation } = this;
    const passes = isNull(object) || isInstance(object, code.current, klass);
    if (passes && compilation.applies('typecheck-elim', code.at, 'cast removed')) return;
    this.add(frame, template, [object], operand, extra);
    learn(object, code.current, false, klass);
  }

  private checkBounds(frame: Frame, array: Node, index: Node): void {
    const { code, compilation } = this;
    const passes = recall(code.contents, IN_BOUNDS, array, index) || isBelow(index, array.root.length);
    if (passes && compilation.applies('bounds-elim', code.at, 'bounds check removed')) return;
    this.add(frame, 'check_bounds', [array, index]);
    code.contents = remember(code.contents, IN_BOUNDS, array.root, array, index);
    if (!isNonNull(array, code.current)) learn(array, code.current, true);
  }

  private checkStore(frame: Frame, array: Node, value: Node): void {
    const { code, compilation } = this;
    const { type, isExact } = knownType(array, code.current);
    const component = isExact ? type?.component : undefined;
    const cameFromIt = value.root.template?.name === 'aaload' && sameValue(value.root.inputs[0], array);
    const fits = component && (component.depth === 0 || isInstance(value, code.current, component));
    if ((isNull(value) || cameFromIt || fits) && compilation.applies('typecheck-elim', code.at, 'store check removed'))
      return;
    this.add(frame, 'check_store', [array, value]);
  }

  private add(frame: Frame, template: string, inputs: readonly Node[], operand = 0, extra = 0): void {
    const guard = this.code.add(this.code.templated(NodeOp.GUARD, template, 'V', inputs, operand, extra));
    if (!frame.catcher) return;
    guard.state = frame.state();
    guard.reason = ExitReason.EXCEPTION;
  }
}

/** Whether a constant, or a value under a constant mask, is an index below a constant length. */
function isBelow(index: Node, length: Node | undefined): boolean {
  const bound = index.template?.name === 'iand' ? index.inputs.find(({ op }) => op === NodeOp.CONST) : index;
  if (bound?.op !== NodeOp.CONST || length?.op !== NodeOp.CONST) return false;
  return bound.operand >= 0 && bound.operand < length.operand;
}
