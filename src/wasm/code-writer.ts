import { EMPTY_BLOCK, ValueType, Wasm } from './opcodes.ts';

/** Writes WebAssembly instructions, or any other part of a module, into a buffer that grows. */
export class CodeWriter {
  length = 0;
  private buffer: Uint8Array<ArrayBuffer>;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  /** A view of what has been written, valid until the next write. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  view(start: number, end: number): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(start, end);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  signed(value: number): this {
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest & 0x7f);
  }

  /** Bytes with their length in front. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  /** Text in UTF-8, with its length in front. The encoder is slow to call, and most text needs none. */
  text(text: string): this {
    const start = this.length;
    this.unsigned(text.length).reserve(text.length);
    const { buffer, length } = this;
    let allBits = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      allBits |= unit;
      buffer[length + at] = unit;
    }
    this.length = allBits < 0x80 ? length + text.length : start;
    return allBits < 0x80 ? this : this.sized(new TextEncoder().encode(text));
  }

  /** An instruction with one index. */
  op(opcode: Wasm, index: number): this {
    return this.byte(opcode).unsigned(index);
  }

  open(opcode: Wasm.BLOCK | Wasm.LOOP | Wasm.IF, type: number = EMPTY_BLOCK): this {
    return this.byte(opcode).byte(type);
  }

  end(): this {
    return this.byte(Wasm.END);
  }

  get(local: number): this {
    return this.op(Wasm.LOCAL_GET, local);
  }

  set(local: number): this {
    return this.op(Wasm.LOCAL_SET, local);
  }

  i32(value: number): this {
    return this.byte(Wasm.I32_CONST).signed(value);
  }

  i64(value: bigint): this {
    this.byte(Wasm.I64_CONST);
    let rest = value;
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    return this.byte(Number(rest & 0x7fn));
  }

  /** A float or a double, by its bits. */
  float(type: ValueType, bits: bigint): this {
    this.byte(type === ValueType.F32 ? Wasm.F32_CONST : Wasm.F64_CONST);
    for (let shift = 0n; shift < (type === ValueType.F32 ? 32n : 64n); shift += 8n) {
      this.byte(Number((bits >> shift) & 0xffn));
    }
    return this;
  }

  /** A load or a store that promises no alignment. */
  access(opcode: Wasm, offset: number): this {
    return this.byte(opcode).byte(0).unsigned(offset);
  }

  load(type: ValueType, offset: number): this {
    return this.access(Wasm.I32_LOAD + ValueType.I32 - type, offset);
  }

  store(type: ValueType, offset: number): this {
    return this.access(Wasm.I32_STORE + ValueType.I32 - type, offset);
  }

  /** Gives the value on the stack another type of the same size. */
  reinterpret(from: ValueType, to: ValueType): this {
    return from === to ? this : this.byte(Wasm.I32_REINTERPRET_F32 + ValueType.I32 - to);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + bytes));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
