/** The data of a packet. All numbers are big-endian, and every kind of id takes eight bytes. */

import type { Value } from '../../runtime/threads/thread.ts';
import { CommandError, demand, ErrorCode } from './errors.ts';

export const ID_BYTES = 8;
const FIRST_CAPACITY = 64;

export class Input {
  private readonly view: DataView;
  private at = 0;

  constructor(private readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  byte(): number {
    return this.view.getUint8(this.skip(1));
  }

  boolean(): boolean {
    return this.byte() !== 0;
  }

  int(): number {
    return this.view.getInt32(this.skip(4));
  }

  /** An id, or an offset in a method's code. One that is too large to be exact is also too large to be valid. */
  long(): number {
    return Number(this.view.getBigInt64(this.skip(8)));
  }

  /** A length, and then that many bytes. */
  bytes(): Uint8Array {
    const start = this.skip(this.int());
    return this.data.slice(start, this.at);
  }

  string(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.bytes());
  }

  /** A count, and then that many items. */
  list<T>(item: (index: number) => T): T[] {
    const length = this.int();
    demand(length >= 0 && length <= this.data.length - this.at, ErrorCode.ILLEGAL_ARGUMENT);
    return Array.from({ length }, (_, index) => item(index));
  }

  /** `type` is a descriptor. */
  primitive(type: string): Value {
    const { view } = this;
    switch (type) {
      case 'V':
        return undefined;
      case 'Z':
        return Number(this.boolean());
      case 'B':
        return view.getInt8(this.skip(1));
      case 'C':
        return view.getUint16(this.skip(2));
      case 'S':
        return view.getInt16(this.skip(2));
      case 'I':
        return this.int();
      case 'J':
        return view.getBigInt64(this.skip(8));
      case 'F':
        return view.getFloat32(this.skip(4));
      case 'D':
        return view.getFloat64(this.skip(8));
      default:
        throw new CommandError(ErrorCode.INVALID_TAG);
    }
  }

  private skip(length: number): number {
    demand(length >= 0 && this.at + length <= this.data.length, ErrorCode.ILLEGAL_ARGUMENT);
    this.at += length;
    return this.at - length;
  }
}

export class Output {
  private buffer = new Uint8Array(FIRST_CAPACITY);
  private view = new DataView(this.buffer.buffer);
  private length = 0;

  get data(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    this.reserve(1).setUint8(this.length - 1, value);
    return this;
  }

  boolean(value: boolean): this {
    return this.byte(Number(value));
  }

  short(value: number): this {
    this.reserve(2).setUint16(this.length - 2, value);
    return this;
  }

  int(value: number): this {
    this.reserve(4).setInt32(this.length - 4, value);
    return this;
  }

  long(value: number | bigint): this {
    this.reserve(8).setBigInt64(this.length - 8, BigInt(value));
    return this;
  }

  raw(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length - bytes.length);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    return this.int(bytes.length).raw(bytes);
  }

  string(text: string): this {
    return this.bytes(new TextEncoder().encode(text));
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => unknown): this {
    this.int(items.length);
    items.forEach(write);
    return this;
  }

  /** `type` is a descriptor. */
  primitive(type: string, value: Value): void {
    const number = value as number;
    if (type === 'Z') this.byte(number & 1);
    else if (type === 'B') this.byte(number);
    else if (type === 'C' || type === 'S') this.short(number);
    else if (type === 'I') this.int(number);
    else if (type === 'J') this.long(value as bigint);
    else if (type === 'F') this.reserve(4).setFloat32(this.length - 4, number);
    else if (type === 'D') this.reserve(8).setFloat64(this.length - 8, number);
  }

  private reserve(count: number): DataView {
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
      this.view = new DataView(larger.buffer);
    }
    return this.view;
  }
}
