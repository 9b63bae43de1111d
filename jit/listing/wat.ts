/** Has wabt disassemble a compiled function, and cuts the text at the compiler's marks. */

import loadWabt from 'wabt';
import { CodeWriter } from '../../src/wasm/code-writer.ts';

const PREAMBLE_BYTES = 8;
const CODE_SECTION = 10;
/** The JIT emits no `nop`, so one can stand for a mark in the bytes, and be found again in the text. */
const NOP = 0x01;
const FEATURES = { readDebugNames: true, check: false, tail_call: true, simd: true, bulk_memory: true };

export interface Disassembly {
  /** The function's signature, and its locals. */
  readonly head: readonly string[];
  /** The lines before the first cut, and after each. */
  readonly pieces: readonly (readonly string[])[];
}

/** `code` is that of the module's only function, and `cuts` are ascending offsets in it. */
export type Disassembler = (module: Uint8Array, code: Uint8Array, cuts: readonly number[]) => Disassembly;

function readUnsigned(bytes: Uint8Array, start: number): [value: number, next: number] {
  let value = 0;
  for (let at = start; ; at++) {
    value += (bytes[at] & 0x7f) * 2 ** (7 * (at - start));
    if (bytes[at] < 0x80) return [value, at + 1];
  }
}

function withNops(module: Uint8Array, code: Uint8Array, cuts: readonly number[]): Uint8Array {
  const out = new CodeWriter(module.length + cuts.length).append(module.subarray(0, PREAMBLE_BYTES));
  for (let at = PREAMBLE_BYTES; at < module.length; ) {
    const [size, start] = readUnsigned(module, at + 1);
    const end = start + size;
    if (module[at] === CODE_SECTION) {
      const [, locals] = readUnsigned(module, start + 1);
      const body = new CodeWriter(size + cuts.length).append(module.subarray(locals, end - 1 - code.length));
      for (const [position, cut] of cuts.entries()) body.append(code.subarray(cuts[position - 1] ?? 0, cut)).byte(NOP);
      body.append(code.subarray(cuts.at(-1) ?? 0)).end();
      out.byte(CODE_SECTION).sized(new CodeWriter().unsigned(1).sized(body.bytes).bytes);
    } else {
      out.append(module.subarray(at, end));
    }
    at = end;
  }
  return out.bytes.slice();
}

function cutAtNops(text: string): Disassembly {
  const all = text.split('\n');
  const start = all.findIndex((line) => line.startsWith('  (func '));
  const after = all.findIndex((line, position) => position > start && !line.startsWith('    '));
  const lines = all.slice(start, after).map((line) => line.slice(2));
  // The last instruction has the function's closing bracket, and perhaps the module's.
  lines.push((lines.pop() as string).replace(/(\(type \d+\))?\)+$/, '$1'));
  const head = lines.splice(0, lines[1].startsWith('  (local ') ? 2 : 1);
  const pieces: string[][] = [[]];
  for (const line of lines) {
    if (line.trim() === 'nop') pieces.push([]);
    else pieces[pieces.length - 1].push(line.slice(2));
  }
  return { head, pieces };
}

export async function loadDisassembler(): Promise<Disassembler> {
  const wabt = await loadWabt();
  return (module, code, cuts) => {
    const parsed = wabt.readWasm(withNops(module, code, cuts), FEATURES);
    try {
      parsed.applyNames();
      return cutAtNops(parsed.toText({}));
    } finally {
      parsed.destroy();
    }
  };
}
