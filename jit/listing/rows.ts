/** Lines a compilation's bytecodes, and what was done to them, up with the Wasm that they became. */

import type { ClassFile } from '../../src/classfile/class-file.ts';
import { disassembleInstruction, printable } from '../../src/classfile/disassembler.ts';
import { Op } from '../../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../../src/runtime/engines.ts';
import type { Explanation } from '../code/explanation.ts';
import type { Disassembler } from './wat.ts';

/** One bytecode, or code that the compiler added. The rows are in the order of the Wasm. */
export interface Row {
  /** Such as `12: iaload`. */
  readonly source: string;
  /** The method that it belongs to, and how many inlined calls deep that is. */
  readonly method: string;
  readonly depth: number;
  readonly remarks: readonly string[];
  /** Empty if the bytecode needed no code of its own. */
  readonly wat: readonly string[];
}

export interface Listing {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly Row[];
}

const ADDED: Partial<Record<Op, string>> = { [Op.ENTER]: 'entry', [Op.BACK_EDGE]: 'back-edge', [Op.THROW]: 'rethrow' };

function keyOf({ body, index, caller }: SiteFrame): string {
  return `${caller ? keyOf(caller) : ''}/${body.method.id}:${index}`;
}

/**
 * An instruction in a loop that OSR enters is translated more than once, and each visit is an object of its own. Any
 * other frame stands for the first visit to its place, which is added to `visits` if there is none.
 */
function finderOfVisits(visits: SiteFrame[]): (at: SiteFrame) => number {
  const known = new Map<SiteFrame | string, number>();
  for (const [visit, at] of [...visits.entries()].reverse()) known.set(at, visit).set(keyOf(at), visit);
  return (at) => {
    if (!known.has(keyOf(at))) known.set(keyOf(at), visits.push(at) - 1);
    return known.get(at) ?? (known.get(keyOf(at)) as number);
  };
}

function depthOf({ caller }: SiteFrame): number {
  return caller ? 1 + depthOf(caller) : 0;
}

function sourceOf({ body, index }: SiteFrame): string {
  const { isAdded, op, template, offset } = body.instructions[index];
  if (isAdded || !body.code) return `(${ADDED[op] ?? (template || Op[op].toLowerCase())})`;
  return `${body.sourceOffset(index)}: ${disassembleInstruction(body.method.owner.file as ClassFile, body.code, offset)}`;
}

/** A store that is taken back leaves marks beyond the code that follows them. */
function ascending(marks: Explanation['marks']): number[] {
  const cuts = marks.map(({ offset }) => offset);
  for (let position = cuts.length - 2; position >= 0; position--)
    cuts[position] = Math.min(cuts[position], cuts[position + 1]);
  return cuts;
}

/**
 * A bytecode's code can lie in several places: a hoisted check comes before its home, and a loop's poll after it. The
 * home is the last place that follows the code of an earlier bytecode. `visits` holds each place's turn in translation.
 */
function homes(visits: readonly number[]): Map<number, number> {
  const places = new Map<number, number>();
  visits.forEach((visit, place) => {
    if (!places.has(visit) || visit > visits[place - 1]) places.set(visit, place);
  });
  return places;
}

/** A call through the module's table follows the number of its slot. */
function nameCallees(lines: readonly string[], { callees }: Explanation): string[] {
  return lines.map((line, at) => {
    if (!line.includes('call_indirect')) return line;
    return `${line}  ;; ${printable(String(callees[Number.parseInt(lines[at - 1].trim().split(' ')[1], 10)]))}`;
  });
}

export function lineUp(explanation: Explanation, disassemble: Disassembler): Listing {
  const { unit, module, code, marks } = explanation;
  const { head, pieces: plain } = disassemble(module, code, ascending(marks));
  const pieces = plain.map((lines) => nameCallees(lines, explanation));
  const frames = [...explanation.visits];
  const visitOf = finderOfVisits(frames);
  const remarks: (Set<string> | undefined)[] = [];
  for (const { at, text } of explanation.remarks) {
    const visit = visitOf(at);
    remarks[visit] = (remarks[visit] ?? new Set<string>()).add(printable(text));
  }

  const places: { visit: number; wat: string[] }[] = [];
  marks.forEach(({ at }, position) => {
    const [visit, wat] = [visitOf(at), [...pieces[position + 1]]];
    if (places.at(-1)?.visit === visit) places[places.length - 1].wat.push(...wat);
    else if (wat.length > 0) places.push({ visit, wat });
  });
  // The blocks end with an `unreachable`, and what follows it serves them all.
  const last = places.at(-1)?.wat ?? [];
  const exits = last.splice(last.findLastIndex((line) => line.trim() === 'unreachable') + 1 || last.length);

  const rowOf = (visit: number, wat: readonly string[], isHome: boolean): Row => ({
    source: `${sourceOf(frames[visit])}${isHome ? '' : ' (part)'}`,
    method: printable(String(frames[visit].body.method)),
    depth: depthOf(frames[visit]),
    remarks: isHome ? [...(remarks[visit] ?? [])] : [],
    wat,
  });
  const home = homes(places.map(({ visit }) => visit));
  const lastVisit = places.reduce((most, { visit }) => Math.max(most, visit), 0);
  const silentBefore = (visit: number): Row[] => {
    const rows: Row[] = [];
    for (let earlier = visit - 1; earlier >= 0 && !home.has(earlier); earlier--) rows.push(rowOf(earlier, [], true));
    return rows.reverse();
  };
  const method = printable(String(unit.body.method));
  const added = (source: string, wat: readonly string[]): Row[] =>
    wat.length > 0 ? [{ source, method, depth: 0, remarks: [], wat }] : [];
  const rows = [
    ...added('(prologue)', pieces[0]),
    ...places.flatMap(({ visit, wat }, place) => {
      if (home.get(visit) !== place) return rowOf(visit, wat, false);
      const trailing = visit === lastVisit ? silentBefore(frames.length) : [];
      return [...silentBefore(visit), rowOf(visit, wat, true), ...trailing];
    }),
    ...added('(shared exits)', exits),
  ];
  const entry = unit.entry === 0 ? '' : `, entered at the loop at ${unit.body.sourceOffset(unit.entry)}`;
  return {
    title: `${method}${entry}${unit.tier === 'micro' ? ', in the micro tier' : ''}: ${printable(unit.trigger)}, ${code.length} bytes`,
    head,
    rows,
  };
}
