/**
 * Decodes what `GraphWriter` wrote, as far as it is used. An instance of a class starts as a stub, whose prototype has
 * an accessor for each field. The first use of one gives the stub all its fields, which hide the accessors from then
 * on.
 */

import { definerOf } from './definer.ts';
import { type GraphSections, type Header, Other, PLAIN_VALUES, Run, TAG_BITS, Tag, wordsOf } from './format.ts';
import type { SavedType, SavedTypes } from './saved-types.ts';

const TAG_MASK = (1 << TAG_BITS) - 1;
/** The number of a stub's record. */
const RECORD = Symbol('record');
const DECODED = -1;

type Fields = Record<string | symbol, unknown>;
type Stub = new (record: number) => Fields;

/** False for a stub that nothing has used. */
export function isDecoded(object: object): boolean {
  return ((object as Fields)[RECORD] ?? DECODED) === DECODED;
}

export class GraphReader {
  private readonly graph: Uint8Array;
  private readonly places: Int32Array;
  private readonly textStarts: Int32Array;
  private readonly strings = new Map<number, string>();
  private readonly decoder = new TextDecoder();
  private readonly records: unknown[];
  private readonly anchors: unknown[];
  private readonly usual: unknown[][] = [];
  private readonly stubs: (Stub | undefined)[];
  private at = 0;

  constructor(
    private readonly header: Pick<Header, 'shapes' | 'anchors'>,
    private readonly sections: GraphSections,
    types: SavedTypes,
    parts: object,
    private readonly outside: Uint8Array | undefined,
  ) {
    const { graph, records } = sections;
    this.graph = graph;
    this.places = wordsOf(records);
    this.textStarts = wordsOf(sections.textStarts);
    this.records = new Array(records.length / 4);
    this.stubs = header.shapes.map(({ type }, shape) => (type ? this.stubClass(shape, types[type]) : undefined));
    this.anchors = header.anchors.map((path) => path.reduce((owner: unknown, key) => (owner as Fields)[key], parts));
  }

  record(index: number): unknown {
    if (this.records[index] === undefined) {
      const { at } = this;
      const word = this.enter(index);
      const Stub = (word & TAG_MASK) === Tag.OBJECT ? this.stubs[word >>> TAG_BITS] : undefined;
      this.records[index] = Stub ? new Stub(index) : this.decode(word);
      this.at = at;
    }
    return this.records[index];
  }

  /** Moves to a record, and reads its first number. */
  private enter(record: number): number {
    this.at = this.places[record];
    return this.number();
  }

  private stubClass(shape: number, type: SavedType | undefined): Stub {
    const { keys } = this.header.shapes[shape];
    const define = definerOf(keys);
    const fill = (stub: Fields): Fields => {
      this.enter(stub[RECORD] as number);
      stub[RECORD] = DECODED;
      define(stub, this.fields(shape));
      type?.restore?.(stub);
      return stub;
    };
    function stub(this: Fields, record: number): void {
      this[RECORD] = record;
    }
    stub.prototype = Object.create(type?.prototype ?? null);
    for (const key of keys) {
      Object.defineProperty(stub.prototype, key, {
        get() {
          return fill(this)[key];
        },
        set(value) {
          fill(this)[key] = value;
        },
      });
    }
    return stub as unknown as Stub;
  }

  private number(): number {
    const { graph } = this;
    let byte = graph[this.at++];
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = graph[this.at++];
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  private decode(word: number): unknown {
    const value = word >>> TAG_BITS;
    switch (word & TAG_MASK) {
      case Tag.NUMBER:
        return value;
      case Tag.STRING:
        return this.strings.get(value) ?? this.string(value);
      case Tag.RECORD:
        return this.record(value);
      case Tag.ARRAY:
        return this.array(value);
      case Tag.OBJECT: {
        const { keys } = this.header.shapes[value];
        const values = this.fields(value);
        const object: Fields = {};
        for (let index = 0; index < keys.length; index++) object[keys[index]] = values[index];
        return object;
      }
      case Tag.ANCHOR:
        return this.anchors[value];
      default:
        return value < PLAIN_VALUES.length ? PLAIN_VALUES[value] : this.other(value);
    }
  }

  private text(index: number): unknown {
    const { textStarts } = this;
    const text = this.decoder.decode(this.sections.texts.subarray(textStarts[index], textStarts[index + 1]));
    return text[0] === '"' || text[0] === '[' ? JSON.parse(text) : text;
  }

  private string(index: number): string {
    const string = this.text(index) as string;
    this.strings.set(index, string);
    return string;
  }

  private array(length: number): unknown[] {
    const items: unknown[] = new Array(length);
    for (let filled = 0; filled < length; ) {
      const word = this.number();
      if ((word & TAG_MASK) !== Tag.RUN) items[filled++] = this.decode(word);
      else {
        this.run(items, filled, word >>> TAG_BITS, this.number());
        filled += word >>> TAG_BITS;
      }
    }
    return items;
  }

  private run(items: unknown[], start: number, length: number, run: number): void {
    if (run === Run.REPEATS) items.fill(items[start - 1], start, start + length);
    if (run < Run.RECORDS) return;
    const first = run - Run.RECORDS;
    const { at, records } = this;
    const Stub = this.stubs[this.enter(first) >>> TAG_BITS] as Stub;
    this.at = at;
    for (let index = 0; index < length; index++) {
      records[first + index] ??= new Stub(first + index);
      items[start + index] = records[first + index];
    }
  }

  private fields(shape: number): unknown[] {
    const values = (this.usual[shape] ?? this.readUsual(shape)).slice();
    for (let first = 0; first < values.length; first += 8) {
      for (let mask = this.graph[this.at++], index = first; mask !== 0; mask >>= 1, index++) {
        if (mask & 1) values[index] = this.decode(this.number());
      }
    }
    return values;
  }

  private readUsual(shape: number): unknown[] {
    const { at } = this;
    const { keys, usualAt } = this.header.shapes[shape];
    this.at = usualAt;
    this.usual[shape] = this.array(keys.length);
    this.at = at;
    return this.usual[shape];
  }

  private other(kind: number): unknown {
    if (kind === Other.LIST) return this.text(this.number());
    if (kind === Other.BYTES) {
      const place = this.number();
      const { buffer, byteOffset } = place & 1 ? (this.outside as Uint8Array) : this.sections.bytes;
      return new Uint8Array(buffer, byteOffset + (place >>> 1), this.number());
    }
    const contents = this.decode(this.number());
    if (kind === Other.NUMERAL) return Number(contents);
    if (kind === Other.BIGINT) return BigInt(contents as string);
    const items = contents as number[];
    if (kind === Other.SET) return new Set(items);
    if (kind !== Other.MAP) return kind === Other.INTS ? Int32Array.from(items) : Uint16Array.from(items);
    const map = new Map<unknown, unknown>();
    const values = this.decode(this.number()) as unknown[];
    for (let index = 0; index < items.length; index++) map.set(items[index], values[index]);
    return map;
  }
}
