/** What is known of a reference in a block: whether it can be null, and its class. */

import type { Klass } from '../../../src/runtime/classes/klass.ts';
import { OPPOSITE, type Relation, type Template } from '../../templates/template.ts';
import { type Block, constant, type Node, NodeOp } from './ir.ts';

export interface KnownType {
  readonly type: Klass | undefined;
  readonly isExact: boolean;
}

/** Whether a test says which of two ints is the greater. */
export function ordersInts({ template, inputs }: Node): boolean {
  const relation = template?.branch;
  return inputs[0].kind === 'I' && relation != null && relation !== 'eq' && relation !== 'ne';
}

export function isNull(value: Node): boolean {
  return value.root.op === NodeOp.CONST;
}

export function isNonNull({ root }: Node, block: Block): boolean {
  if (root.isNonNull) return true;
  for (let fact = root.facts; fact; fact = fact.earlier) if (fact.isNonNull && fact.block.dominates(block)) return true;
  return false;
}

export function learn({ root }: Node, block: Block, isNonNull: boolean, type?: Klass, isExact = false): void {
  if (root.op === NodeOp.CONST) return;
  root.facts = { block, isNonNull, type, isExact: isExact || (type?.isLeaf ?? false), earlier: root.facts };
}

/** Whether it shows anything of a reference that a branch's template gave `outcome`. */
export function showsReference({ template, inputs }: Node, outcome: boolean): boolean {
  const { name } = template as Template;
  if (name === (outcome ? 'ifnonnull' : 'ifnull')) return true;
  return name === (outcome ? 'ifne' : 'ifeq') && inputs[0].template?.isTypeTest === true;
}

/** Records what that shows, in a block that can be reached in no other way. */
export function learnOutcome(test: Node, outcome: boolean, block: Block): void {
  const { inputs } = test;
  const relation = test.template?.branch as Relation;
  const subject = inputs[0];
  if (block.loop && ordersInts(test)) {
    const right = inputs.length > 1 ? inputs[1].root : constant('I', 0);
    block.condition = { left: subject.root, relation: outcome ? relation : OPPOSITE[relation], right };
  } else if (showsReference(test, outcome)) {
    if (subject.kind === 'A') learn(subject, block, true);
    else learn(subject.inputs[0], block, true, subject.type);
  }
}

/** The most precise class known. */
export function knownType({ root }: Node, block: Block): KnownType {
  let best: KnownType = root;
  for (let fact = root.facts; fact && !best.isExact; fact = fact.earlier) {
    const isBetter = fact.type && (fact.isExact || !best.type || fact.type.isSubtypeOf(best.type));
    if (isBetter && fact.block.dominates(block)) best = fact;
  }
  return best;
}

/** Whether a reference that is not null is an instance of `klass`, or undefined if that is not known. */
export function isInstance(value: Node, block: Block, klass: Klass): boolean | undefined {
  const { type, isExact } = knownType(value, block);
  if (type?.isSubtypeOf(klass)) return true;
  if (isExact) return false;
  for (let fact = value.root.facts; fact; fact = fact.earlier) {
    if (fact.type?.isSubtypeOf(klass) && fact.block.dominates(block)) return true;
  }
  return undefined;
}

/** The verifier lets anything pass for an interface, so a declared type that is one, or an array of one, says nothing. */
export function declareType(node: Node, type: Klass | undefined): void {
  if (!type || type.elementClass.isInterface) return;
  node.type = type;
  node.isExact = type.isLeaf;
}
