/** Writes a switch as a binary search over runs of close keys, with a `br_table` for each run. */

import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { Wasm } from '../../src/wasm/opcodes.ts';
import { Limits } from '../policy/tuning.ts';
import type { FunctionWriter } from './function-writer.ts';

/** A switch's keys in ascending order, with the index of each one's edge. */
export type Cases = readonly (readonly [key: number, edge: number])[];

/** A Wasm block is open for each of the edges, the first innermost and the default last. This breaks out of the right one. */
export function writeSwitch(writer: FunctionWriter, cases: Cases, edges: number, pushKey: () => CodeWriter): void {
  const { out } = writer;
  const outside = writer.depth;
  const depth = (edge: number): number => writer.depth - outside + edge;
  const otherwise = edges - 1;

  const search = (some: Cases): void => {
    const low = some[0]?.[0] ?? 0;
    const range = some.length > 0 ? some[some.length - 1][0] - low + 1 : 0;
    if (some.length <= 2) {
      for (const [value, edge] of some) pushKey().i32(value).byte(Wasm.I32_EQ).op(Wasm.BR_IF, depth(edge));
      out.op(Wasm.BR, depth(otherwise));
    } else if (range <= Math.min(Limits.WASM_TABLE, Limits.TABLE_SPREAD * some.length)) {
      const table = new Array<number>(range + 1).fill(depth(otherwise));
      for (const [value, edge] of some) table[value - low] = depth(edge);
      pushKey().i32(low).byte(Wasm.I32_SUB).op(Wasm.BR_TABLE, range);
      for (const entry of table) out.unsigned(entry);
    } else {
      const middle = some.length >> 1;
      pushKey().i32(some[middle][0]).byte(Wasm.I32_LT_S);
      writer.open(Wasm.IF);
      search(some.slice(0, middle));
      writer.close();
      search(some.slice(middle));
    }
  };
  search(cases);
}
