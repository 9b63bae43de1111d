/** Writes a function's blocks inside their extents, with the jumps between them. */

import { Register, Status } from '../../../src/heap/layout.ts';
import type { CodeWriter } from '../../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../../src/wasm/opcodes.ts';
import { STATUS } from '../../code/function-writer.ts';
import { type Cases, writeSwitch } from '../../code/switches.ts';
import { Loops } from '../../policy/tuning.ts';
import type { StackCharge } from '../../transfer/engine-stack.ts';
import type { Graph } from '../graph/graph.ts';
import { type Block, type Edge, End, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import type { CallWriter } from './calls.ts';
import type { ExitWriter } from './exits.ts';
import { type Copy, LoopCopier } from './loop-copies.ts';
import type { NodeWriter } from './nodes.ts';
import type { References } from './references.ts';
import {
  type Extent,
  fallsThrough,
  lastEdge,
  loopsEnteredSideways,
  planStructure,
  type Structure,
} from './structure.ts';
import type { ValueWriter } from './value-writer.ts';

const { I32 } = ValueType;

function isCopied(loop: Loop | undefined): boolean {
  return loop !== undefined && (loop.unrolling !== undefined || loop.switches.length > 0);
}

export class BlockWriter {
  private readonly out: CodeWriter;
  private readonly structure: Structure;
  private readonly open: Extent[] = [];
  /** By a block's index: the Wasm block that ends in front of it, and for the head of a loop its Wasm loop. */
  private readonly blockLabels: number[];
  private readonly loopLabels: number[];
  private labelLocal = -1;
  private tripsLocal = -1;
  /** The Wasm block that ends in front of the current loop's counted poll. */
  private pollLabel = -1;

  constructor(
    private readonly graph: Graph,
    private readonly writer: ValueWriter,
    private readonly references: References,
    private readonly nodes: NodeWriter,
    private readonly exits: ExitWriter,
    private readonly calls: CallWriter,
    private readonly charge: StackCharge,
  ) {
    this.out = writer.out;
    this.structure = planStructure(graph);
    this.blockLabels = new Array(graph.blocks.length);
    this.loopLabels = new Array(graph.blocks.length);
  }

  write(): void {
    const { blocks } = this.graph;
    for (let index = 0; index < blocks.length; index++) {
      let extent = this.structure.opening[index];
      for (; extent && !isCopied(extent.loop); extent = extent.inner) this.openExtent(extent);
      if (extent) {
        this.writeCopies(extent);
        index = extent.end - 1;
      } else this.writeBlock(blocks[index]);
      this.closeExtents(index, 0);
    }
  }

  private writeBlock(block: Block, copy?: Copy): void {
    const { nodes, loop, last, edges } = block;
    const { relays } = this.structure;
    if (relays && loop?.head === block) this.relay(relays.get(loop));
    this.references.startBlock(block);
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (node.op === NodeOp.COUNTED_POLL) {
        if (copy?.counts !== false) this.countTrip(node);
      } else if (node.op !== NodeOp.GROUP_TEST && !copy?.decided.has(node)) this.nodes.write(node);
    }
    if (block.at) this.writer.note(block.at);
    if (last && !copy?.decided.has(last)) this.writeEnd(block, last);
    else this.follow(edges[(last && copy?.decided.get(last)) ?? 0]);
  }

  /** The loop's own extent is then only a block around the copies. */
  private writeCopies(extent: Extent): void {
    const { graph, open, structure } = this;
    const loop = extent.loop as Loop;
    this.openExtent(extent);
    const outside = open.length;
    new LoopCopier(this.writer, this.references, this.nodes, loop, (copy) => {
      const reached = new Set([loop.head]);
      this.loopLabels[loop.head.index] = copy.label;
      for (const block of graph.blocksOf(loop)) {
        const { index, last, edges } = block;
        const first = block === loop.head ? extent.inner : structure.opening[index];
        for (let inner = first; inner; inner = inner.inner) this.openExtent(inner);
        if (reached.has(block)) {
          this.writeBlock(block, copy);
          const taken = last && copy.decided.get(last);
          for (const { to } of taken === undefined ? edges : [edges[taken]]) reached.add(to);
        }
        this.closeExtents(index, outside);
      }
    }).write();
  }

  /** Closes those that end with a block, but for the first `kept` that are open. */
  private closeExtents(index: number, kept: number): void {
    const { open } = this;
    while (open.length > kept && open[open.length - 1].end === index + 1) this.closeExtent(open.pop() as Extent);
  }

  private openExtent(extent: Extent): void {
    const { writer } = this;
    const { loop, end } = extent;
    this.open.push(extent);
    if (loop?.hasCountedPoll) {
      // The poll's call lies outside the loop proper, so that the engine keeps the loop's values in registers.
      if (this.tripsLocal < 0) this.tripsLocal = writer.locals.add(I32);
      writer.open(Wasm.LOOP);
      this.out.i32(Loops.COUNTED_TRIPS).set(this.tripsLocal);
      this.pollLabel = writer.open(Wasm.BLOCK);
    }
    if (loop) this.loopLabels[loop.head.index] = writer.open(isCopied(loop) ? Wasm.BLOCK : Wasm.LOOP);
    else this.blockLabels[end] = writer.open(Wasm.BLOCK);
  }

  private closeExtent({ loop }: Extent): void {
    const { writer, out } = this;
    writer.close();
    if (!loop?.hasCountedPoll) return;
    const { head } = loop;
    writer.close();
    writer.note(loop.at);
    this.references.startBlock(head);
    out.i32(0).i32(0);
    this.exits.safepoint(head.nodes[0], 'runtime_poll', head.phis);
    out.op(Wasm.BR, 0);
    writer.close();
  }

  private countTrip({ at }: Node): void {
    const { writer, tripsLocal } = this;
    writer.note(at);
    this.out.get(tripsLocal).i32(1).byte(Wasm.I32_SUB).op(Wasm.LOCAL_TEE, tripsLocal).byte(Wasm.I32_EQZ);
    writer.hint(false);
    writer.jump(Wasm.BR_IF, this.pollLabel);
  }

  /** At the start of an irreducible loop, sends on a jump that is meant for a block inside it. */
  private relay(ways: ReadonlyMap<Block, Block> | undefined): void {
    const { writer, out } = this;
    for (const [target, next] of ways ?? []) {
      out.get(this.label()).i32(target.index).byte(Wasm.I32_EQ);
      writer.open(Wasm.IF);
      if (next === target) out.i32(0).set(this.label());
      writer.jump(Wasm.BR, this.blockLabels[next.index]);
      writer.close();
    }
  }

  private label(): number {
    if (this.labelLocal < 0) this.labelLocal = this.writer.locals.add(I32);
    return this.labelLocal;
  }

  private writeEnd(block: Block, last: Node): void {
    const { writer, out, nodes } = this;
    const { edges } = block;
    nodes.prepare(last);
    switch (block.end) {
      case End.BRANCH: {
        const final = lastEdge(block) as Edge;
        nodes.test(last, final === edges[0]);
        if (block.rareEdge) writer.hint(block.rareEdge === final);
        this.followIf(edges[final === edges[0] ? 1 : 0]);
        this.follow(final);
        break;
      }
      case End.SWITCH:
        for (let left = edges.length; left > 0; left--) writer.open(Wasm.BLOCK);
        writeSwitch(writer, block.cases as Cases, edges.length, () => writer.get(last.inputs[0]));
        for (const edge of edges) {
          writer.close();
          this.follow(edge);
        }
        break;
      case End.CATCH:
        this.writeCatch(last, edges[0], edges[1]);
        break;
      case End.EXIT:
        this.exits.fail(last);
        break;
      case End.THROW:
        out.i32(Register.EXCEPTION);
        writer.get(last.inputs[0]).store(I32, 0);
        this.writeReturn(undefined, Status.THROWN);
        break;
      default:
        this.writeReturn(last.inputs.length > 0 ? last.inputs[0] : undefined, Status.OK);
        break;
    }
  }

  private writeCatch(call: Node, thrown: Edge, returned: Edge): void {
    this.calls.start(call);
    this.out.get(STATUS).i32(Status.THROWN).byte(Wasm.I32_EQ);
    this.followIf(thrown);
    this.calls.finish(call);
    this.references.define(call);
    this.follow(returned);
  }

  private writeReturn(value: Node | undefined, status: Status): void {
    const { writer, out } = this;
    if (value) writer.get(value, true);
    writer.toBits(value ? value.kind : 'V');
    this.charge.leave(out);
    out.i32(status).byte(Wasm.RETURN);
  }

  private followIf(edge: Edge): void {
    const { writer, out } = this;
    const start = out.length;
    writer.open(Wasm.IF);
    const inside = out.length;
    const label = this.prepareJump(edge);
    if (out.length > inside) {
      writer.jump(Wasm.BR, label);
      writer.close();
    } else {
      out.length = start;
      writer.depth--;
      writer.jump(Wasm.BR_IF, label);
    }
  }

  private follow(edge: Edge): void {
    const label = this.prepareJump(edge);
    if (!fallsThrough(edge)) this.writer.jump(Wasm.BR, label);
  }

  /** Writes what must be done along an edge, and returns the label to jump to. */
  private prepareJump(edge: Edge): number {
    const { writer, out } = this;
    const { from, to, index } = edge;
    const moved = to.phis.filter((phi) => writer.localOf(phi.inputs[index]) !== writer.localOf(phi));
    this.references.conform(edge);
    // All values are read before any phi is written, since one phi may feed another.
    for (const { inputs } of moved) writer.get(inputs[index], true);
    for (let at = moved.length - 1; at >= 0; at--) out.set(writer.localOf(moved[at]));
    writer.settle();
    if (to.index <= from.index) return this.loopLabels[to.index];
    const entered = this.graph.isIrreducible ? loopsEnteredSideways(edge)[0] : undefined;
    if (entered) out.i32(to.index).set(this.label());
    return this.blockLabels[(entered?.head ?? to).index];
  }
}
