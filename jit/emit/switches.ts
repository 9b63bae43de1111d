/** Writes a switch as a binary search over runs of close keys, with a `br_table` for each run. */

import { Wasm } from '../../src/wasm/opcodes.ts';
import type { Block, Cases, Node } from '../graph/ir.ts';
import type { FunctionWriter } from './function-writer.ts';

/** A table may have this many entries for each case. */
const TABLE_SPREAD = 6;
/** The engine refuses a longer table. */
const MAX_TABLE = 65000;

/** A Wasm block is open for each of the block's edges, the first innermost. This breaks out of the right one. */
export function writeSwitch(writer: FunctionWriter, { cases, edges, last }: Block): void {
  const { out } = writer;
  const [key] = (last as Node).inputs;
  const outside = writer.depth;
  const depth = (edge: number): number => writer.depth - outside + edge;
  const otherwise = edges.length - 1;

  const search = (some: Cases): void => {
    const low = some[0]?.[0] ?? 0;
    const range = some.length > 0 ? some[some.length - 1][0] - low + 1 : 0;
    if (some.length <= 2) {
      for (const [value, edge] of some) writer.get(key).i32(value).byte(Wasm.I32_EQ).op(Wasm.BR_IF, depth(edge));
      out.op(Wasm.BR, depth(otherwise));
    } else if (range <= Math.min(MAX_TABLE, TABLE_SPREAD * some.length)) {
      const table = new Array<number>(range + 1).fill(depth(otherwise));
      for (const [value, edge] of some) table[value - low] = depth(edge);
      writer.get(key).i32(low).byte(Wasm.I32_SUB).op(Wasm.BR_TABLE, range);
      for (const entry of table) out.unsigned(entry);
    } else {
      const middle = some.length >> 1;
      writer.get(key).i32(some[middle][0]).byte(Wasm.I32_LT_S);
      writer.open(Wasm.IF);
      search(some.slice(0, middle));
      writer.close();
      search(some.slice(middle));
    }
  };
  search(cases as Cases);
}
