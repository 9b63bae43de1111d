/** Reads single entries of a ZIP file in place, through its central directory. */
import type { Host, OpenFile } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { checkFileSize } from '../host/read-file.ts';
import { crc32 } from './crc32.ts';
import { type DirectoryPlace, findDirectory, getUint64, HEADER_SIGNATURE, readRecord, viewOf } from './zip-end.ts';

/** Offsets in a header of the central directory. */
const HEADER = {
  flags: 8,
  method: 10,
  crc: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  offset: 42,
  name: 46,
} as const;

/** Offsets in the header in front of an entry's data. Its sizes are of no use, as a data descriptor leaves them 0. */
const LOCAL = { nameLength: 26, extraLength: 28, name: 30 } as const;
const LOCAL_SIGNATURE = 0x04034b50;

const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;
const ZIP64_EXTRA = 1;
const IN_ZIP64_EXTRA = 0xffffffff;

export class Zip {
  private readonly place: DirectoryPlace;
  private readonly directory: DataView;
  /** Where each file's header is in the directory. Nothing else is decoded until the file is read. */
  private readonly headers = new Map<string, number>();

  constructor(
    private readonly file: OpenFile,
    private readonly origin: string,
    private readonly host: Host,
    private readonly checksums: boolean,
  ) {
    const place = findDirectory(file);
    if (!place) throw this.damaged(file.size === 0 ? 'it is empty' : 'it is cut short, or is not a jar');
    checkFileSize(`The directory of ${origin}`, place.size);
    this.place = place;
    const bytes = file.read(place.start, place.size);
    this.directory = viewOf(bytes);
    this.index(bytes);
  }

  names(): Iterable<string> {
    return this.headers.keys();
  }

  read(name: string): Uint8Array | undefined {
    const header = this.headers.get(name);
    if (header === undefined) return undefined;
    const method = this.directory.getUint16(header + HEADER.method, true);
    if (this.directory.getUint16(header + HEADER.flags, true) & ENCRYPTED) {
      throw new InputError(`${name} in ${this.origin} is encrypted. Pack the jar again without a password.`);
    }
    if (method !== STORED && method !== DEFLATED) {
      throw new InputError(
        `${name} in ${this.origin} uses compression method ${method}; a jar's entries are stored or deflated. ` +
          'Pack it again with the jar tool.',
      );
    }
    const [size, packedSize, offset] = this.extent(header);
    checkFileSize(`${name} in ${this.origin}`, Math.max(size, packedSize));
    const packed = this.readData(name, offset + this.place.shift, packedSize);
    const bytes = method === STORED ? packed : this.inflate(name, packed, size);
    if (bytes.length !== size) throw this.damaged(`${name} is not of its recorded size`);
    if (this.checksums && this.checksum(bytes, method) !== this.directory.getUint32(header + HEADER.crc, true)) {
      throw this.damaged(`${name} does not match its checksum`);
    }
    return bytes;
  }

  /** Walks by size and ignores the recorded count, which old tools let wrap at 65,536. */
  private index(bytes: Uint8Array): void {
    const { directory, headers } = this;
    const decoder = new TextDecoder();
    for (let header = 0; header < bytes.length; ) {
      const nameStart = header + HEADER.name;
      if (nameStart > bytes.length || directory.getUint32(header, true) !== HEADER_SIGNATURE) {
        throw this.damaged('its directory is broken');
      }
      const nameEnd = nameStart + directory.getUint16(header + HEADER.nameLength, true);
      const extraEnd = nameEnd + directory.getUint16(header + HEADER.extraLength, true);
      const next = extraEnd + directory.getUint16(header + HEADER.commentLength, true);
      if (next > bytes.length) throw this.damaged('its directory is broken');
      const name = decoder.decode(bytes.subarray(nameStart, nameEnd));
      if (!name.endsWith('/')) headers.set(name, header);
      header = next;
    }
  }

  /** The size, packed size and offset of an entry. Those that overflow are in the ZIP64 field, in that order. */
  private extent(header: number): number[] {
    const { directory } = this;
    const values = [HEADER.size, HEADER.packedSize, HEADER.offset].map((at) => directory.getUint32(header + at, true));
    if (!values.includes(IN_ZIP64_EXTRA)) return values;
    let field = header + HEADER.name + directory.getUint16(header + HEADER.nameLength, true);
    const end = field + directory.getUint16(header + HEADER.extraLength, true);
    while (field + 4 <= end && directory.getUint16(field, true) !== ZIP64_EXTRA) {
      field += 4 + directory.getUint16(field + 2, true);
    }
    let next = field + 4;
    return values.map((value) => {
      if (value !== IN_ZIP64_EXTRA) return value;
      next += 8;
      if (next > end) throw this.damaged('an entry lacks its ZIP64 sizes');
      return getUint64(directory, next - 8);
    });
  }

  private readData(name: string, position: number, length: number): Uint8Array {
    const local = readRecord(this.file, position, LOCAL.name, LOCAL_SIGNATURE);
    if (!local) throw this.damaged(`${name} is not where the directory says`);
    const start =
      position + LOCAL.name + local.getUint16(LOCAL.nameLength, true) + local.getUint16(LOCAL.extraLength, true);
    if (start + length > this.place.start) throw this.damaged(`${name} is cut short`);
    return this.file.read(start, length);
  }

  private inflate(name: string, packed: Uint8Array, size: number): Uint8Array {
    try {
      return this.host.inflate(packed, size);
    } catch {
      throw this.damaged(`${name} does not inflate to its recorded size`);
    }
  }

  /** The host's comes with its inflater, which a jar that is only stored need not load. */
  private checksum(bytes: Uint8Array, method: number): number {
    return (method === DEFLATED ? this.host.crc32?.(bytes, 0) : undefined) ?? crc32(bytes);
  }

  private damaged(cause: string): InputError {
    return new InputError(`Invalid or corrupt jarfile ${this.origin}: ${cause}. Build or download it again.`);
  }
}
