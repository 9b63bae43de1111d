/**
 * Plans Wasm's nested `block`s and `loop`s for the graph. A forward jump breaks out of a block that ends at its target,
 * and a backward one continues a loop. A jump into the middle of an irreducible loop sets a label and goes to the
 * loop's start, from where it is sent on.
 */

import { type Block, type Edge, End, type Graph, type Loop, NodeOp } from '../graph/ir.ts';

/** Covers the blocks from `start` up to but not including `end`. */
export interface Scope {
  readonly start: number;
  readonly end: number;
  readonly loop: Loop | undefined;
}

export interface Structure {
  /** The scopes that open in front of each block, outermost first. */
  readonly opening: (Scope[] | undefined)[];
  /** For each irreducible loop: the blocks that a label may name, each with the index of the next place on its way. */
  readonly relays: Map<Loop, Map<Block, number>>;
}

/** The loops that an edge enters other than at their head, outermost first. */
export function loopsEnteredSideways({ from, to }: Edge): Loop[] {
  const loops: Loop[] = [];
  for (let { loop } = to; loop && !loop.contains(from); loop = loop.parent) if (loop.head !== to) loops.unshift(loop);
  return loops;
}

export function hasCountedPoll({ head }: Loop): boolean {
  return head.nodes[0]?.op === NodeOp.COUNTED_POLL;
}

/** The edge that is written last, which needs no jump if its target is next. */
export function lastEdge({ edges, end, index }: Block): Edge | undefined {
  const isReversed = end === End.BRANCH && edges[0].to.index === index + 1;
  return end === End.SWITCH ? undefined : edges.at(isReversed ? 0 : -1);
}

export function fallsThrough(edge: Edge): boolean {
  const { from, to } = edge;
  // The slow path of a counted poll lies just past the end of its loop.
  const leavesPolledLoop = from.loop !== undefined && !from.loop.contains(to) && hasCountedPoll(from.loop);
  return to.index === from.index + 1 && edge === lastEdge(from) && !leavesPolledLoop;
}

export function planStructure({ blocks, loops }: Graph): Structure {
  const relays = new Map<Loop, Map<Block, number>>();
  /** The first block that jumps forward to each index. */
  const firstSource: number[] = [];
  const jump = (from: number, to: number): void => {
    firstSource[to] = Math.min(firstSource[to] ?? from, from);
  };
  for (const block of blocks) {
    for (const edge of block.edges) {
      if (edge.to.index <= block.index || fallsThrough(edge)) continue;
      let from = block.index;
      const entered = loopsEnteredSideways(edge);
      for (const [position, loop] of entered.entries()) {
        jump(from, loop.head.index);
        from = loop.head.index;
        relays.set(loop, (relays.get(loop) ?? new Map()).set(edge.to, (entered[position + 1]?.head ?? edge.to).index));
      }
      jump(from, edge.to.index);
    }
  }

  const opening: (Scope[] | undefined)[] = [];
  const outermost: Scope[] = [];
  const add = (first: number, end: number, loop?: Loop): void => {
    // Scopes must nest, so a new one takes in any that it would cut.
    let start = first;
    while (outermost.length > 0 && outermost[outermost.length - 1].end > start) {
      start = Math.min(start, (outermost.pop() as Scope).start);
    }
    const scope = { start, end, loop };
    outermost.push(scope);
    opening[start] = [scope, ...(opening[start] ?? [])];
  };
  const ending = new Map<number, Loop[]>();
  for (const loop of loops) ending.set(loop.lastIndex + 1, [loop, ...(ending.get(loop.lastIndex + 1) ?? [])]);
  for (let end = 1; end <= blocks.length; end++) {
    for (const loop of ending.get(end) ?? []) add(loop.head.index, end, loop);
    if (firstSource[end] !== undefined) add(firstSource[end], end);
  }
  return { opening, relays };
}
