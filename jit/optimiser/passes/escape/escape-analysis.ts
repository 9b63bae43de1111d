/**
 * Escape analysis. An object escapes if the code does anything with it but use its parts, test it and lock it: if it is
 * passed, returned, thrown or stored. An exit to the interpreter is no escape, so neither is code that has never run.
 */

import type { Compilation } from '../../../code/compilation.ts';
import { Escape } from '../../../policy/tuning.ts';
import type { Graph } from '../../graph/graph.ts';
import { isReference, type Node, NodeOp, type State } from '../../graph/ir.ts';
import { StateSlots } from '../../graph/state-slots.ts';
import { type Families, Family } from './family.ts';
import { checkMerges, followPhis, keepsIdentity } from './merges.ts';

function noteUse(user: Node, at: number, family: Family, mayUnlock: boolean): void {
  const { template, inputs, kind } = user;
  const part = at === 0 ? family.partFor(user) : undefined;
  if (part && kind !== 'V') part.load = user;
  else if (part) {
    if (user.block !== inputs[0].block || inputs[0].op === NodeOp.PHI) part.laterStores.push(user);
  } else if (template?.locks && mayUnlock) family.isLocked = true;
  else if (family.answerOf(user) === undefined) family.escapes = true;
}

/** The members of families that a state names, itself or in the objects that it describes. */
export function membersIn(innermost: State, families: Families): Node[] {
  const members: Node[] = [];
  for (let state: State | undefined = innermost; state; state = state.outer) {
    for (const value of state.values) {
      if (families[value.id]?.escapes === false && !members.includes(value)) members.push(value);
    }
  }
  return members;
}

/** Across a call, the references in virtual objects need places in the frame. */
function checkRoom(state: State, families: Families, slots: StateSlots): void {
  const members = membersIn(state, families);
  if (!members.some(({ id }) => (families[id] as Family).references > 1)) return;
  let room = slots.read(state).spareOffsets().length;
  for (const { values } of slots.objects) room -= values.filter(isReference).length;
  for (const { id } of members) {
    const family = families[id] as Family;
    // Its own place is free now. It may yet be rejected at another call, and keep that.
    const needed = Math.max(0, family.references - 1);
    if (needed > room) family.escapes = true;
    else room -= needed;
  }
}

function checkStates(graph: Graph, compilation: Compilation, families: Families, hasMerges: boolean): void {
  const slots = new StateSlots();
  const check = (state: State | undefined, isAtCall: boolean): void => {
    if (!state || !(isAtCall || hasMerges)) return;
    compilation.spend(1);
    if (hasMerges) keepsIdentity(membersIn(state, families), families);
    if (isAtCall) checkRoom(state, families, slots);
  };
  for (const { state, hasCalls } of graph.loops) check(state, hasCalls);
  for (const { nodes, last } of graph.blocks) {
    for (const { op, exit } of last ? [...nodes, last] : nodes) check(exit?.state, op === NodeOp.CALL);
  }
}

/** Gives the families that do not escape, each once, and notes every member's in `families`. */
export function findCaptives(graph: Graph, compilation: Compilation, families: Families): Family[] {
  let all: Family[] = [];
  for (const { nodes } of graph.blocks) {
    for (const node of nodes) {
      const family = node.kind === 'A' ? Family.of(node) : undefined;
      if (!family) continue;
      families[node.id] = family;
      all.push(family);
    }
  }
  if (all.length === 0) return all;
  followPhis(graph, compilation, families);
  const mayUnlock = compilation.options['lock-elim'];
  const visit = (user: Node): void => {
    for (let at = 0; at < user.inputs.length; at++) {
      const family = families[user.inputs[at].id];
      if (family?.escapes === false) noteUse(user, at, family, mayUnlock);
    }
  };
  for (const { nodes, last } of graph.blocks) {
    nodes.forEach(visit);
    if (last) visit(last);
  }
  all = all.filter(({ escapes }) => !escapes);
  for (const family of all.splice(Escape.MAX_OBJECTS)) family.escapes = true;
  const merged = all.filter(({ isMerged }) => isMerged);
  if (merged.length > 0) checkMerges(graph, merged);
  if (all.some(({ escapes }) => !escapes)) checkStates(graph, compilation, families, merged.length > 0);
  return all.filter(({ escapes }) => !escapes);
}
