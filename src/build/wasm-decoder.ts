/** Reads back as much of an assembled module as the build needs: signatures, and code split into instructions. */

import type { Signature } from '../../jit/templates/template.ts';
import { type ValueType, Wasm } from '../wasm/opcodes.ts';

export interface WasmInstruction {
  readonly opcode: Wasm;
  readonly bytes: readonly number[];
  /** The last immediate: an index, or the offset of a memory access. */
  readonly immediate: number;
}

export interface WasmFunction extends Signature {
  readonly locals: readonly ValueType[];
  /** Without the last `end`. Empty for an import. */
  readonly code: readonly WasmInstruction[];
}

const [TYPE_SECTION, IMPORT_SECTION, FUNCTION_SECTION, CODE_SECTION] = [1, 2, 3, 10];
const [IMPORTED_FUNCTION, IMPORTED_TABLE] = [0, 1];
const PREAMBLE_BYTES = 8;

class Decoder {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  byte(): number {
    return this.bytes[this.at++];
  }

  /** Any LEB128 number. The value is right only if it is unsigned. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  list<T>(item: () => T): T[] {
    return Array.from({ length: this.number() }, item);
  }

  /** The last of `count` numbers. */
  numbers(count: number): number {
    return Array.from({ length: count }, () => this.number()).at(-1) ?? 0;
  }

  instruction(): WasmInstruction {
    const start = this.at;
    const opcode: Wasm = this.byte();
    const immediate = this.immediates(opcode);
    return { opcode, immediate, bytes: [...this.bytes.subarray(start, this.at)] };
  }

  private immediates(opcode: Wasm): number {
    const within = (first: Wasm, last: Wasm): boolean => opcode >= first && opcode <= last;
    if (opcode === Wasm.BR_TABLE) return this.numbers(this.number() + 1);
    if (opcode === Wasm.CALL_INDIRECT || opcode === Wasm.RETURN_CALL_INDIRECT) return this.numbers(2);
    if (within(Wasm.I32_LOAD, Wasm.I64_STORE32)) return this.numbers(2);
    if (opcode === Wasm.F32_CONST || opcode === Wasm.F64_CONST) this.at += opcode === Wasm.F32_CONST ? 4 : 8;
    else if (opcode === Wasm.MISC_PREFIX) this.numbers(miscImmediates(this.number()));
    else if (opcode === Wasm.SIMD_PREFIX) this.skipSimd(this.number());
    const hasOne =
      within(Wasm.BLOCK, Wasm.IF) ||
      within(Wasm.BR, Wasm.BR_IF) ||
      within(Wasm.LOCAL_GET, Wasm.GLOBAL_SET) ||
      within(Wasm.I32_CONST, Wasm.I64_CONST) ||
      opcode === Wasm.MEMORY_SIZE ||
      opcode === Wasm.CALL ||
      opcode === Wasm.RETURN_CALL;
    return hasOne ? this.number() : 0;
  }

  /** By the ranges of the SIMD opcode table: memory accesses, 16-byte literals, lanes, lane accesses, zero loads. */
  private skipSimd(opcode: number): void {
    if (opcode <= 11 || (opcode >= 84 && opcode <= 93)) this.numbers(2);
    if (opcode === 12 || opcode === 13) this.at += 16;
    else if ((opcode >= 21 && opcode <= 34) || (opcode >= 84 && opcode <= 91)) this.at++;
  }
}

/** `memory.copy` names two memories and `memory.fill` one. The saturating conversions have no immediate. */
function miscImmediates(opcode: number): number {
  return { 10: 2, 11: 1 }[opcode] ?? 0;
}

/** Every function of a module, by its index. */
export function decodeFunctions(module: Uint8Array): WasmFunction[] {
  const decoder = new Decoder(module);
  const types = (): ValueType[] => decoder.list(() => decoder.byte());
  let signatures: Signature[] = [];
  let defined: Signature[] = [];
  const functions: WasmFunction[] = [];
  const readImport = (): void => {
    types();
    types();
    const kind = decoder.byte();
    if (kind === IMPORTED_FUNCTION) functions.push({ ...signatures[decoder.number()], locals: [], code: [] });
    else decoder.numbers(kind === IMPORTED_TABLE ? 3 : 2);
  };
  const readBody = (signature: Signature): void => {
    const size = decoder.number();
    const end = decoder.at + size;
    const locals = decoder.list(() => new Array<ValueType>(decoder.number()).fill(decoder.byte())).flat();
    const code: WasmInstruction[] = [];
    while (decoder.at < end) code.push(decoder.instruction());
    functions.push({ ...signature, locals, code: code.slice(0, -1) });
  };
  for (decoder.at = PREAMBLE_BYTES; decoder.at < module.length; ) {
    const section = decoder.byte();
    const size = decoder.number();
    const end = decoder.at + size;
    if (section === TYPE_SECTION) {
      signatures = decoder.list(() => {
        decoder.byte();
        return { params: types(), results: types() };
      });
    } else if (section === IMPORT_SECTION) decoder.list(readImport);
    else if (section === FUNCTION_SECTION) defined = decoder.list(() => signatures[decoder.number()]);
    else if (section === CODE_SECTION && decoder.number() > 0) defined.forEach(readBody);
    decoder.at = end;
  }
  return functions;
}
