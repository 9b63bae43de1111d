/**
 * Reads a JDK's `lib/modules` in place. Its index is a perfect hash of names such as
 * `/java.base/java/lang/Object.class`.
 */
import type { Host, OpenFile } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';

const MAGIC = 0xcafedada;
const MAJOR_VERSION = 1;
const HEADER_BYTES = 28;
const CLASS_MAGIC = 0xcafebabe;
/** How far a class file's major version is above its Java release. */
const VERSION_ABOVE_RELEASE = 44;
const PIECE_BYTES = 256;
const PIECES_BEFORE_INDEX = 200;
const HASH_PRIME = 0x01000193;

/** The kinds of a location's attributes. The first four are offsets of strings. */
const Attribute = { MODULE: 1, PARENT: 2, BASE: 3, EXTENSION: 4, OFFSET: 5, STORED_SIZE: 6, SIZE: 7 } as const;

/** What `jlink --compress` puts before a resource. */
const Compressed = { MAGIC: 0xcafefafa, SIZE: 12, METHOD: 20, HEADER_BYTES: 29, ZLIB_HEADER_BYTES: 2 } as const;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A name as its bytes, one in each character. */
function toByteText(name: string): string {
  return /^[ -~]*$/.test(name)
    ? name
    : Array.from(new TextEncoder().encode(name), (b) => String.fromCharCode(b)).join('');
}

function hash(name: string, seed: number): number {
  let value = seed;
  for (let index = 0; index < name.length; index++) value = Math.imul(value, HASH_PRIME) ^ name.charCodeAt(index);
  return value & 0x7fffffff;
}

export class ModuleImage {
  private readonly file: OpenFile;
  /** These two are hidden from snapshots. */
  #index: Uint8Array | undefined;
  #piecesRead = 0;
  private readonly indexBytes: number;
  private readonly slots: number;
  private readonly locationsAt: number;
  private readonly stringsAt: number;

  constructor(
    readonly path: string,
    private readonly host: Pick<Host, 'files' | 'inflate'>,
  ) {
    this.file = host.files.open(path);
    try {
      const header = viewOf(this.read(0, HEADER_BYTES));
      if (header.getUint32(0, true) !== MAGIC) throw this.refusal('it is not a module image');
      const major = header.getUint16(6, true);
      if (major !== MAJOR_VERSION) throw this.refusal(`its format has version ${major}, which Cortado does not read`);
      this.slots = header.getUint32(16, true);
      this.locationsAt = HEADER_BYTES + 8 * this.slots;
      this.stringsAt = this.locationsAt + header.getUint32(20, true);
      this.indexBytes = this.stringsAt + header.getUint32(24, true);
      if (this.indexBytes > this.file.size) throw this.refusal('it is cut short');
    } catch (error) {
      this.file.close();
      throw error;
    }
  }

  /** The contents of a class file or a resource, by its path in a module. */
  find(module: string, path: string): Uint8Array | undefined {
    const location = this.locate(toByteText(`/${module}/${path}`));
    if (!location) return undefined;
    const start = this.indexBytes + location[Attribute.OFFSET];
    const storedSize = location[Attribute.STORED_SIZE];
    return storedSize === 0 ? this.read(start, location[Attribute.SIZE]) : this.expand(this.read(start, storedSize));
  }

  /** The library's classes are trusted, so this is all that stands between a damaged image and the VM. */
  findClass(module: string, name: string): Uint8Array | undefined {
    const bytes = this.find(module, `${name}.class`);
    if (!bytes || (bytes.length >= 8 && viewOf(bytes).getUint32(0) === CLASS_MAGIC)) return bytes;
    throw this.refusal(`the class ${name} in it is damaged`);
  }

  /** Throws unless it has the `java.base` of this release. */
  checkRelease(release: number): void {
    const object = this.findClass('java.base', 'java/lang/Object');
    if (!object) throw this.refusal('it has no java.base');
    const found = viewOf(object).getUint16(6) - VERSION_ABOVE_RELEASE;
    if (found !== release) throw this.refusal(`it is of JDK ${found}, but the release file says ${release}`);
  }

