/** Writes ZIP files field by field, for the shapes and the faults that no tool writes on request. */
import { deflateRawSync, gzipSync } from 'node:zlib';

export interface ZipShape {
  deflate?: boolean;
  /** Leaves the sizes out of each local header, and puts them after the data. */
  descriptors?: boolean;
  zip64?: boolean;
  comment?: Uint8Array;
  /** Replaces what the directory says of every entry. */
  claims?: { size?: number; method?: number; flags?: number };
}

/** Little-endian fields, with a digit of `widths` for the bytes in each. */
function fields(widths: string, ...values: number[]): Buffer {
  const encode = (value, index) => {
    const field = Buffer.alloc(8);
    field.writeBigUInt64LE(BigInt(value));
    return field.subarray(0, Number(widths[index]));
  };
  return Buffer.concat(values.map(encode));
}

/** A gzip file ends with the same checksum, which keeps the tests independent of ours. */
function checksum(data: Buffer): number {
  const packed = gzipSync(data);
  return packed.readUInt32LE(packed.length - 8);
}

const OVERFLOW = 0xffffffff;
const NOTHING = Buffer.alloc(0);

export function buildZip(files: Record<string, string | Uint8Array>, shape: ZipShape = {}): Buffer {
  const { deflate, descriptors, zip64, comment = NOTHING, claims } = shape;
  const flags = claims?.flags ?? (descriptors ? 8 : 0);
  const method = claims?.method ?? (deflate ? 8 : 0);
  const entries: Buffer[] = [];
  const headers: Buffer[] = [];
  let offset = 0;
  for (const [path, contents] of Object.entries(files)) {
    const name = Buffer.from(path);
    const data = Buffer.from(contents);
    const packed = deflate ? deflateRawSync(data) : data;
    const size = claims?.size ?? data.length;
    const crc = checksum(data);
    const sizes = fields('444', crc, packed.length, data.length);
    const entry = Buffer.concat([
      fields('42224', 0x04034b50, 20, flags, method, 0),
      descriptors ? Buffer.alloc(12) : sizes,
      fields('22', name.length, 0),
      name,
      packed,
      descriptors ? Buffer.concat([fields('4', 0x08074b50), sizes]) : NOTHING,
    ]);
    // An unknown field comes first, which a reader has to step over.
    const extra = zip64 ? fields('22222888', 0xcafe, 2, 0, 1, 24, size, packed.length, offset) : NOTHING;
    headers.push(
      fields('4222244', 0x02014b50, 45, 20, flags, method, 0, crc),
      zip64 ? fields('44', OVERFLOW, OVERFLOW) : fields('44', packed.length, size),
      fields('2222244', name.length, extra.length, 0, 0, 0, 0, zip64 ? OVERFLOW : offset),
      name,
      extra,
    );
    entries.push(entry);
    offset += entry.length;
  }
  const directory = Buffer.concat(headers);
  const count = entries.length;
  const end = zip64
    ? [
        fields('4822448888', 0x06064b50, 44, 45, 45, 0, 0, count, count, directory.length, offset),
        fields('4484', 0x07064b50, 0, offset + directory.length, 1),
        fields('42222442', 0x06054b50, 0, 0, 0xffff, 0xffff, OVERFLOW, OVERFLOW, comment.length),
      ]
    : [fields('42222442', 0x06054b50, 0, 0, count, count, directory.length, offset, comment.length)];
  return Buffer.concat([...entries, directory, ...end, comment]);
}

/** A jar whose manifest has these lines. */
export function buildJar(manifest: string[], files: Record<string, string | Uint8Array> = {}): Buffer {
  const text = ['Manifest-Version: 1.0', ...manifest, '', ''].join('\r\n');
  return buildZip({ 'META-INF/MANIFEST.MF': text, ...files }, { deflate: true });
}
