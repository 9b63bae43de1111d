/** The framing of an HPROF file: big-endian records, of which the heap's are packed into segments. */

/** It gets the file's bytes in order, and must be done with each piece when it returns. */
export type Sink = (bytes: Uint8Array) => void;

/** Readers work out objects' sizes from this, and with four bytes they get those of this heap. */
const ID_BYTES = 4;
const BUFFER_BYTES = 2 ** 20;
const RECORD_HEADER_BYTES = 9;
const SEGMENT = 0x1c;
const END_OF_SEGMENTS = 0x2c;

export class HprofOutput {
  private readonly bytes = new Uint8Array(BUFFER_BYTES);
  private readonly view = new DataView(this.bytes.buffer);
  private end = 0;
  /** Where the contents of a segment start, if one in the buffer may still grow. */
  private segment: number | undefined;

  constructor(
    private readonly sink: Sink,
    date: number,
  ) {
    this.copy(new TextEncoder().encode('JAVA PROFILE 1.0.2\0'));
    this.words(ID_BYTES, date / 2 ** 32, date % 2 ** 32);
  }

  /** Starts a record with contents of `length` bytes. They must all come before the first of the heap's. */
  record(tag: number, length: number): void {
    this.byte(tag);
    this.words(0, length);
  }

  /** The same for a record of the heap. One that is larger than the buffer gets a segment to itself. */
  heapRecord(tag: number, length: number): void {
    const needed = RECORD_HEADER_BYTES + 1 + length;
    if (this.end + needed > BUFFER_BYTES) this.flush();
    if (this.segment === undefined) {
      this.record(SEGMENT, 1 + length);
      if (needed <= BUFFER_BYTES) this.segment = this.end;
    }
    this.byte(tag);
  }

  byte(value: number): void {
    this.view.setUint8(this.reserve(1), value);
  }

  short(value: number): void {
    this.view.setUint16(this.reserve(2), value);
  }

  word(value: number): void {
    this.view.setUint32(this.reserve(4), value);
  }

  words(...values: number[]): void {
    for (const value of values) this.word(value);
  }

  /** `count` little-endian values of `size` bytes each, which lie from `start` on. */
  copy(source: Uint8Array, start = 0, count = source.length, size = 1): void {
    const { bytes } = this;
    if (size === 1 && count >= BUFFER_BYTES) {
      this.flush();
      this.sink(source.subarray(start, start + count));
      return;
    }
    for (let from = start, end = start + count * size; from < end; from += size) {
      const last = this.reserve(size) + size - 1;
      for (let at = 0; at < size; at++) bytes[last - at] = source[from + at];
    }
  }

  finish(): void {
    this.flush();
    this.record(END_OF_SEGMENTS, 0);
    this.flush();
  }

  private reserve(count: number): number {
    if (this.end + count > BUFFER_BYTES) this.flush();
    this.end += count;
    return this.end - count;
  }

  private flush(): void {
    if (this.segment !== undefined) this.view.setUint32(this.segment - 4, this.end - this.segment);
    this.sink(this.bytes.subarray(0, this.end));
    this.end = 0;
    this.segment = undefined;
  }
}
