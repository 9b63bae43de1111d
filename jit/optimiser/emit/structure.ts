/**
 * Plans Wasm's nested `block`s and `loop`s for the graph. A forward jump breaks out of a block that ends at its target,
 * and a backward one continues a loop. A jump into the middle of an irreducible loop sets a label and goes to the
 * loop's start, from where it is sent on.
 */

import type { Graph } from '../graph/graph.ts';
import { type Block, type Edge, End, type Loop } from '../graph/ir.ts';

/** Covers the blocks from `start` up to but not including `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  readonly loop: Loop | undefined;
  /** The next one inside this that opens in front of the same block. */
  readonly inner: Extent | undefined;
}

export interface Structure {
  /** The outermost extent that opens in front of each block. */
  readonly opening: (Extent | undefined)[];
  /** For each irreducible loop: the blocks that a label may name, each with the next place on its way. */
  readonly relays: Map<Loop, Map<Block, Block>> | undefined;
}

/** The loops that an edge enters other than at their head, outermost first. */
export function loopsEnteredSideways({ from, to }: Edge): Loop[] {
  const loops: Loop[] = [];
  for (let { loop } = to; loop && !loop.contains(from); loop = loop.parent) if (loop.head !== to) loops.unshift(loop);
  return loops;
}

/** The edge that is written last, which needs no jump if its target is next. */
export function lastEdge({ edges, end, index }: Block): Edge | undefined {
  if (end === End.SWITCH) return undefined;
  return edges[end === End.BRANCH && edges[0].to.index === index + 1 ? 0 : edges.length - 1];
}

export function fallsThrough(edge: Edge): boolean {
  const { from, to } = edge;
  // The slow path of a counted poll lies just past the end of its loop.
  for (let { loop } = from; loop && !loop.contains(to); loop = loop.parent) if (loop.hasCountedPoll) return false;
  return to.index === from.index + 1 && edge === lastEdge(from);
}

/** For each block, the first that jumps forward to it, or its own index. */
function firstSources({ blocks }: Graph, relays: Structure['relays']): number[] {
  const sources: number[] = [];
  for (let index = 0; index < blocks.length; index++) sources.push(index);
  for (const { index, edges } of blocks) {
    for (const edge of edges) {
      const { to } = edge;
      if (to.index <= index || fallsThrough(edge)) continue;
      let from = index;
      if (relays) {
        const entered = loopsEnteredSideways(edge);
        for (const [position, loop] of entered.entries()) {
          sources[loop.head.index] = Math.min(sources[loop.head.index], from);
          from = loop.head.index;
          relays.set(loop, (relays.get(loop) ?? new Map()).set(to, entered[position + 1]?.head ?? to));
        }
      }
      sources[to.index] = Math.min(sources[to.index], from);
    }
  }
  return sources;
}

/** Extents must nest, so a new one takes in any that it would cut. */
function addExtent(opening: Structure['opening'], outermost: Extent[], first: number, end: number, loop?: Loop): void {
  let start = first;
  while (outermost.length > 0 && outermost[outermost.length - 1].end > start) {
    start = Math.min(start, (outermost.pop() as Extent).start);
  }
  const extent = { start, end, loop, inner: opening[start] };
  outermost.push(extent);
  opening[start] = extent;
}

export function planStructure(graph: Graph): Structure {
  const { blocks } = graph;
  const relays = graph.isIrreducible ? new Map() : undefined;
  const sources = firstSources(graph, relays);
  const opening = new Array<Extent | undefined>(blocks.length);
  const outermost: Extent[] = [];
  for (let end = 1; end <= blocks.length; end++) {
    for (let { loop } = blocks[end - 1]; loop && loop.lastIndex === end - 1; loop = loop.parent) {
      addExtent(opening, outermost, loop.head.index, end, loop);
    }
    if (end < blocks.length && sources[end] < end) addExtent(opening, outermost, sources[end], end);
  }
  return { opening, relays };
}
