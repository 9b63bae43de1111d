import { ClassFileError } from './class-file.ts';

export function malformed(reason: string): ClassFileError {
  return new ClassFileError('java/lang/ClassFormatError', reason);
}

/** A cursor that cannot leave its bytes. `what` names them in the error: `class file`, or an attribute's name. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    private readonly what: string,
    public at = 0,
  ) {}

  /** Steps over `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.at;
    this.at += length;
    if (this.at > this.bytes.length) throw malformed(`Truncated ${this.what}`);
    return start;
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const { bytes, at } = this;
    if (at + 2 > bytes.length) throw malformed(`Truncated ${this.what}`);
    this.at = at + 2;
    return (bytes[at] << 8) | bytes[at + 1];
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  take(length: number): Uint8Array {
    // `subarray` is slower, above all on a Node Buffer.
    return new Uint8Array(this.bytes.buffer, this.bytes.byteOffset + this.skip(length), length);
  }

  /** A two-byte count, then that many items. */
  list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.u2(); left > 0; left--) items.push(item());
    return items;
  }

  expectEnd(): void {
    if (this.at !== this.bytes.length) throw malformed(`Extra bytes at the end of ${this.what}`);
  }
}
