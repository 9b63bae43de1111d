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
import type { NodeWriter } from './nodes.ts';
import type { References } from './references.ts';
import { type Extent, fallsThrough, lastEdge, loopsEnteredSideways, planStructure } from './structure.ts';
import type { ValueWriter } from './value-writer.ts';

const { I32 } = ValueType;

export class BlockWriter {
  private readonly out: CodeWriter;
  private readonly open: Extent[] = [];
  /** By a block's index: the Wasm block that ends in front of it, and for the head of a loop its Wasm loop. */
  private readonly blockLabels: number[];
  private readonly loopLabels: number[];
  private labelLocal = -1;
  private tripsLocal = -1;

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
    this.blockLabels = new Array(graph.blocks.length);
    this.loopLabels = new Array(graph.blocks.length);
  }

  write(): void {
    const { open, graph } = this;
    const { opening, relays } = planStructure(graph);
    for (const block of graph.blocks) {
      const { nodes, loop, index } = block;
      for (let extent = opening[index]; extent; extent = extent.inner) this.openExtent(extent);
      if (relays && loop?.head === block) this.relay(relays.get(loop));
      this.references.startBlock(block);
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        if (node.op === NodeOp.COUNTED_POLL) this.countTrip(node, loop as Loop);
        else this.nodes.write(node);
      }
      if (block.at) this.writer.note(block.at);
      if (block.last) this.writeEnd(block, block.last);
      else this.follow(block.edges[0]);
      while (open.length > 0 && open[open.length - 1].end === index + 1) this.closeExtent(open.pop() as Extent);
    }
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
      writer.open(Wasm.BLOCK);
    }
    if (loop) this.loopLabels[loop.head.index] = writer.open(Wasm.LOOP);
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

  private countTrip({ at }: Node, { head }: Loop): void {
    const { writer, tripsLocal } = this;
    writer.note(at);
    this.out.get(tripsLocal).i32(1).byte(Wasm.I32_SUB).op(Wasm.LOCAL_TEE, tripsLocal).byte(Wasm.I32_EQZ);
    writer.hint(false);
    writer.jump(Wasm.BR_IF, this.loopLabels[head.index] - 1);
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
