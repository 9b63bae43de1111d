/** A method's basic blocks, ordered so that every edge goes forward but those to the head of a loop that they are in. */

import type { Body } from '../../../../src/runtime/code/body.ts';
import {
  forEachSuccessor,
  type Instruction,
  isCall,
  NO_HANDLER,
  Op,
} from '../../../../src/runtime/code/instruction.ts';
import type { Failures } from '../../../policy/failing-guards.ts';

export class FlowBlock {
  /** By the index at which each starts. */
  readonly successors = new Map<number, FlowBlock>();
  readonly predecessors: FlowBlock[] = [];
  /** Its place in `Flow.order`. */
  position = 0;
  /** The innermost loop that it is in, which it may be the head of. */
  loop: FlowLoop | undefined;
  // The search's numbering: a block's descendants have the numbers up to `lastDescendant`.
  number = -1;
  lastDescendant = 0;

  /** From the instruction at `start`, up to but not including `end`. */
  constructor(
    readonly start: number,
    readonly end: number,
  ) {}

  successorAt(index: number): FlowBlock {
    return this.successors.get(index) as FlowBlock;
  }
}

export class FlowLoop {
  parent: FlowLoop | undefined;
  isIrreducible = false;
  /** The position of its last block. */
  last = 0;
  /** The frame offsets that it stores to. */
  readonly assigned = new Set<number>();

  constructor(readonly head: FlowBlock) {}

  contains({ position }: FlowBlock): boolean {
    return position >= this.head.position && position <= this.last;
  }
}

interface Source {
  readonly instructions: readonly Instruction[];
  readonly failures: Failures | undefined;
}

export interface Flow {
  readonly order: readonly FlowBlock[];
  readonly isIrreducible: boolean;
}

/** Other instructions throw by way of the interpreter, unless they keep failing, and so have no edge to their handler. */
function throwsInCompiledCode(instruction: Instruction): boolean {
  return instruction.op === Op.THROW || isCall(instruction);
}

function blockEnd(instructions: readonly Instruction[], start: number): number {
  let end = start + 1;
  while (instructions[end - 1].fallsThrough && !instructions[end - 1].jumps && !instructions[end].isTarget) end++;
  return end;
}

/** The instruction that follows is last, so that the search puts it first. */
function successorIndices({ instructions, failures }: Source, { start, end }: FlowBlock): Set<number> {
  const indices: number[] = [];
  forEachSuccessor(instructions[end - 1], end - 1, (index) => indices.push(index));
  for (let index = start; index < end; index++) {
    const instruction = instructions[index];
    if (instruction.handler === NO_HANDLER) continue;
    if (throwsInCompiledCode(instruction) || failures?.has(index)) indices.push(instruction.handler);
  }
  return new Set(indices.reverse());
}

/** Gives the copy of the block at an index that an edge leads to. Copies are numbered. */
export type Versioning = (fromVersion: number, index: number) => number;

/** Makes the blocks that can be reached, and returns them in reverse postorder. */
function search(source: Source, entry: number, version: number, next: Versioning): FlowBlock[] {
  const { instructions } = source;
  const blocks = new Map<number, FlowBlock>();
  const finished: FlowBlock[] = [];
  const path: { block: FlowBlock; version: number; rest: Iterator<number> }[] = [];
  const reach = (index: number, copy: number): FlowBlock => {
    const key = copy * instructions.length + index;
    let block = blocks.get(key);
    if (!block) {
      block = new FlowBlock(index, blockEnd(instructions, index));
      block.number = blocks.size;
      blocks.set(key, block);
      path.push({ block, version: copy, rest: successorIndices(source, block).values() });
    }
    return block;
  };
  reach(entry, version);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const step = top.rest.next();
    if (step.done) {
      top.block.lastDescendant = blocks.size - 1;
      finished.push(top.block);
      path.pop();
    } else {
      const successor = reach(step.value, next(top.version, step.value));
      top.block.successors.set(step.value, successor);
      successor.predecessors.push(top.block);
    }
  }
  return finished.reverse();
}

/** Havlak's algorithm: a loop is its head, and those of the head's descendants that lead back to it. */
function findLoops(blocks: readonly FlowBlock[]): void {
  const entries = new Map<FlowLoop, FlowBlock[]>();
  for (const head of blocks.toReversed()) {
    const isDescendant = ({ number }: FlowBlock): boolean => number >= head.number && number <= head.lastDescendant;
    const pending = head.predecessors.filter(isDescendant);
    if (pending.length === 0) continue;
    const loop = new FlowLoop(head);
    const outside = head.predecessors.filter((block) => !isDescendant(block));
    head.loop = loop;
    for (let block = pending.pop(); block; block = pending.pop()) {
      let inner = block.loop;
      while (inner?.parent) inner = inner.parent;
      if (inner === loop) continue;
      if (inner) inner.parent = loop;
      else block.loop = loop;
      for (const predecessor of inner ? (entries.get(inner) as FlowBlock[]) : block.predecessors) {
        if (isDescendant(predecessor)) pending.push(predecessor);
        else {
          outside.push(predecessor);
          loop.isIrreducible = true;
        }
      }
    }
    entries.set(loop, outside);
  }
}

function arrange(instructions: readonly Instruction[], blocks: readonly FlowBlock[]): Flow {
  findLoops(blocks);
  const members = new Map<FlowLoop | undefined, FlowBlock[]>();
  for (const block of blocks) {
    const owner = block.loop?.head === block ? block.loop.parent : block.loop;
    if (members.has(owner)) members.get(owner)?.push(block);
    else members.set(owner, [block]);
  }
  const order: FlowBlock[] = [];
  const place = (block: FlowBlock): void => {
    block.position = order.push(block) - 1;
    for (let index = block.start; block.loop && index < block.end; index++) {
      const { op, operand } = instructions[index];
      if (op === Op.STORE || op === Op.INCREMENT) block.loop.assigned.add(operand);
    }
    if (block.loop?.head !== block) return;
    members.get(block.loop)?.forEach(place);
    block.loop.last = order.length - 1;
    for (const offset of block.loop.assigned) block.loop.parent?.assigned.add(offset);
  };
  members.get(undefined)?.forEach(place);
  return { order, isIrreducible: order.some(({ loop }) => loop?.isIrreducible) };
}

/** The flow from one copy of the block at `entry`. */
export function flowThrough(source: Source, entry: number, version: number, next: Versioning): Flow {
  return arrange(source.instructions, search(source, entry, version, next));
}

const flows = new WeakMap<Body | Failures, Flow>();

export function flowOf(body: Body, failures: Failures | undefined): Flow {
  let flow = flows.get(failures ?? body);
  if (!flow) {
    flow = flowThrough({ instructions: body.instructions, failures }, 0, 0, () => 0);
    flows.set(failures ?? body, flow);
  }
  return flow;
}
