/**
 * A snapshot is a VM at rest: its heap, its metadata, and the graph of host objects that describe them. It is read only
 * by the build that wrote it, so the format has no version of its own.
 */

/**
 * A value is a variable-length number with one of these in its low bits, and then whatever that announces. A run is
 * part of an array. It is followed by a `Run`.
 */
export const Tag = { NUMBER: 0, STRING: 1, RECORD: 2, ARRAY: 3, OBJECT: 4, ANCHOR: 5, RUN: 6, OTHER: 7 } as const;
export const TAG_BITS = 3;

/** Holes, repeats of the item before, or consecutive records of one shape, the first one's number added to this. */
export const Run = { HOLES: 0, REPEATS: 1, RECORDS: 2 } as const;

/** The numbers that go with `Tag.OTHER`. The first are the places of `PLAIN_VALUES`. */
export const Other = { MAP: 6, SET: 7, BYTES: 8, NUMERAL: 9, BIGINT: 10, SHORTS: 11, INTS: 12, LIST: 13 } as const;
export const PLAIN_VALUES: readonly unknown[] = [undefined, null, false, true, -1, 0n];

export interface Shape {
  /** The name of a `SavedType`, or none for a plain object. */
  readonly type: string | undefined;
  readonly keys: readonly string[];
  /** Where the graph has the usual value of each key. A record holds only the values that differ. */
  readonly usualAt: number;
}

export interface SavedThread {
  readonly object: number;
  readonly priority: number;
  readonly isDaemon: boolean;
}

export interface Header {
  readonly shapes: readonly Shape[];
  /** The ways from the parts of a VM to objects that every VM has. */
  readonly anchors: readonly (readonly string[])[];
  /** The main thread comes first. The others have yet to run. */
  readonly threads: readonly SavedThread[];
  /** The objects of the weak tables, in their saved form. A string comes with its hash. */
  readonly interned: readonly (readonly [object: number, hash: number])[];
  readonly finalisable: readonly number[];
}

/**
 * In the order of the file. `references` has the place of each reference in `heap`, in words, and `records` the offset of
 * each record in `graph`. `texts` has strings, and long lists of strings or numbers, and `textStarts` their offsets.
 * A text that starts with `"` or `[` is JSON.
 */
const SECTIONS = [
  ...(['header', 'heap', 'references', 'roots', 'metadata', 'countdowns'] as const),
  ...(['records', 'graph', 'textStarts', 'texts', 'bytes'] as const),
];
export type Sections = Readonly<Record<(typeof SECTIONS)[number], Uint8Array>>;

export type GraphSections = Pick<Sections, 'records' | 'graph' | 'textStarts' | 'texts' | 'bytes'>;

/** A section starts at a whole word, so that one of words can be used in place. */
const padded = (length: number): number => (length + 3) & ~3;

export const bytesOfWords = (words: readonly number[]): Uint8Array => new Uint8Array(Int32Array.from(words).buffer);

export function wordsOf(section: Uint8Array): Int32Array {
  const { buffer, byteOffset, length } = section.byteOffset % 4 === 0 ? section : new Uint8Array(section);
  return new Int32Array(buffer, byteOffset, length / 4);
}

export function joinSections(sections: Sections): Uint8Array {
  const parts = SECTIONS.map((name) => sections[name]);
  const bytes = new Uint8Array(parts.reduce((size, part) => size + 4 + padded(part.length), 0));
  let at = 0;
  for (const part of parts) {
    new DataView(bytes.buffer).setUint32(at, part.length, true);
    bytes.set(part, at + 4);
    at += 4 + padded(part.length);
  }
  return bytes;
}

export function splitSections(bytes: Uint8Array): Sections {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sections: Record<string, Uint8Array> = {};
  let at = 0;
  for (const name of SECTIONS) {
    const start = at + 4;
    const length = view.getUint32(at, true);
    sections[name] = bytes.subarray(start, start + length);
    at = start + padded(length);
  }
  return sections as Sections;
}

/** The VM holds something that a snapshot cannot. The message says what, as a clause. */
export class UnsavableError extends Error {}
