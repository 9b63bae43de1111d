/** What is known of a reference in a block: whether it can be null, and its class. */

import type { Klass } from '../../src/runtime/classes/klass.ts';
import { type Block, type Node, NodeOp } from './ir.ts';

export interface KnownType {
  readonly type: Klass | undefined;
  readonly isExact: boolean;
}

export function isNull(value: Node): boolean {
  return value.root.op === NodeOp.CONST;
}

export function isNonNull(value: Node, block: Block): boolean {
  const { root } = value;
  return root.isNonNull || (root.facts?.some((fact) => fact.isNonNull && fact.block.dominates(block)) ?? false);
}

export function learn(value: Node, block: Block, isNonNull: boolean, type?: Klass, isExact = false): void {
  const { root } = value;
  if (root.op === NodeOp.CONST) return;
  root.facts ??= [];
  root.facts.push({ block, isNonNull, type, isExact: isExact || (type?.isLeaf ?? false) });
}

/** The most precise class known. */
export function knownType(value: Node, block: Block): KnownType {
  const { root } = value;
  let best: KnownType = root;
  for (const fact of root.facts ?? []) {
    if (best.isExact) break;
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
  const isTested = value.root.facts?.some((fact) => fact.type?.isSubtypeOf(klass) && fact.block.dominates(block));
  return isTested || undefined;
}

/** The verifier lets anything pass for an interface, so a declared type that is one, or an array of one, says nothing. */
export function declareType(node: Node, type: Klass | undefined): void {
  if (!type || type.elementClass.isInterface) return;
  node.type = type;
  node.isExact = type.isLeaf;
}
