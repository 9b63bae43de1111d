/** Writes the records of one unit's sites, which `CompiledSite` reads. */

import { GUARDS, type GuardKind } from '../../src/runtime/guards.ts';
import { positionOf } from '../../src/runtime/protocol.ts';
import { SiteField } from './sites.ts';
import { SiteRecords } from './unit.ts';

/** Compilations do not overlap, so they share one buffer. */
let numbers = new Int32Array(4096);

/** The `SiteField.REASON` of a guard that throws. */
export function failureOf(guard: GuardKind): number {
  return -1 - GUARDS.indexOf(guard);
}

export class SiteRecorder {
  private length = 0;
  private readonly starts = [0];

  /** `first` is the number that the first site gets. */
  constructor(private readonly first: number) {}

  /** Takes the fields of `SiteField`. The references and the words follow, by `add`. */
  start(scope: number, index: number, reason: number, calleeOffset: number, header: number, references: number): void {
    const at = this.length;
    this.reserve(SiteField.SIZE);
    numbers[at + SiteField.SCOPE] = scope;
    numbers[at + SiteField.INDEX] = index;
    numbers[at + SiteField.REASON] = reason;
    numbers[at + SiteField.CALLEE_OFFSET] = calleeOffset;
    numbers[at + SiteField.CALLEE_HEADER] = header;
    numbers[at + SiteField.REFERENCE_COUNT] = references;
    this.length += SiteField.SIZE;
  }

  add(number: number): void {
    this.reserve(1);
    numbers[this.length++] = number;
  }

  /** Gives the site's position. */
  end(): number {
    return positionOf(this.first + this.starts.push(this.length) - 2);
  }

  finish(scopes: SiteRecords['scopes']): SiteRecords {
    return new SiteRecords(this.first, this.starts, numbers.slice(0, this.length), scopes);
  }

  private reserve(count: number): void {
    if (this.length + count <= numbers.length) return;
    const larger = new Int32Array(2 * numbers.length);
    larger.set(numbers);
    numbers = larger;
  }
}
