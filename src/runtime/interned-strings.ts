/**
 * One string for each text. A literal is kept as long as a class that has it. Those that only `String.intern` has seen
 * are collected like any other, and are compared where they lie, however long they are.
 */

import { ArrayLayout, NULL, type Ref } from '../heap/layout.ts';
import type { Memory } from '../heap/memory.ts';
import type { WeakRoots } from '../heap/weak-roots.ts';
import type { Arena } from './classes/arena.ts';
import type { ClassTable } from './classes/class-table.ts';
import type { Library } from './library.ts';
import type { Metadata } from './metadata.ts';

/** No constant of a class file is longer. */
const MAX_LITERAL_LENGTH = 0xffff;

/** Offsets in a string. A library with no `coder` has two bytes for each character. */
interface Layout {
  readonly value: number;
  readonly coder: number | undefined;
}

/** A step of FNV-1a. */
const mix = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193);
const FIRST_HASH = 0x811c9dc5 | 0;

/** The low bits pick the bucket, so the high ones are folded into them. */
const finish = (hash: number): number => hash ^ (hash >>> 15);

interface Parts {
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly weakRoots: WeakRoots;
  readonly classes: ClassTable;
  readonly library: Library;
}

export class InternedStrings {
  private readonly cells = new Map<string, number>();
  private layout: Layout | undefined;

  constructor(private readonly runtime: Parts) {}

  /** The cell of the one string with this text, which lasts as long as `owner`. */
  cellOf(text: string, owner?: Arena): number {
    let cell = this.cells.get(text) ?? owner?.literals.get(text);
    if (cell === undefined) {
      const { metadata, library } = this.runtime;
      cell = metadata.newCell(owner ? this.weakly(text) : this.findText(text) || library.newString(text), owner);
      (owner?.literals ?? this.cells).set(text, cell);
    }
    return cell;
  }

  /** The one string with this text. Once there are classes that can be unloaded, it may be the name of one, and is not kept. */
  stringOf(text: string): Ref {
    const { metadata } = this.runtime;
    const cell = metadata.arenas.length === 0 ? this.cellOf(text) : this.cells.get(text);
    return cell === undefined ? this.weakly(text) : metadata.readCell(cell);
  }

  /** `String.intern`. */
  intern(string: Ref): Ref {
    const { metadata, library, weakRoots } = this.runtime;
    const hash = this.hashOf(string);
    const known = weakRoots.interned.find(hash, (other) => other === string || this.areEqual(other, string));
    if (known !== NULL) return known;
    const cell = this.lengthOf(string) <= MAX_LITERAL_LENGTH ? this.cells.get(library.readString(string)) : undefined;
    const chosen = cell === undefined ? string : metadata.readCell(cell);
    weakRoots.interned.add(chosen, hash);
    return chosen;
  }

  /** For a text that has no lasting cell. */
  private weakly(text: string): Ref {
    const { weakRoots, library } = this.runtime;
    let string = this.findText(text);
    if (string === NULL) {
      string = library.newString(text);
      weakRoots.interned.add(string, this.hashOf(string));
    }
    return string;
  }

  /** Whether the string is the one for its text. */
  has(string: Ref): boolean {
    const { metadata, library, weakRoots } = this.runtime;
    const cell = this.cells.get(library.readString(string));
    if (cell !== undefined) return metadata.readCell(cell) === string;
    return weakRoots.interned.find(this.hashOf(string), (other) => other === string) !== NULL;
  }

  private findText(text: string): Ref {
    const { weakRoots, library } = this.runtime;
    if (weakRoots.interned.size === 0) return NULL;
    let hash = FIRST_HASH;
    for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
    const matches = (string: Ref): boolean =>
      this.lengthOf(string) === text.length && library.readString(string) === text;
    return weakRoots.interned.find(finish(hash), matches);
  }

  private hashOf(string: Ref): number {
    const { u8, u16 } = this.runtime.memory;
    const shift = this.shiftOf(string);
    const start = (this.arrayOf(string) + ArrayLayout.ELEMENTS) >> shift;
    const end = start + this.lengthOf(string);
    let hash = FIRST_HASH;
    if (shift === 0) for (let at = start; at < end; at++) hash = mix(hash, u8[at]);
    else for (let at = start; at < end; at++) hash = mix(hash, u16[at]);
    return finish(hash);
  }

  /** A library that has two forms of string gives each text just one of them, so bytes can be compared. */
  private areEqual(one: Ref, other: Ref): boolean {
    const { u8, i32 } = this.runtime.memory;
    const shift = this.shiftOf(one);
    const length = this.lengthOf(one);
    if (shift !== this.shiftOf(other) || length !== this.lengthOf(other)) return false;
    const left = this.arrayOf(one) + ArrayLayout.ELEMENTS;
    const right = this.arrayOf(other) + ArrayLayout.ELEMENTS;
    const bytes = length << shift;
    let at = 0;
    for (; at + 4 <= bytes; at += 4) if (i32[(left + at) >> 2] !== i32[(right + at) >> 2]) return false;
    for (; at < bytes; at++) if (u8[left + at] !== u8[right + at]) return false;
    return true;
  }

  private arrayOf(string: Ref): number {
    return this.runtime.memory.i32[(string + this.offsets.value) >> 2];
  }

  /** The logarithm of the size of a character. */
  private shiftOf(string: Ref): number {
    const { coder } = this.offsets;
    return coder === undefined ? 1 : this.runtime.memory.u8[string + coder];
  }

  private lengthOf(string: Ref): number {
    const elements = this.runtime.memory.i32[(this.arrayOf(string) + ArrayLayout.LENGTH) >> 2];
    return this.offsets.coder === undefined ? elements : elements >> this.shiftOf(string);
  }

  private get offsets(): Layout {
    if (!this.layout) {
      const klass = this.runtime.classes.boot('java/lang/String');
      const coder = klass.fields.find(({ name }) => name === 'coder');
      this.layout = { value: klass.field('value').offset, coder: coder?.offset };
    }
    return this.layout;
  }
}
