/**
 * Objects that meet in a phi: a box, which is either new or from its class's cache, or a value object that each trip of
 * a loop replaces. The phi becomes one phi for each part. That is a copy, so it is right only while nothing writes them.
 */

import { Access } from '../../../../src/classfile/class-file.ts';
import type { Field } from '../../../../src/runtime/classes/klass.ts';
import type { Compilation } from '../../../code/compilation.ts';
import { FIRST_STRICT_VERSION } from '../../graph/builder/static-finals.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Block, End, type Node, NodeOp } from '../../graph/ir.ts';
import type { Families, Family, UsedPart } from './family.ts';

function absorb(family: Family, other: Family, families: Families): void {
  family.escapes ||= other.escapes || other.klass !== family.klass;
  other.escapes = true;
  for (const member of other.members) {
    families[member.id] = family;
    family.members.push(member);
  }
}

/** Adds to each family the phis that its members flow into, and joins the families that meet there. */
export function followPhis(graph: Graph, compilation: Compilation, families: Families): void {
  const phis = graph.blocks.flatMap((block) => block.phis.filter(({ kind }) => kind === 'A'));
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    compilation.spend(phis.length >> 2);
    for (const phi of phis) {
      for (const { id } of phi.inputs) {
        const family = families[id];
        const own = families[phi.id];
        if (!family || family === own) continue;
        hasGrown = true;
        if (own) absorb(own, family, families);
        else {
          families[phi.id] = family;
          family.members.push(phi);
          family.isMerged = true;
        }
      }
    }
  }
  for (const { id, inputs, block } of phis) {
    const family = families[id];
    for (let at = 0; family && at < inputs.length; at++) {
      if (families[inputs[at].id] || inputs[at].op === NodeOp.CONST) continue;
      family.outsiders.push(inputs[at]);
      // An outsider's parts are read at the end of the predecessor, and no call may follow that.
      family.escapes ||= (block as Block).predecessors[at].from.end === End.CATCH;
      family.escapes ||= inputs[at].known?.type?.isSubtypeOf(family.klass) !== true;
    }
  }
}

/** The fields that are written other than straight after their object's allocation. */
function lateFields({ blocks }: Graph): Set<unknown> {
  const fields = new Set<unknown>();
  for (const block of blocks) {
    for (const { template, kind, inputs, subject } of block.nodes) {
      if (kind !== 'V' || !template?.accessesField) continue;
      if (inputs[0].block !== block || !inputs[0].template?.allocates) fields.add(subject);
    }
  }
  return fields;
}

function isSettled(field: Field | undefined, late: ReadonlySet<unknown>): boolean {
  if (!field || !(field.access & Access.FINAL) || late.has(field)) return false;
  return field.owner.trusted || (field.owner.file?.major ?? 0) >= FIRST_STRICT_VERSION;
}

export function checkMerges(graph: Graph, merged: readonly Family[]): void {
  const late = lateFields(graph);
  for (const family of merged) {
    const { outsiders, parts, klass, isLocked } = family;
    const mayBeNull = outsiders.some(({ known }) => !known?.isNonNull);
    // Reading a part of null does no harm, unless the collector takes what was read for a reference.
    const canCopy = ({ field, kind, load, laterStores }: UsedPart): boolean =>
      laterStores.length === 0 &&
      (!load || outsiders.length === 0 || (isSettled(field, late) && !(mayBeNull && kind === 'A')));
    family.escapes ||= isLocked || klass.component !== undefined || !parts.every(canCopy);
  }
}

/** Two members that one state names become two objects, so they must not be the same one. */
export function keepsIdentity(named: readonly Node[], families: Families): void {
  for (const phi of named) {
    if (phi.op !== NodeOp.PHI) continue;
    const family = families[phi.id] as Family;
    const isNewer = ({ op, block }: Node): boolean =>
      op !== NodeOp.PHI && (phi.block as Block).dominates(block as Block);
    family.escapes ||= named.some((other) => other !== phi && families[other.id] === family && !isNewer(other));
  }
}
