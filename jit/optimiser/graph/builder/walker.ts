/** Takes one frame's blocks in order, giving each the values that reach it, and makes the graph's loops. */

import type { Local } from '../../../../src/runtime/code/liveness.ts';
import type { Compilation } from '../../../code/compilation.ts';
import { appended, type Block, Loop } from '../ir.ts';
import { type Assembler, NO_LOCALS, type Path } from './assembler.ts';
import type { Flow, FlowBlock, FlowLoop } from './flow.ts';
import type { Course, Frame } from './frame.ts';
import { threadAtJoin } from './jump-threading.ts';

interface OpenLoop {
  readonly flow: FlowLoop;
  readonly loop: Loop;
  /** The slot of each of the head's phis. */
  readonly slots: readonly Local[];
  readonly outer: OpenLoop | undefined;
}

export class Walker implements Course {
  block: FlowBlock;
  /** The block that control runs straight on into, with no new block in the graph. */
  private straightOn: FlowBlock | undefined;
  /** The paths that wait for each block, by its position, and how many blocks have some. */
  private pending: (Path[] | undefined)[] | undefined;
  private awaited = 0;
  private innermost: OpenLoop | undefined;
  private readonly entry: Block;

  constructor(
    private readonly compilation: Compilation,
    private readonly code: Assembler,
    private readonly frame: Frame,
    private readonly flow: Flow,
  ) {
    this.entry = code.current;
    this.block = flow.order[0];
    this.straightOn = this.block;
  }

  get isAtEnd(): boolean {
    return this.awaited === 0 && !this.innermost;
  }

  /** Starts the next block that control can reach. False once there is none. */
  advance(): boolean {
    const { code, frame, flow, compilation } = this;
    while (this.straightOn || this.awaited > 0) {
      const block = this.straightOn ?? flow.order[this.block.position + 1];
      const paths = this.pending?.[block.position];
      this.block = block;
      this.straightOn = undefined;
      while (this.innermost && !this.innermost.flow.contains(block)) this.closeLoop();
      frame.index = block.start;
      frame.top = frame.body.stackBase + 4 * (frame.body.stackBefore(block.start) as string).length;
      if (compilation.commentary) compilation.at = frame.at();
      const loop = block.loop?.head === block ? block.loop : undefined;
      if (paths) this.join(paths.length > 1 && !loop ? threadAtJoin(compilation, frame, paths) : paths);
      if (loop && (code.block || this.isEntered(loop))) this.openLoop(loop);
      if (code.block) return true;
    }
    while (this.innermost) this.closeLoop();
    return false;
  }

  jump(index: number): void {
    const target = this.block.successorAt(index);
    if (this.comesNext(target)) this.straightOn = target;
    else this.send(this.code.leave(this.frame.slots), index);
  }

  send(path: Path, index: number): void {
    this.sendTo(path, this.block.successorAt(index));
  }

  sendTo(path: Path, target: FlowBlock): void {
    for (let open = this.innermost; open; open = open.outer) {
      if (open.flow.head !== target) continue;
      this.enterHead(path, open);
      return;
    }
    this.pending ??= new Array(this.flow.order.length);
    const others = this.pending[target.position];
    if (others) others.push(path);
    else {
      this.pending[target.position] = [path];
      this.awaited++;
    }
  }

  private comesNext({ position, loop }: FlowBlock): boolean {
    const { block, pending } = this;
    if (position <= block.position || loop !== block.loop) return false;
    for (let between = position; pending && between > block.position; between--) if (pending[between]) return false;
    return true;
  }

  private join(paths: readonly Path[]): void {
    const { code, frame } = this;
    this.awaited--;
    const live = paths.length > 1 ? frame.liveSlots(frame.index) : NO_LOCALS;
    this.compilation.spend((paths.length * live.length) >> 2);
    if (paths.length > 0) frame.slots = code.join(paths, live);
  }

  private isEntered({ isIrreducible, head, last }: FlowLoop): boolean {
    return isIrreducible && this.pending?.slice(head.position + 1, last + 1).some(Boolean) === true;
  }

  private openLoop(flow: FlowLoop): void {
    const { code, frame } = this;
    const loop = new Loop(code.loop, flow.isIrreducible);
    const entering = code.block && code.leave(frame.slots);
    loop.preheader = entering?.edge.from;
    if (code.loop) code.loop.hasInnerLoop = true;
    code.loop = loop;
    if (flow.isIrreducible) {
      code.markCall();
      code.graph.isIrreducible = true;
    }
    code.graph.loops.push(loop);
    loop.head = code.open(flow.isIrreducible ? this.entry : loop.preheader);
    code.contents = undefined;
    code.fresh = undefined;
    const changes = ({ offset }: Local): boolean =>
      this.flow.isIrreducible || offset >= frame.body.stackBase || flow.assigned.has(offset);
    const slots = frame.liveSlots(frame.index).filter(changes);
    frame.slots = frame.copySlots();
    for (const { offset, kind } of slots) frame.slots[offset >> 2] = code.addPhi(kind);
    loop.state = frame.state();
    loop.at = this.compilation.at;
    this.innermost = { flow, loop, slots, outer: this.innermost };
    if (entering) this.enterHead(entering, this.innermost);
  }

  private enterHead(path: Path, { loop: { head }, slots }: OpenLoop): void {
    this.code.connect(path.edge, head);
    for (let at = 0; at < slots.length; at++) {
      const phi = head.phis[at];
      phi.inputs = appended(phi.inputs, this.code.valueFor(path.slots, slots[at].offset, phi.kind));
    }
  }

  private closeLoop(): void {
    const { loop, outer } = this.innermost as OpenLoop;
    this.innermost = outer;
    loop.lastIndex = this.code.graph.blocks.length - 1;
    this.code.loop = loop.parent;
  }
}
