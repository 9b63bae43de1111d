/** Writes a function's blocks inside their scopes, with the jumps between them. */

import { Region, Register, Status } from '../../src/heap/layout.ts';
import { bytesOfKind } from '../../src/runtime/code/kinds.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Block, type Edge, End, type Graph, type Loop, type Node, NodeOp } from '../graph/ir.ts';
import type { FunctionWriter } from './function-writer.ts';
import { STATUS, typeOf } from './locals.ts';
import type { NodeWriter } from './nodes.ts';
import {
  fallsThrough,
  hasCountedPoll,
  lastEdge,
  loopsEnteredSideways,
  planStructure,
  type Scope,
  type Structure,
} from './structure.ts';
import { writeSwitch } from './switches.ts';

const { I32, I64 } = ValueType;
/** How many trips of a tight loop pass between polls. */
const COUNTED_TRIPS = 1 << 17;

/** A forward scope is known by the index of the block that follows it, and a loop's scope by its `Loop`. */
export class BlockWriter {
  private readonly out: CodeWriter;
  private readonly structure: Structure;
  private readonly open: Scope[] = [];
  private label = -1;
  private trips = -1;

  constructor(
    private readonly graph: Graph,
    private readonly writer: FunctionWriter,
    private readonly nodes: NodeWriter,
    /** Writes what must precede each return. */
    private readonly epilogue: () => void,
  ) {
    this.out = writer.out;
    this.structure = planStructure(graph);
  }

  write(): void {
    const { nodes, open } = this;
    for (const block of this.graph.blocks) {
      for (const scope of this.structure.opening[block.index] ?? []) this.openScope(scope);
      if (block.loop?.head === block) this.relay(block.loop);
      for (const node of block.end === End.CATCH ? block.nodes.slice(0, -1) : block.nodes) {
        if (node.op === NodeOp.COUNTED_POLL) this.countTrip(node);
        else nodes.write(node);
      }
      this.writer.mark(block.last.at);
      this.writeEnd(block);
      while (open.at(-1)?.end === block.index + 1) this.closeScope(open.pop() as Scope);
    }
  }

  private openScope(scope: Scope): void {
    const { writer } = this;
    const { loop, end } = scope;
    this.open.push(scope);
    if (loop && hasCountedPoll(loop)) {
      // The poll's call lies outside the loop proper, so that the engine keeps the loop's values in registers.
      if (this.trips < 0) this.trips = writer.locals.add(I32);
      writer.open(Wasm.LOOP);
      this.out.i32(COUNTED_TRIPS).set(this.trips);
      writer.open(Wasm.BLOCK, loop.head.nodes[0]);
    }
    writer.open(loop ? Wasm.LOOP : Wasm.BLOCK, loop ?? end);
  }

  private closeScope({ loop }: Scope): void {
    const { writer, out, nodes } = this;
    writer.close();
    if (!loop || !hasCountedPoll(loop)) return;
    const {
      phis,
      nodes: [poll],
    } = loop.head;
    const firstSlot = loop.state.values.length;
    writer.close();
    writer.mark(poll.at);
    nodes.save(phis, firstSlot);
    out.i32(0).i32(0);
    nodes.safepoint(poll, 'runtime_poll', () => {
      phis.forEach(({ kind, local }, index) => {
        out
          .i32(0)
          .load(typeOf(kind), Region.EXIT_BUFFER + 8 * (firstSlot + index))
          .set(local);
      });
    });
    out.op(Wasm.BR, 0);
    writer.close();
  }

  private countTrip(poll: Node): void {
    this.writer.mark(poll.at);
    this.out.get(this.trips).i32(1).byte(Wasm.I32_SUB).op(Wasm.LOCAL_TEE, this.trips).byte(Wasm.I32_EQZ);
    this.out.op(Wasm.BR_IF, this.writer.depthOf(poll));
  }

