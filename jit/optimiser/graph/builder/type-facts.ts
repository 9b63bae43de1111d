/** What is known of a reference's class in a block: from where it was made, and from the tests that it has passed. */

import type { Klass } from '../../../../src/runtime/classes/klass.ts';
import { Limits } from '../../../policy/tuning.ts';
import { type Block, type Known, type KnownType, type Node, NodeOp, type TypeFact } from '../ir.ts';

export function isNull(value: Node): boolean {
  return value.op === NodeOp.CONST;
}

export function learnType(value: Node, block: Block, type: Klass, isExact = false): void {
  const known = value.known as Known;
  if (!isNull(value)) known.facts = { block, type, isExact: isExact || type.isLeaf, earlier: known.facts };
}

/** The type test that has passed if a branch's template gave `outcome`. */
export function passedTypeTest({ template, inputs }: Node, outcome: boolean): Node | undefined {
  const isTrue = inputs.length === 1 && template?.branch === (outcome ? 'ne' : 'eq');
  return isTrue && inputs[0].template?.isTypeTest ? inputs[0] : undefined;
}

/** Records what a branch's outcome shows, in a block that can be reached in no other way. */
export function learnOutcome(test: Node, outcome: boolean, block: Block): void {
  const passed = passedTypeTest(test, outcome);
  if (passed) learnType(passed.inputs[0], block, passed.subject as Klass);
}

/** Only the newest facts are searched, which keeps a long method's compilation linear. */
function findFact(value: Node, block: Block, isWanted: (fact: TypeFact) => boolean): TypeFact | undefined {
  let fact = value.known?.facts;
  for (let left = Limits.FACTS; fact && left > 0; fact = fact.earlier, left--) {
    if (isWanted(fact) && fact.block.dominates(block)) return fact;
  }
  return undefined;
}

/** The most precise class known. */
export function knownType(value: Node, block: Block): KnownType {
  let best: KnownType = value.known as Known;
  const isBetter = ({ type, isExact }: TypeFact): boolean =>
    isExact || !best.type || (type !== best.type && (type as Klass).isSubtypeOf(best.type));
  while (!best.isExact && value.known?.facts) {
    const fact = findFact(value, block, isBetter);
    if (!fact) break;
    best = fact;
  }
  return best;
}

/** Whether a reference that is not null is an instance of `klass`, or undefined if that is not known. */
export function isInstance(value: Node, block: Block, klass: Klass): boolean | undefined {
  const { type, isExact } = knownType(value, block);
  if (type?.isSubtypeOf(klass)) return true;
  if (isExact) return false;
  return findFact(value, block, (fact) => (fact.type as Klass).isSubtypeOf(klass)) ? true : undefined;
}

/** The verifier lets anything pass for an interface, so a declared type that is one, or an array of one, says nothing. */
export function declareType({ known }: Node, type: Klass | undefined): void {
  if (!known || !type || type.elementClass.isInterface) return;
  known.type = type;
  known.isExact = type.isLeaf;
}

/** For an object that exists, and whose class is certain. */
export function declareObject(value: Node, type: Klass, length?: Node): void {
  const known = value.known as Known;
  known.isNonNull = true;
  known.type = type;
  known.isExact = true;
  known.length = length;
}

/** A phi has the class that all its inputs have, each at the end of its path. */
export function describePhi({ inputs, known }: Node, ends: readonly Block[]): void {
  let common: KnownType | undefined;
  let isExact = true;
  for (let at = 0; at < ends.length; at++) {
    if (isNull(inputs[at])) continue;
    const each = knownType(inputs[at], ends[at]);
    common ??= each;
    if (each.type !== common.type) return;
    isExact &&= each.isExact;
  }
  if (!known || !common?.type) return;
  known.type = common.type;
  known.isExact = isExact;
}
