/**
 * Gives each value a Wasm local. Locals are shared between values whose ranges do not overlap, because the engine's
 * compile time and frame size grow with their number.
 */

import { isPassedInRegister } from '../../../src/runtime/classes/method-table.ts';
import type { ValueType } from '../../../src/wasm/opcodes.ts';
import { typeOf } from '../../code/function-writer.ts';
import type { Unit } from '../../code/unit.ts';
import { WasmLocals } from '../../code/wasm-locals.ts';
import { BEGINNING, type Graph, type Node, NodeOp } from '../graph/ir.ts';

const NEVER = -BEGINNING;

/** Whether an input of the unit arrives as a Wasm parameter, which is then its local. */
export function isParameter({ op, operand }: Node, { body, entry }: Unit): boolean {
  return op === NodeOp.INPUT && entry === 0 && isPassedInRegister(body.method.argumentSlots, operand >> 2);
}

export class Locals extends WasmLocals {
  /** The position from which each local may be written. */
  private readonly freeFrom = [BEGINNING, BEGINNING, BEGINNING, NEVER, NEVER];

  override add(type: ValueType): number {
    this.freeFrom.push(NEVER);
    return super.add(type);
  }

  give(value: Node, local: number): void {
    value.local = local;
    this.freeFrom[local] = Math.max(value.end, value.start + 1);
  }

  /** It prefers the local of a value that it is copied to or from. */
  assign(value: Node): void {
    const { phi, inputs, start } = value;
    const type = typeOf(value.kind);
    let local = phi ? (phi.local < 0 && phi.phi ? phi.phi : phi).local : -1;
    for (let at = 0; value.op === NodeOp.PHI && at < inputs.length && !this.isFree(local, type, start); at++) {
      local = inputs[at].local;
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

export function assignLocals({ blocks }: Graph, unit: Unit): Locals {
  const locals = new Locals();
  for (const input of blocks[0].nodes) if (isParameter(input, unit)) locals.give(input, input.operand >> 2);
  for (const { phis, nodes, last } of blocks) {
    for (let at = 0; at < phis.length; at++) if (phis[at].uses > 0) locals.assign(phis[at]);
    for (let at = 0; at < nodes.length; at++) if (nodes[at].uses > 0 && nodes[at].local < 0) locals.assign(nodes[at]);
    if (last && last.uses > 0) locals.assign(last);
  }
  return locals;
}