  /** The module that has files in a package, such as `java/sql`. */
  moduleOf(packageName: string): string | undefined {
    const pairs = packageName === '' ? undefined : this.find('packages', packageName.replaceAll('/', '.'));
    if (!pairs) return undefined;
    const view = viewOf(pairs);
    // Modules with only subpackages are listed too, and marked as empty.
    for (let at = 0; at + 8 <= pairs.length; at += 8) {
      if (view.getInt32(at, true) === 0) return this.stringAt(view.getUint32(at + 4, true));
    }
    return undefined;
  }

  close(): void {
    this.file.close();
  }

  private locate(name: string): number[] | undefined {
    const { slots } = this;
    const redirect = slots && this.wordAt(HEADER_BYTES + 4 * (hash(name, HASH_PRIME) % slots));
    if (redirect === 0) return undefined;
    const slot = redirect < 0 ? -1 - redirect : hash(name, redirect) % slots;
    if (slot >= slots) throw this.refusal('its index is damaged');
    const location = this.attributesAt(this.locationsAt + this.wordAt(HEADER_BYTES + 4 * (slots + slot)));
    // Every name hashes to some slot.
    return this.nameOf(location) === name ? location : undefined;
  }

  /** The index is megabytes long, and a run that starts from a snapshot may need only a few entries of it. */
  private indexFrom(start: number): Uint8Array {
    if (!this.#index && this.#piecesRead++ < PIECES_BEFORE_INDEX) {
      const piece = this.read(start, Math.max(0, Math.min(PIECE_BYTES, this.indexBytes - start)));
      // A string ends with a zero, and nothing else is as long as a piece.
      if (piece.includes(0)) return piece;
    }
    this.#index ??= this.read(0, this.indexBytes);
    return this.#index.subarray(start);
  }

  private wordAt(start: number): number {
    const bytes = this.indexFrom(start);
    return bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24);
  }

  private attributesAt(start: number): number[] {
    const index = this.indexFrom(start);
    const location = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = 0; index[at] >> 3 !== 0; ) {
      const kind = index[at] >> 3;
      let value = 0;
      for (let left = (index[at++] & 7) + 1; left > 0; left--) value = value * 256 + index[at++];
      location[kind] = value;
    }
    return location;
  }

  private nameOf(location: number[]): string {
    const parent = this.stringAt(location[Attribute.PARENT]);
    const extension = this.stringAt(location[Attribute.EXTENSION]);
    const file = this.stringAt(location[Attribute.BASE]) + (extension && `.${extension}`);
    return `/${this.stringAt(location[Attribute.MODULE])}/${parent && `${parent}/`}${file}`;
  }

  private stringAt(offset: number): string {
    const index = this.indexFrom(this.stringsAt + offset);
    const bytes = index.subarray(0, Math.max(0, index.indexOf(0)));
    return String.fromCharCode.apply(undefined, bytes as unknown as number[]);
  }

  private expand(stored: Uint8Array): Uint8Array {
    const view = viewOf(stored);
    if (stored.length < Compressed.HEADER_BYTES || view.getUint32(0, true) !== Compressed.MAGIC) {
      throw this.refusal('a compressed entry is damaged');
    }
    const method = this.stringAt(view.getUint32(Compressed.METHOD, true));
    if (method !== 'zip') throw this.refusal(`it is compressed by ${method}, and Cortado reads only zip`);
    const deflated = stored.subarray(Compressed.HEADER_BYTES + Compressed.ZLIB_HEADER_BYTES);
    try {
      return this.host.inflate(deflated, view.getUint32(Compressed.SIZE, true));
    } catch {
      throw this.refusal('a compressed entry is damaged');
    }
  }

  private read(start: number, length: number): Uint8Array {
    if (!(start + length <= this.file.size)) throw this.refusal('it is cut short');
    return this.file.read(start, length);
  }

  private refusal(cause: string): InputError {
    return new InputError(`Cannot use ${this.path}: ${cause}. Name another JDK with --java-home.`);
  }
}
