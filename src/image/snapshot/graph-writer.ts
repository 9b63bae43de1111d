/**
 * Encodes a graph of host objects. An instance of a class, and anything that is shared, is a record with a number. The
 * rest is written in place.
 */

import {
  bytesOfWords,
  type GraphSections,
  type Header,
  Other,
  PLAIN_VALUES,
  Run,
  type Shape,
  TAG_BITS,
  Tag,
  UnsavableError,
} from './format.ts';
import type { SavedType, SavedTypes } from './saved-types.ts';

const MAX_NUMBER = 2 ** (31 - TAG_BITS);
/** From this length on, the host's JSON parser is quicker than cold code. */
const LONG_LIST = 16;
/** ASCII that cannot be taken for the JSON of a string or a list. */
const BARE_TEXT = /^(?!["[])[ -~]*$/;

type Fields = Readonly<Record<string, unknown>>;

interface Family {
  readonly index: number;
  readonly type: string | undefined;
  readonly members: Fields[];
  usual: unknown[];
}

const isObject = (value: unknown): value is object => Object(value) === value;

const isListed = (value: unknown): boolean =>
  typeof value === 'string' || (typeof value === 'number' && Object.is(value, value | 0));

function indexIn<Key>(indices: Map<Key, number>, key: Key): number {
  if (!indices.has(key)) indices.set(key, indices.size);
  return indices.get(key) as number;
}

/** The commonest value that is not an object. */
function commonest(values: readonly unknown[]): unknown {
  const counts = new Map<unknown, number>([[undefined, 0]]);
  for (const value of values) if (!isObject(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

export class GraphWriter {
  private readonly out: number[] = [];
  /** By their saved form. */
  private readonly texts = new Map<string, number>();
  private readonly anchors = new Map<readonly string[], number>();
  private readonly records = new Map<object, number>();
  private readonly families = new Map<string, Family>();
  private readonly described = new Map<object, { family: Family; fields: Fields }>();
  /** By prototype. */
  private readonly types = new Map<object, readonly [name: string, type: SavedType]>();
  private readonly views: Uint8Array[] = [];
  private readonly viewPlaces = new Map<Uint8Array, number>();

  /** Views of `outside` are saved as places in it. */
  constructor(
    types: SavedTypes,
    private readonly paths: ReadonlyMap<unknown, readonly string[]>,
    private readonly outside: Uint8Array | undefined,
  ) {
    for (const entry of Object.entries(types)) this.types.set(entry[1].prototype, entry);
  }

  /** `root` becomes record 0. */
  write(root: object): Pick<Header, 'shapes' | 'anchors'> & GraphSections {
    const { out } = this;
    this.survey(root);
    const bytes = this.packViews();
    const shapes = [...this.families.values()].map((family): Shape => {
      const keys = Object.keys(family.members[0]);
      const usualAt = out.length;
      family.usual = keys.map((key) => commonest(family.members.map((fields) => fields[key])));
      for (const value of family.usual) this.value(value);
      return { type: family.type, keys, usualAt };
    });
    const places: number[] = [];
    for (const object of this.records.keys()) {
      places.push(out.length);
      this.contents(object);
    }
    const anchors = [...this.anchors.keys()];
    return { shapes, anchors, records: bytesOfWords(places), graph: Uint8Array.from(out), bytes, ...this.packTexts() };
  }

  private packTexts(): Pick<GraphSections, 'texts' | 'textStarts'> {
    const encoder = new TextEncoder();
    const texts = [...this.texts.keys()];
    const starts = [0];
    for (const text of texts) starts.push(starts[starts.length - 1] + encoder.encode(text).length);
    return { texts: encoder.encode(texts.join('')), textStarts: bytesOfWords(starts) };
  }

  private textIndex(value: unknown): number {
    return indexIn(this.texts, typeof value === 'string' && BARE_TEXT.test(value) ? value : JSON.stringify(value));
  }

  private survey(root: object): void {
    const seen = new Set<object>([root]);
    this.records.set(root, 0);
    for (const object of seen) {
      for (const child of this.childrenOf(object)) {
        if (!isObject(child) || this.paths.has(child)) continue;
        if (seen.has(child)) indexIn(this.records, child);
        seen.add(child);
      }
    }
  }

  private childrenOf(object: object): Iterable<unknown> {
    if (object instanceof Map) return [...object.keys(), ...object.values()];
    if (object instanceof Set || Array.isArray(object)) return object;
    if (object instanceof Uint8Array && object.buffer !== this.outside?.buffer) this.views.push(object);
    if (object instanceof Uint8Array || object instanceof Uint16Array || object instanceof Int32Array) return [];
    const prototype = Object.getPrototypeOf(object);
    const [type, saved] = this.types.get(prototype) ?? [];
    if (!saved && prototype !== Object.prototype) throw new UnsavableError(`it holds a ${object.constructor.name}`);
    if (saved) indexIn(this.records, object);
    const fields: Record<string, unknown> = { ...object, ...saved?.save?.(object) };
    for (const key of saved?.derived ?? []) fields[key] = undefined;
    const name = `${type} ${Object.keys(fields)}`;
    const family = this.families.get(name) ?? { index: this.families.size, type, members: [], usual: [] };
    this.families.set(name, family);
    family.members.push(fields);
    this.described.set(object, { family, fields });
    return Object.values(fields);
  }

  private number(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.out.push((rest & 0x7f) | 0x80);
    this.out.push(rest);
  }

  private tagged(tag: number, value: number): void {
    this.number((value << TAG_BITS) | tag);
  }

  private value(value: unknown): void {
    const path = this.paths.get(value);
    if (PLAIN_VALUES.includes(value)) this.tagged(Tag.OTHER, PLAIN_VALUES.indexOf(value));
    else if (typeof value === 'string') this.tagged(Tag.STRING, this.textIndex(value));
    else if (typeof value === 'number' && Object.is(value >>> 0, value) && value < MAX_NUMBER) {
      this.tagged(Tag.NUMBER, value);
    } else if (!isObject(value)) {
      this.tagged(Tag.OTHER, typeof value === 'bigint' ? Other.BIGINT : Other.NUMERAL);
      this.value(Object.is(value, -0) ? '-0' : String(value));
    } else if (path) this.tagged(Tag.ANCHOR, indexIn(this.anchors, path));
    else if (this.records.has(value)) this.tagged(Tag.RECORD, this.records.get(value) as number);
    else this.contents(value);
  }

  private contents(object: object): void {
    if (Array.isArray(object)) this.array(object);
    else if (object instanceof Uint8Array) this.bytes(object);
    else if (object instanceof Map || object instanceof Set) {
      this.tagged(Tag.OTHER, object instanceof Map ? Other.MAP : Other.SET);
      this.array([...object.keys()]);
      if (object instanceof Map) this.array([...object.values()]);
    } else if (object instanceof Uint16Array || object instanceof Int32Array) {
      this.tagged(Tag.OTHER, object instanceof Int32Array ? Other.INTS : Other.SHORTS);
      this.array([...object]);
    } else {
      const { family, fields } = this.described.get(object) as { family: Family; fields: Fields };
      const values = Object.values(fields);
      const differs = values.map((value, at) => !Object.is(value, family.usual[at]));
      this.tagged(Tag.OBJECT, family.index);
      values.forEach((value, at) => {
        // A byte says which of the next eight values are there.
        if (at % 8 === 0) this.out.push(differs.slice(at, at + 8).reduce((mask, bit, by) => mask | (+bit << by), 0));
        if (differs[at]) this.value(value);
      });
    }
  }

  private array(items: readonly unknown[]): void {
    if (items.length >= LONG_LIST && Array.from(items).every(isListed)) {
      this.tagged(Tag.OTHER, Other.LIST);
      this.number(this.textIndex(items));
      return;
    }
    this.tagged(Tag.ARRAY, items.length);
    for (let start = 0; start < items.length; ) {
      const [run, continues] = this.runAt(items, start);
      let end = start + 1;
      while (end < items.length && continues(end)) end++;
      if (run !== Run.HOLES && end === start + 1) this.value(items[start]);
      else {
        this.tagged(Tag.RUN, end - start);
        this.number(run);
      }
      start = end;
    }
  }

  /** The kind of run that could start at an item, and the test of whether a later item belongs to it. */
  private runAt(items: readonly unknown[], start: number): [run: number, continues: (at: number) => boolean] {
    if (!(start in items)) return [Run.HOLES, (at) => !(at in items)];
    const item = items[start] as object;
    const first = this.records.get(item);
    if (first === undefined) return [Run.RECORDS, () => false];
    if (item === items[start - 1]) return [Run.REPEATS, (at) => items[at] === item];
    const family = this.described.get(item)?.family;
    const continues = (at: number): boolean =>
      family?.type !== undefined &&
      this.described.get(items[at] as object)?.family === family &&
      this.records.get(items[at] as object) === first + at - start;
    return [Run.RECORDS + first, continues];
  }

  /** A view that lies within another shares its bytes. */
  private packViews(): Uint8Array {
    const latest = new Map<ArrayBufferLike, Uint8Array>();
    const copied: Uint8Array[] = [];
    let size = 0;
    for (const view of this.views.sort((a, b) => a.byteOffset - b.byteOffset || b.length - a.length)) {
      const outer = latest.get(view.buffer);
      const offset = view.byteOffset - (outer?.byteOffset ?? 0);
      if (outer && offset + view.length <= outer.length) {
        this.viewPlaces.set(view, (this.viewPlaces.get(outer) as number) + offset);
        continue;
      }
      latest.set(view.buffer, view);
      copied.push(view);
      this.viewPlaces.set(view, size);
      size += view.length;
    }
    const bytes = new Uint8Array(size);
    for (const view of copied) bytes.set(view, this.viewPlaces.get(view));
    return bytes;
  }

  private bytes(view: Uint8Array): void {
    const place = this.viewPlaces.get(view);
    this.tagged(Tag.OTHER, Other.BYTES);
    this.number(place === undefined ? 2 * (view.byteOffset - (this.outside as Uint8Array).byteOffset) + 1 : 2 * place);
    this.number(view.length);
  }
}
