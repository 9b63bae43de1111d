/** Takes one frame's blocks in order, giving each the values that reach it, and makes the graph's loops. */

import { type Assembler, type LiveSlot, type Path, valueFor } from './assembler.ts';
import { isNonNull } from './facts.ts';
import type { Flow, FlowBlock, FlowLoop } from './flow.ts';
import type { Frame } from './frame.ts';
import { type Block, Loop, type Node } from './ir.ts';

interface OpenLoop {
  readonly flow: FlowLoop;
  readonly loop: Loop;
  /** The slot of each of the head's phis. */
  readonly slots: readonly LiveSlot[];
  /** The phis that some way in may give null. */
  readonly nullable: Set<Node>;
}

export class Walker {
  private readonly pending: (Path[] | undefined)[] = [];
  private readonly open: OpenLoop[] = [];
  private readonly entry: Block;

  constructor(
    private readonly code: Assembler,
    private readonly frame: Frame,
    private readonly flow: Flow,
  ) {
    this.entry = code.current;
    frame.send = (path, index) => this.send(path, frame.block.successorAt(index));
  }

  /** `translate` turns the frame's current block into nodes, and must end it. */
  walk(translate: () => void): void {
    const { code, frame, flow } = this;
    this.pending[0] = [code.leave(frame.slots)];
    for (const block of flow.order) {
      while (this.open.length > 0 && !this.open[this.open.length - 1].flow.contains(block)) this.closeLoop();
      frame.block = block;
      frame.index = block.start;
      frame.top = frame.body.stackBase + 4 * (frame.body.stackBefore(block.start) as string).length;
      code.at = frame.at();
      const paths = this.pending[block.position];
      if (paths) frame.slots = code.join(paths, paths.length > 1 ? frame.liveSlots(block.start) : []);
      if (block.loop?.head === block && (paths || this.isEntered(block.loop))) this.openLoop(block.loop);
      if (code.block) translate();
    }
    while (this.open.length > 0) this.closeLoop();
  }

  private send(path: Path, target: FlowBlock): void {
    const open = this.open.find(({ flow }) => flow.head === target);
    if (open) this.enterHead(path, open);
    else if (this.pending[target.position]) this.pending[target.position]?.push(path);
    else this.pending[target.position] = [path];
  }

  private isEntered({ isIrreducible, head, last }: FlowLoop): boolean {
    return isIrreducible && this.pending.slice(head.position, last + 1).some(Boolean);
  }

  private openLoop(flow: FlowLoop): void {
    const { code, frame } = this;
    const loop = new Loop(code.loop, flow.isIrreducible);
    const entering = code.block && code.leave(frame.slots);
    loop.preheader = entering?.edge.from;
    if (code.loop) code.loop.hasInnerLoop = true;
    code.loop = loop;
    if (flow.isIrreducible) code.markCall();
    code.graph.loops.push(loop);
    loop.head = code.open(flow.isIrreducible ? this.entry : loop.preheader);
    code.contents = undefined;
    code.fresh = undefined;
    const changes = ({ offset }: LiveSlot): boolean =>
      this.flow.isIrreducible || offset >= frame.body.stackBase || flow.assigned.has(offset);
    const slots = frame.liveSlots(frame.index).filter(changes);
    frame.slots = [...frame.slots];
    for (const { offset, kind } of slots) frame.slots[offset >> 2] = code.addPhi(loop.head, kind, []);
    loop.state = frame.state();
    const open = { flow, loop, slots, nullable: new Set<Node>() };
    this.open.push(open);
    if (entering) this.enterHead(entering, open);
  }

  private enterHead(path: Path, { loop, slots, nullable }: OpenLoop): void {
    const { code } = this;
    const end = code.endOf(path);
    code.connect(path.edge, loop.head);
    path.edge.values = slots.map((slot) => valueFor(path.slots, slot));
    loop.head.phis.forEach((phi, index) => {
      const value = path.edge.values[index];
      phi.inputs = [...phi.inputs, value];
      if (phi.kind !== 'A' || (value !== phi && !isNonNull(value, end))) nullable.add(phi);
    });
  }

  private closeLoop(): void {
    const { loop, nullable } = this.open.pop() as OpenLoop;
    loop.lastIndex = this.code.graph.blocks.length - 1;
    this.code.loop = loop.parent;
    for (const phi of loop.head.phis) phi.isNonNull = !nullable.has(phi);
  }
}
