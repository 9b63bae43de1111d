/**
 * The points at which compiled code calls out or leaves. Few are ever asked about, so each is kept as a record of
 * numbers, and becomes an object only then.
 */

import type { Body } from '../../src/runtime/code/body.ts';
import type { Needs, Site, SiteFrame } from '../../src/runtime/engines.ts';
import { GUARDS, type GuardKind } from '../../src/runtime/guards.ts';
import { positionOf, type SitePosition, siteNumber } from '../../src/runtime/protocol.ts';
import type { SiteRecords, Unit } from './unit.ts';
import { OBJECTS_FOLLOW, readObjects, type VirtualObject } from './virtual-objects.ts';

/** Why compiled code hands a frame to the interpreter, if no callee or safepoint asked it to. */
export enum ExitReason {
  NONE,
  /** The interpreter is to repeat an instruction, and so throw to a handler, or to catch what a safepoint threw. */
  EXCEPTION,
  /** The code was never reached, or a call has met a new class of receiver. */
  COLD,
  /** A check that was moved in front of a loop has failed. */
  SPECULATION,
  /** The same, for a check that not every trip makes. */
  GUESS,
  /** A back-edge's countdown has ended in the micro tier. The interpreter takes the back-edge, and comes back. */
  COUNTDOWN,
  /** At a safepoint whose exceptions the code catches itself. It leaves only to unwind. */
  CATCHES,
}

/** Where a word of an interpreter frame comes from when compiled code is left. */
export enum Source {
  CONSTANT,
  /** An offset in the compiled frame. */
  FRAME,
  /** An offset in `Region.EXIT_BUFFER`, which the code fills as it leaves. */
  BUFFER,
  /** The number of one of the site's virtual objects. */
  OBJECT,
}

export const SOURCE_MASK = 3;

/** The start of a record. The offsets of its references follow, then its words, and then any objects. */
export enum SiteField {
  SCOPE,
  INDEX,
  /** An `ExitReason`, or for a guard that throws, -1 less its place in `GUARDS`. */
  REASON,
  CALLEE_OFFSET,
  CALLEE_HEADER,
  /** Or AS_INTERPRETED. */
  REFERENCE_COUNT,
  SIZE,
}

/** Says that a frame is just what the interpreter would have, as far up as `CALLEE_OFFSET`. */
export const AS_INTERPRETED = -1;

const MAX_SITES = 2 ** 30 - 2 ** 24;

function interpretedReferences({ body, index }: SiteFrame, end: number): number[] {
  const offsets = body.liveness.liveBefore(index).flatMap(({ offset, kind }) => (kind === 'A' ? offset : []));
  const stack = body.stackBefore(index) as string;
  for (let slot = 0, offset = body.stackBase; slot < stack.length && offset < end; slot++, offset += 4) {
    if (stack[slot] === 'A') offsets.push(offset);
  }
  return offsets;
}

export class CompiledSite implements Site {
  readonly frame: SiteFrame;
  private listed: readonly number[] | undefined;
  readonly calleeOffset: number;
  /** Where the callee's header is, if the site is a call of a method, or else -1. */
  readonly calleeHeader: number;
  /** Two numbers for each word of the interpreter frames: its offset plus its `Source`, and a constant or an offset. */
  readonly words: Int32Array;
  readonly objects: readonly VirtualObject[];
  readonly reason: ExitReason;
  readonly guard: GuardKind | undefined;

  constructor(
    readonly unit: Unit,
    readonly position: SitePosition,
  ) {
    const { first, starts, numbers, scopes } = unit.sites as SiteRecords;
    const own = siteNumber(position) - first;
    const record = numbers.subarray(starts[own], starts[own + 1]);
    const { body, offset, caller } = scopes[record[SiteField.SCOPE]];
    const count = record[SiteField.REFERENCE_COUNT];
    const firstWord = SiteField.SIZE + Math.max(0, count);
    this.frame = { body, index: record[SiteField.INDEX], offset, caller };
    this.listed = count === AS_INTERPRETED ? undefined : Array.from(record.subarray(SiteField.SIZE, firstWord));
    this.calleeOffset = record[SiteField.CALLEE_OFFSET];
    this.calleeHeader = record[SiteField.CALLEE_HEADER];
    let end = firstWord;
    while (end < record.length && record[end] !== OBJECTS_FOLLOW) end += 2;
    this.words = record.subarray(firstWord, end);
    this.objects = end < record.length ? readObjects(record.subarray(end + 1)) : [];
    this.reason = Math.max(0, record[SiteField.REASON]);
    this.guard = GUARDS[-1 - record[SiteField.REASON]];
  }

  get references(): readonly number[] {
    this.listed ??= interpretedReferences(this.frame, this.calleeOffset);
    return this.listed;
  }

  get needs(): Needs {
    return this.unit;
  }

  get root(): Body {
    return this.unit.body;
  }
}

const RECENT_SITES = 512;

export class SiteTable {
  /** In the order of their sites' numbers. */
  private units: Unit[] = [];
  private readonly decoded = new Map<number, CompiledSite>();
  /** Some of those, by the low bits of their numbers. A walk of the stack asks for the same few again and again. */
  private readonly recent = new Array<CompiledSite | undefined>(RECENT_SITES).fill(undefined);

  /** The number of the next unit's first site. */
  get next(): number {
    const last = this.units.at(-1)?.sites;
    const next = last ? last.first + last.starts.length - 1 : 0;
    if (next > MAX_SITES) throw new Error('too much code has been compiled');
    return next;
  }

  add(unit: Unit, records: SiteRecords): void {
    if (records.starts.length === 1) return;
    unit.sites = records;
    this.units.push(unit);
  }

  /** Takes the sites of code that was compiled ahead of time. This table must be empty. */
  takeOver({ units }: SiteTable): void {
    this.units = units;
  }

  at(position: SitePosition): CompiledSite {
    const slot = siteNumber(position) & (RECENT_SITES - 1);
    let site = this.recent[slot];
    if (site?.position === position) return site;
    site = this.decoded.get(position);
    if (!site) {
      site = new CompiledSite(this.units[this.indexOf(siteNumber(position))], position);
      this.decoded.set(position, site);
    }
    this.recent[slot] = site;
    return site;
  }

  /** The unit must have no frames. */
  remove(unit: Unit): void {
    if (!unit.sites) return;
    const { first, starts } = unit.sites;
    for (let own = 0; own < starts.length - 1; own++) this.decoded.delete(positionOf(first + own));
    this.recent.fill(undefined);
    this.units.splice(this.indexOf(first), 1);
    unit.sites = undefined;
  }

  private indexOf(number: number): number {
    let low = 0;
    for (let high = this.units.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if ((this.units[middle].sites as SiteRecords).first <= number) low = middle;
      else high = middle;
    }
    return low;
  }
}
