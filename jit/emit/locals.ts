/**
 * Gives each value a Wasm local. Locals are shared between values whose ranges do not overlap, because the engine's
 * compile time and frame size grow with their number.
 */

import { isPassedInRegister } from '../../src/runtime/classes/method-table.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import { METHOD_SIGNATURE } from '../../src/wasm/module-writer.ts';
import { ValueType } from '../../src/wasm/opcodes.ts';
import { type Block, type Graph, type Node, NodeOp } from '../graph/ir.ts';
import type { Unit } from '../unit.ts';

/** The parameters after the three argument slots. The method's record is not needed, so its local holds a status. */
export const FP = 3;
export const STATUS = 4;

const TYPES: Readonly<Record<string, ValueType>> = { J: ValueType.I64, F: ValueType.F32, D: ValueType.F64 };

export function typeOf(kind: Kind): ValueType {
  return TYPES[kind] ?? ValueType.I32;
}

/** Whether an input of the unit arrives as a Wasm parameter, which is then its local. */
export function isParameter({ op, operand }: Node, { body, entry }: Unit): boolean {
  return op === NodeOp.INPUT && entry === 0 && isPassedInRegister(body.method.argumentSlots, operand >> 2);
}

export class Locals {
  /** The type of each local, the parameters included. */
  readonly types: ValueType[] = [...METHOD_SIGNATURE.params];
  private readonly scratch = new Map<ValueType, number[]>();

  add(type: ValueType): number {
    return this.types.push(type) - 1;
  }

  /** Locals for one template's own use. */
  temporaries(types: readonly ValueType[]): number[] {
    return types.map((type, index) => {
      const pool = this.scratch.get(type) ?? [];
      const rank = types.slice(0, index).filter((other) => other === type).length;
      this.scratch.set(type, pool);
      pool[rank] ??= this.add(type);
      return pool[rank];
    });
  }
}

/** Numbers the nodes, and gives each value the range from its definition to the last point at which it may be read. */
function measureRanges({ blocks }: Graph): void {
  let position = 0;
  const define = (node: Node): void => {
    node.start = position;
    node.end = position;
  };
  for (const block of blocks) {
    block.from = position;
    block.phis.forEach(define);
    for (const node of block.nodes) {
      position++;
      define(node);
    }
    block.to = ++position;
    define(block.last);
    position++;
  }
  const use = (value: Node, block: Block, at: number): void => {
    if (!value.block) return;
    let end = at;
    // A value from outside a loop is needed on each of its trips.
    for (let { loop } = block; loop && loop.head.from > value.start; loop = loop.parent)
      end = blocks[loop.lastIndex].to;
    if (end > value.end) value.end = end;
  };
  for (const block of blocks) {
    for (const node of [...block.nodes, block.last]) {
      for (const input of node.inputs) use(input, block, node.start);
      if (node.state) for (const value of node.state.values) use(value, block, node.start);
    }
    for (const { values, to } of block.edges) {
      values.forEach((value, index) => {
        use(value, block, block.to);
        if (value.block) value.phi = to.phis[index];
      });
    }
  }
}

export function assignLocals(graph: Graph, unit: Unit): Locals {
  measureRanges(graph);
  const locals = new Locals();
  /** The position from which each local may be written. */
  const freeFrom = [0, 0, 0, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  const assign = (value: Node): void => {
    const type = typeOf(value.kind);
    // The phis of a block are written together, so none may take a local in which another's range ends.
    const isFree = (local: number): boolean => locals.types[local] === type && freeFrom[local] <= value.start;
    const partners = value.op === NodeOp.PHI ? [value.phi, ...value.inputs] : [value.phi, value.phi?.phi];
    let local = partners.find((partner) => partner && isFree(partner.local))?.local ?? -1;
    if (local < 0) local = freeFrom.findIndex((_, candidate) => isFree(candidate));
    value.local = local < 0 ? locals.add(type) : local;
    freeFrom[value.local] = Math.max(value.end, value.start + 1);
  };
  for (const input of graph.blocks[0].nodes) {
    if (!isParameter(input, unit)) continue;
    input.local = input.operand >> 2;
    freeFrom[input.local] = Math.max(input.end, input.start + 1);
  }
  for (const block of graph.blocks) {
    block.phis.forEach(assign);
    for (const node of block.nodes) if (node.uses > 0 && node.local < 0) assign(node);
  }
  return locals;
}
