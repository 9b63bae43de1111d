/**
 * Writes a class file with only the constants that it uses. They stay in order, so an index that fitted in `ldc` still
 * does, and no instruction moves.
 */

import { encodeU2, encodeU4, u2 } from '../../classfile/big-endian.ts';
import type { ClassFile, Constant } from '../../classfile/class-file.ts';
import { type LazyPool, TAGS } from '../../classfile/constant-pool.ts';
import { PoolBuilder } from '../../classfile/pool-builder.ts';
import { indexAt } from './constant-uses.ts';

/** A byte, or an index in the original pool. */
export type Piece = number | { readonly index: number; readonly width: 1 | 2 };

type Tag = Constant['tag'];

export const ref = (index: number): Piece => ({ index, width: 2 });

/** `flat` is several times slower. */
export const join = (parts: readonly (readonly Piece[])[]): Piece[] => ([] as Piece[]).concat(...parts);

export function sizeOf(pieces: readonly Piece[]): number {
  return pieces.reduce<number>((size, piece) => size + (typeof piece === 'number' ? 1 : piece.width), 0);
}

/** `visitAll` tells where the indices are, in ascending order. */
export function toPieces(bytes: Uint8Array, visitAll: (visit: (at: number, width: 1 | 2) => void) => void): Piece[] {
  const pieces: Piece[] = [];
  let next = 0;
  visitAll((at, width) => {
    while (next < at) pieces.push(bytes[next++]);
    pieces.push({ index: indexAt(bytes, at, width), width });
    next += width;
  });
  while (next < bytes.length) pieces.push(bytes[next++]);
  return pieces;
}

const PLAIN_SIZES: Partial<Record<Tag, number>> = { Integer: 4, Float: 4, Long: 8, Double: 8 };
const PAIRS: readonly Tag[] = ['Fieldref', 'Methodref', 'InterfaceMethodref', 'NameAndType'];

export class PoolCompactor {
  private readonly pool: LazyPool;
  /** Entries that the original lacks. Their indices follow its own. */
  private readonly added: Piece[][] = [];
  private readonly known = new Map<string, number>();
  private readonly used = new Map<number, Piece[]>();
  private readonly bootstraps: number[] = [];

  constructor(private readonly file: ClassFile) {
    this.pool = file.pool as LazyPool;
    for (let index = 1; index < this.pool.count; index++) {
      if (this.pool.tag(index) === 'Utf8') this.known.set(`Utf8 ${this.pool.utf8(index)}`, index);
    }
  }

  utf8(text: string): number {
    return this.intern(`Utf8 ${text}`, () => {
      const builder = new PoolBuilder();
      builder.utf8(text);
      return builder.encode().slice(2);
    });
  }

  /** An entry that consists of indices. */
  entry(tag: Tag, ...indices: number[]): number {
    return this.intern(`${tag} ${indices}`, () => [TAGS.indexOf(tag), ...indices.map(ref)]);
  }

  attribute(name: string, contents: readonly Piece[]): Piece[] {
    return [ref(this.utf8(name)), ...encodeU4(sizeOf(contents)), ...contents];
  }

  /** `body` is what lies between the pool and the class's attributes. */
  write(body: readonly Piece[], attributes: readonly Piece[][]): Uint8Array {
    const { file } = this;
    this.use(join([body, ...attributes]));
    const bootstraps = this.bootstraps.flatMap((index) => this.bootstrap(index));
    const table = [...encodeU2(this.bootstraps.length), ...bootstraps];
    const all = bootstraps.length > 0 ? [...attributes, this.attribute('BootstrapMethods', table)] : attributes;
    this.use(join(all));
    const entries = [...this.used].sort(([a], [b]) => a - b);
    const numbers = new Map<number, number>([[0, 0]]);
    let count = 1;
    for (const [index] of entries) {
      numbers.set(index, count);
      count += PLAIN_SIZES[this.pool.tag(index) as Tag] === 8 ? 2 : 1;
    }
    const head = [encodeU4(0xcafebabe), encodeU2(file.minor), encodeU2(file.major), encodeU2(count)].flat();
    const bytes: number[] = [];
    for (const part of [head, ...entries.map(([, entry]) => entry), body, encodeU2(all.length), ...all]) {
      for (const piece of part) {
        if (typeof piece === 'number') bytes.push(piece);
        else bytes.push(...encodeU2(numbers.get(piece.index) as number).slice(-piece.width));
      }
    }
    return Uint8Array.from(bytes);
  }

  private intern(key: string, make: () => Piece[]): number {
    if (!this.known.has(key)) this.known.set(key, this.pool.count + this.added.push(make()) - 1);
    return this.known.get(key) as number;
  }

  private use(pieces: readonly Piece[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'number' || piece.index === 0 || this.used.has(piece.index)) continue;
      const { index } = piece;
      // A dynamic constant may be among its own arguments.
      this.used.set(index, []);
      const entry = this.added[index - this.pool.count] ?? this.original(index);
      this.used.set(index, entry);
      this.use(entry);
    }
  }

  private original(index: number): Piece[] {
    const { bytes, offsets } = this.pool;
    const at = offsets[index];
    const tag = this.pool.tag(index) as Tag;
    const [first, second] = [u2(bytes, at + 1), u2(bytes, at + 3)];
    const plainSize = tag === 'Utf8' ? 2 + first : PLAIN_SIZES[tag];
    if (plainSize) return Array.from(bytes.subarray(at, at + 1 + plainSize));
    if (tag === 'MethodHandle') return [bytes[at], bytes[at + 1], ref(u2(bytes, at + 2))];
    if (tag !== 'Dynamic' && tag !== 'InvokeDynamic') {
      return [bytes[at], ref(first), ...(PAIRS.includes(tag) ? [ref(second)] : [])];
    }
    if (!this.bootstraps.includes(first)) {
      this.bootstraps.push(first);
      this.use(this.bootstrap(first));
    }
    return [bytes[at], ...encodeU2(this.bootstraps.indexOf(first)), ref(second)];
  }

  private bootstrap(index: number): Piece[] {
    const { handle, arguments: statics } = this.file.bootstrapMethods[index];
    return [ref(handle), ...encodeU2(statics.length), ...statics.map(ref)];
  }
}
