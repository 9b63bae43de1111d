/**
 * Gives each value a Wasm local. Locals are shared between values whose ranges do not overlap, because the engine's
 * compile time and frame size grow with their number.
 */

import { isPassedInRegister } from '../../../src/runtime/classes/method-table.ts';
import type { ValueType } from '../../../src/wasm/opcodes.ts';
import { typeOf } from '../../code/function-writer.ts';
import type { Unit } from '../../code/unit.ts';
import { WasmLocals } from '../../code/wasm-locals.ts';
import type { Graph } from '../graph/graph.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import { BEGINNING, type Ranges } from './ranges.ts';

const NEVER = -BEGINNING;

/** Whether an input of the unit arrives as a Wasm parameter, which is then its local. */
export function isParameter({ op, operand }: Node, { body, entry }: Unit): boolean {
  return op === NodeOp.INPUT && entry === 0 && isPassedInRegister(body.method.argumentSlots, operand >> 2);
}

export class Locals extends WasmLocals {
  /** The position from which each local may be written. */
  private readonly freeFrom = [BEGINNING, BEGINNING, BEGINNING, NEVER, NEVER];
  /** By a node's id, its local or -1. */
  readonly of: number[];

  constructor(
    { blocks, nodeCount }: Graph,
    private readonly ranges: Ranges,
    unit: Unit,
  ) {
    super();
    this.of = new Array(nodeCount).fill(-1);
    for (const input of blocks[0].nodes) if (isParameter(input, unit)) this.give(input, input.operand >> 2);
    for (const { phis, nodes, last } of blocks) {
      for (const phi of phis) this.assign(phi);
      for (const node of nodes) this.assign(node);
      if (last) this.assign(last);
    }
  }

  override add(type: ValueType): number {
    this.freeFrom.push(NEVER);
    return super.add(type);
  }

  private give({ id }: Node, local: number): void {
    this.of[id] = local;
    this.freeFrom[local] = Math.max(this.ranges.end[id], this.ranges.start[id] + 1);
  }

  /** It prefers the local of a value that it is copied to or from. */
  private assign(value: Node): void {
    const { of, ranges } = this;
    const { id, inputs } = value;
    if (ranges.uses[id] === 0 || of[id] >= 0) return;
    const start = ranges.start[id];
    const phi = ranges.phis[id];
    const type = typeOf(value.kind);
    let local = phi ? of[((of[phi.id] < 0 && ranges.phis[phi.id]) || phi).id] : -1;
    for (let at = 0; value.op === NodeOp.PHI && at < inputs.length && !this.isFree(local, type, start); at++) {
      local = of[inputs[at].id];
    }
    if (!this.isFree(local, type, start)) {
      for (local = 0; local < this.types.length && !this.isFree(local, type, start); local++);
      if (local === this.types.length) this.add(type);
    }
    this.give(value, local);
  }

  private isFree(local: number, type: ValueType, position: number): boolean {
    return local >= 0 && this.freeFrom[local] <= position && this.types[local] === type;
  }
}
