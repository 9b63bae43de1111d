/**
 * Keeps the locals that a person may want to see alive, in every tier: the arguments, and the variables that are in scope.
 *
 * No verifier checks the table of variables, and the collector trusts liveness. So a local is kept only where every path
 * has stored a value of its kind.
 */

import type { Body } from '../runtime/code/body.ts';
import { forEachSuccessor, NO_HANDLER, Op } from '../runtime/code/instruction.ts';
import { type Kind, kindOf, slotsOfKind } from '../runtime/code/kinds.ts';
import type { Local } from '../runtime/code/liveness.ts';
import type { NativeEnv } from '../runtime/environments.ts';
import { isInScope, variableTable } from './debug-tables.ts';

const UNASSIGNED = ' ';

/** A long or a double that has lost either of its slots is gone. */
function withoutHalves(slots: string): string {
  return slots.replace(/[JD](?!-)|(?<![JD])-/g, UNASSIGNED);
}

function store(slots: string, slot: number, kind: Kind): string {
  const kinds = slotsOfKind(kind);
  if (slots.startsWith(kinds, slot)) return slots;
  return withoutHalves(slots.slice(0, slot) + kinds + slots.slice(slot + kinds.length));
}

function merge(known: string, other: string): string {
  return Array.from(known, (kind, slot) => (kind === other[slot] ? kind : UNASSIGNED)).join('');
}

/** Before each instruction that can be reached, the kind that each slot of the frame is certain to hold. */
function assignedKinds({ instructions, method, stackBase }: Body): (string | undefined)[] {
  const assigned = new Array<string | undefined>(instructions.length).fill(undefined);
  const pending: number[] = [];
  const reach = (index: number, slots: string): void => {
    const known = assigned[index];
    assigned[index] = known === undefined || known === slots ? slots : merge(known, slots);
    if (assigned[index] !== known) pending.push(index);
  };
  reach(0, method.argumentSlots.padEnd(stackBase >> 2, UNASSIGNED));
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    const instruction = instructions[index];
    const { op, operand, kind, handler } = instruction;
    const before = assigned[index] as string;
    if (handler !== NO_HANDLER) reach(handler, before);
    const after = op === Op.STORE ? store(before, operand >> 2, kind) : before;
    forEachSuccessor(instruction, index, (successor) => reach(successor, after));
  }
  return assigned;
}

function visibleLocals(body: Body): Local[][] {
  const { argumentSlots, info } = body.method;
  const args = [...argumentSlots].flatMap((kind, slot) =>
    kind === '-' ? [] : { offset: 4 * slot, kind: kind as Kind },
  );
  const variables = (variableTable(info.code) ?? []).map((variable) => ({
    variable,
    local: { offset: body.localOffset(variable.slot), kind: kindOf(variable.type) },
  }));
  return assignedKinds(body).map((slots, index) => {
    const offset = body.sourceOffset(index);
    const wanted = [...args];
    for (const { variable, local } of variables) if (isInScope(variable, offset)) wanted.push(local);
    return wanted.filter((local) => slots?.[local.offset >> 2] === local.kind);
  });
}

/** Concerns the bodies that are made from now on. What it gives takes in those that a snapshot has brought. */
export function keepLocals({ events, methods, traces }: Pick<NativeEnv, 'events' | 'methods' | 'traces'>): () => void {
  const kept = (body: Body): Local[][] | undefined =>
    body.code && traces.isVisible(body.method) ? visibleLocals(body) : undefined;
  const keep = (body: Body | undefined): void => {
    if (body) body.keptLocals = kept;
  };
  events.on('lowered', keep);
  return () => methods.all.forEach(({ body }) => void keep(body));
}
