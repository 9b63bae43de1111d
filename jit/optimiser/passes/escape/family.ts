/** The objects that escape analysis looks at, and what each of their uses means. */

import { ArrayLayout } from '../../../../src/heap/layout.ts';
import { sizeOfType } from '../../../../src/runtime/classes/field-layout.ts';
import type { Field, Klass } from '../../../../src/runtime/classes/klass.ts';
import { kindOf } from '../../../../src/runtime/code/kinds.ts';
import { Escape } from '../../../policy/tuning.ts';
import { type Node, NodeOp, type Part, type Shape } from '../../graph/ir.ts';

export interface UsedPart extends Part {
  readonly field: Field | undefined;
  /** One of its loads, if it has any. */
  load: Node | undefined;
  /** The stores that are not in the block of their object's allocation. */
  readonly laterStores: Node[];
}

/** Allocations of one class, and the phis where they meet. Either all of them are replaced, or none is. */
export class Family implements Shape {
  readonly members: Node[];
  readonly parts: UsedPart[] = [];
  isMerged = false;
  escapes = false;
  /** What else flows into its phis, but for null. */
  readonly outsiders: Node[] = [];
  isLocked = false;

  private constructor(
    allocation: Node,
    readonly klass: Klass,
    readonly length: number,
  ) {
    this.members = [allocation];
  }

  /** Undefined unless the node allocates an object that is small enough, and of a size that is known. */
  static of(node: Node): Family | undefined {
    const { template, inputs, subject, extra } = node;
    if (!template?.allocates) return undefined;
    const length = inputs.at(0);
    if (!length) return extra <= Escape.MAX_OBJECT_BYTES ? new Family(node, subject as Klass, 0) : undefined;
    const isShort = length.op === NodeOp.CONST && length.operand >>> 0 <= Escape.MAX_ARRAY_LENGTH;
    return isShort ? new Family(node, subject as Klass, length.operand) : undefined;
  }

  /** How many references it keeps alive. */
  get references(): number {
    return this.parts.filter(({ kind }) => kind === 'A').length + Number(this.isMerged);
  }

  /** What a node reads or writes of its first input, if that is certain. */
  partFor({ op, template, subject, inputs }: Node): UsedPart | undefined {
    const { component } = this.klass;
    if (op !== NodeOp.TEMPLATE || !template) return undefined;
    if (template.element && component && this.isInBounds(inputs[1])) {
      const size = sizeOfType(component.descriptor);
      const offset = (size === 8 ? ArrayLayout.WIDE_ELEMENTS : ArrayLayout.ELEMENTS) + size * inputs[1].operand;
      return this.partAt(offset, component.descriptor, undefined);
    }
    const field = template.accessesField ? (subject as Field) : undefined;
    // Code that a failed cast or test would never reach may name the field of another class.
    return field && this.klass.isSubtypeOf(field.owner)
      ? this.partAt(field.offset, field.descriptor, field)
      : undefined;
  }

  /** What a test of one of its members gives if that is not null. Undefined if that is not known. */
  answerOf({ template, subject, inputs }: Node): number | undefined {
    const { klass } = this;
    if (!template) return undefined;
    if (template.guard) return this.passes(template.guard, subject as Klass, inputs) ? 0 : undefined;
    if (template.isLength) return this.length;
    if (template.isTypeTest && this.outsiders.every(({ known }) => known?.isExact)) {
      return Number(template.isExact ? klass === subject : klass.isSubtypeOf(subject as Klass));
    }
    if (template.isNullTest) return 1;
    if (!template.branch || (this.isMerged && inputs.length > 1)) return undefined;
    return Number((inputs[0] === inputs.at(1)) === (template.branch === 'eq'));
  }

  private passes(guard: string, target: Klass, inputs: readonly Node[]): boolean {
    if (guard === 'bounds') return this.isInBounds(inputs[1]);
    return guard === 'null' || (guard === 'cast' && this.klass.isSubtypeOf(target));
  }

  private isInBounds({ op, operand }: Node): boolean {
    return op === NodeOp.CONST && operand >>> 0 < this.length;
  }

  private partAt(offset: number, descriptor: string, field: Field | undefined): UsedPart {
    let part = this.parts.find((each) => each.offset === offset);
    if (!part) {
      part = { offset, descriptor, kind: kindOf(descriptor), field, load: undefined, laterStores: [] };
      this.parts.push(part);
    }
    return part;
  }
}

/** By a node's id, the family that it is a member of. */
export type Families = (Family | undefined)[];
