/**
 * One string for each text. Those that the VM asks for, such as literals, are kept for good. Those that only
 * `String.intern` has seen are collected like any other, and are compared where they lie, however long they are.
 */

import { ArrayLayout, NULL, type Ref } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { WeakRoots } from '../heap/weak-roots.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Library } from './library.ts';
import type { Metadata } from './metadata.ts';

/** No constant of a class file is longer. */
const MAX_LITERAL_LENGTH = 0xffff;

type Units = Uint8Array | Uint16Array;

/** FNV-1a, with the high bits folded into the low ones, which pick the bucket. */
function hashOf(units: Units): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < units.length; index++) hash = Math.imul(hash ^ units[index], 0x01000193);
  return hash ^ (hash >>> 15);
}

function areEqual(one: Units, other: Units): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

interface Parts {
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly weakRoots: WeakRoots;
  readonly classes: ClassTable;
  readonly library: Library;
}

export class InternedStrings {
  private readonly cells = new Map<string, number>();
  /** Offsets in a string. A library with no `coder` has two bytes for each character. */
  private layout: { readonly value: number; readonly coder: number | undefined } | undefined;

  constructor(private readonly runtime: Parts) {}

  /** The cell of the one string with this text. */
  cellOf(text: string): number {
    let cell = this.cells.get(text);
    if (cell === undefined) {
      const { metadata, library } = this.runtime;
      cell = metadata.newCell(this.findText(text) || library.newString(text));
      this.cells.set(text, cell);
    }
    return cell;
  }

  /** `String.intern`. */
  intern(string: Ref): Ref {
    const { metadata, library, weakRoots } = this.runtime;
    const units = this.unitsOf(string);
    const hash = hashOf(units);
    const known = this.find(units, hash);
    if (known !== NULL) return known;
    const cell = units.length <= MAX_LITERAL_LENGTH ? this.cells.get(library.readString(string)) : undefined;
    const chosen = cell === undefined ? string : metadata.readCell(cell);
    weakRoots.interned.add(chosen, hash);
    return chosen;
  }

  private findText(text: string): Ref {
    if (this.runtime.weakRoots.interned.size === 0) return NULL;
    const units = new Uint16Array(text.length);
    for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
    return this.find(units, hashOf(units));
  }

  private find(units: Units, hash: number): Ref {
    return this.runtime.weakRoots.interned.find(hash, (string) => areEqual(this.unitsOf(string), units));
  }

  private unitsOf(string: Ref): Units {
    const { memory, classes } = this.runtime;
    if (!this.layout) {
      const klass = classes.boot('java/lang/String');
      const coder = klass.fields.find(({ name }) => name === 'coder');
      this.layout = { value: klass.field('value').offset, coder: coder?.offset };
    }
    const { value, coder } = this.layout;
    const array = memory.i32[(string + value) >> 2];
    const start = array + ArrayLayout.ELEMENTS;
    const length = memory.i32[(array + ArrayLayout.LENGTH) >> 2];
    if (coder !== undefined && memory.u8[string + coder] === 0) return memory.u8.subarray(start, start + length);
    return memory.u16.subarray(start >> 1, (start >> 1) + (coder === undefined ? length : length >> 1));
  }
}