  /** At the start of an irreducible loop, sends on a jump that is meant for a block inside it. */
  private relay(loop: Loop): void {
    const { writer, out } = this;
    for (const [target, next] of this.structure.relays.get(loop) ?? []) {
      out.get(this.labelLocal()).i32(target.index).byte(Wasm.I32_EQ);
      writer.open(Wasm.IF);
      if (next === target.index) out.i32(0).set(this.labelLocal());
      out.op(Wasm.BR, writer.depthOf(next));
      writer.close();
    }
  }

  private labelLocal(): number {
    if (this.label < 0) this.label = this.writer.locals.add(I32);
    return this.label;
  }

  private writeEnd(block: Block): void {
    const { writer, out, nodes } = this;
    const { last, edges } = block;
    switch (block.end) {
      case End.GOTO:
        return this.follow(edges[0]);
      case End.BRANCH: {
        const final = lastEdge(block) as Edge;
        nodes.test(last, final === edges[0]);
        this.followIf(edges[final === edges[0] ? 1 : 0]);
        return this.follow(final);
      }
      case End.SWITCH:
        for (const edge of edges.toReversed()) writer.open(Wasm.BLOCK, edge);
        writeSwitch(writer, block);
        for (const edge of edges) {
          writer.close();
          this.follow(edge);
        }
        return;
      case End.CATCH:
        return this.writeCatch(block.nodes[block.nodes.length - 1], edges);
      case End.EXIT:
        return nodes.exit(last, Status.INTERPRET);
      case End.THROW:
        out.i32(Register.EXCEPTION);
        writer.get(last.inputs[0]).store(I32, 0);
        return this.writeReturn(undefined, Status.THROWN);
      case End.RETURN:
        return this.writeReturn(last.inputs[0], Status.OK);
    }
  }

  private writeCatch(call: Node, [thrown, returned]: readonly Edge[]): void {
    const { writer, out, nodes } = this;
    writer.mark(call.at);
    nodes.startCall(call);
    out.op(Wasm.LOCAL_TEE, STATUS);
    writer.open(Wasm.IF);
    out.get(STATUS).i32(Status.THROWN).byte(Wasm.I32_EQ);
    this.followIf(thrown);
    nodes.exit(call);
    writer.close();
    nodes.finishCall(call);
    this.follow(returned);
  }

  private writeReturn(value: Node | undefined, status: Status): void {
    const { writer, out } = this;
    if (!value) out.i64(0n);
    else if (bytesOfKind(value.kind) === 8) writer.get(value, true).reinterpret(typeOf(value.kind), I64);
    else writer.get(value, true).reinterpret(typeOf(value.kind), I32).byte(Wasm.I64_EXTEND_I32_U);
    this.epilogue();
    out.i32(status).byte(Wasm.RETURN);
  }

  private movesOf({ values, to }: Edge): [phi: Node, value: Node][] {
    return values.flatMap((value, index) =>
      value.local === to.phis[index].local ? [] : [[to.phis[index], value] as [Node, Node]],
    );
  }

  private depthOf(edge: Edge): number {
    const { from, to } = edge;
    return this.writer.depthOf(to.index <= from.index ? to.loop : (loopsEnteredSideways(edge)[0]?.head ?? to).index);
  }

  private followIf(edge: Edge): void {
    const { writer } = this;
    if (edge.fixes.length === 0 && this.movesOf(edge).length === 0 && loopsEnteredSideways(edge).length === 0) {
      this.out.op(Wasm.BR_IF, this.depthOf(edge));
      return;
    }
    writer.open(Wasm.IF);
    this.follow(edge);
    writer.close();
  }

  private follow(edge: Edge): void {
    const { writer, out } = this;
    for (const fix of edge.fixes) this.nodes.write(fix);
    // All values are read before any phi is written, since one phi may feed another.
    const moves = this.movesOf(edge);
    for (const [, value] of moves) writer.get(value, true);
    for (const [phi] of moves.toReversed()) out.set(phi.local);
    writer.settle();
    if (fallsThrough(edge)) return;
    if (loopsEnteredSideways(edge).length > 0) out.i32(edge.to.index).set(this.labelLocal());
    out.op(Wasm.BR, this.depthOf(edge));
  }
}
