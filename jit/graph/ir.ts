/**
 * The graph that a method is compiled through. A node is a template with its inputs, and stands for the value that it
 * gives, which is assigned once. Blocks are kept in the order of the final code, with each loop's blocks together.
 */

import type { Klass } from '../../src/runtime/classes/klass.ts';
import type { Method } from '../../src/runtime/classes/method.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { CompiledSite } from '../sites.ts';
import type { Template } from '../templates/template.ts';

export enum NodeOp {
  /** `operand`, or `bits` for a long or a double. It belongs to no block, and is written wherever it is used. */
  CONST,
  /** What the frame holds on entry at the offset `operand`. */
  INPUT,
  PHI,
  /** The exception that a call has thrown. */
  CAUGHT,
  COPY,
  TEMPLATE,
  /** Fails if its template gives true, or false if it `isNegated`. */
  GUARD,
  /** Calls `target`, or else the method whose record is its last input, with a frame at the offset `operand`. */
  CALL,
  /** Counts a trip of its loop in a Wasm local, and polls after many. */
  COUNTED_POLL,
  /** These write their input to the frame offset `operand`, and read it back from there. */
  SPILL,
  RELOAD,
}

/** Why compiled code hands a frame to the interpreter, if no callee or safepoint asked it to. */
export enum ExitReason {
  NONE,
  /** The interpreter is to repeat an instruction, and so throw to a handler. */
  EXCEPTION,
  /** The code was never reached, or a call has met a new class of receiver. */
  COLD,
  /** A check that was moved in front of a loop has failed. */
  SPECULATION,
}

/** What the interpreter would hold at some point. `offsets` count from the compiled frame. */
export interface State {
  readonly frame: SiteFrame;
  readonly offsets: readonly number[];
  readonly values: readonly Node[];
}

/** Something that is true of a reference in a block, from some point on, and in all that the block dominates. */
export interface Fact {
  readonly block: Block;
  readonly isNonNull: boolean;
  readonly type: Klass | undefined;
  readonly isExact: boolean;
}

export const NO_NODES: readonly Node[] = [];

export class Node {
  template: Template | undefined = undefined;
  operand = 0;
  extra = 0;
  bits = 0n;
  block: Block | undefined = undefined;
  /** The instruction that the node came from. */
  at: SiteFrame | undefined = undefined;
  /** Where the interpreter goes on if the node leaves. A guard without one throws out of the compiled frame. */
  state: State | undefined = undefined;
  reason = ExitReason.NONE;
  isNegated = false;
  target: Method | undefined = undefined;
  /** What a template reads or writes: see `memory.ts`. */
  location: unknown = undefined;

  // What is true of a reference everywhere. `type` is the class that it is an instance of, unless it is null.
  isNonNull = false;
  type: Klass | undefined = undefined;
  isExact = false;
  /** An array's length, where that is known. */
  length: Node | undefined = undefined;
  facts: Fact[] | undefined = undefined;

  // Filled in for emission.
  uses = 0;
  /** The positions of the definition and of the last use. */
  start = 0;
  end = 0;
  local = -1;
  /** A phi that this flows into, whose Wasm local it would like to share. */
  phi: Node | undefined = undefined;
  site: CompiledSite | undefined = undefined;
  /** The spills and reloads around a template's safepoint. */
  spills: readonly Node[] = NO_NODES;
  reloads: readonly Node[] = NO_NODES;

  constructor(
    public op: NodeOp,
    readonly kind: Kind,
    public inputs: readonly Node[] = NO_NODES,
  ) {}

  /** The value, seen through copies. */
  get root(): Node {
    let node: Node = this;
    while (node.op === NodeOp.COPY) node = node.inputs[0];
    return node;
  }
}

export function constant(kind: Kind, operand: number, bits = 0n): Node {
  const node = new Node(NodeOp.CONST, kind);
  node.operand = operand;
  node.bits = bits;
  return node;
}

export function isNonZeroConstant({ op, operand, bits }: Node): boolean {
  return op === NodeOp.CONST && (operand !== 0 || bits !== 0n);
}

export class Edge {
  to!: Block;
  /** The value for each phi of the target. */
  values: Node[] = [];
  /** Spills and reloads that bring references to where the target expects them. */
  fixes: readonly Node[] = NO_NODES;

  constructor(readonly from: Block) {}
}

export enum End {
  GOTO,
  /** Takes the first edge if `last` gives true, and otherwise the second. */
  BRANCH,
  /** An edge for each of `cases`, then the default. */
  SWITCH,
  /** The block's last node is a call, which throws along the first edge and returns along the second. */
  CATCH,
  RETURN,
  /** Throws to the compiled frame's caller. */
  THROW,
  EXIT,
}

export type Relation = 'lt' | 'le' | 'gt' | 'ge';

/** A comparison of two ints. */
export interface Condition {
  readonly left: Node;
  readonly relation: Relation;
  readonly right: Node;
}

export class Block {
  index = 0;
  readonly phis: Node[] = [];
  nodes: Node[] = [];
  end = End.GOTO;
  /** The inputs, template and state of the block's end. */
  last!: Node;
  readonly edges: Edge[] = [];
  /** A switch's keys, with the index of each one's edge. */
  cases: readonly (readonly [key: number, edge: number])[] = [];
  readonly predecessors: Edge[] = [];
  /** What the only way into the block has shown. */
  condition: Condition | undefined = undefined;
  readonly depth: number;
  /** The positions of its start and of its end. */
  from = 0;
  to = 0;

  constructor(
    readonly dominator: Block | undefined,
    readonly loop: Loop | undefined,
  ) {
    this.depth = dominator ? dominator.depth + 1 : 0;
  }

  dominates(other: Block): boolean {
    let block = other;
    while (block.depth > this.depth) block = block.dominator as Block;
    return block === this;
  }
}

export class Loop {
  head!: Block;
  /** The index of its last block. */
  lastIndex = Number.POSITIVE_INFINITY;
  /** The one block that jumps to the head from outside. An irreducible loop may have none. */
  preheader: Block | undefined;
  /** The state at the head. */
  state!: State;
  /** An irreducible loop counts as a call, since it too keeps only the references that the interpreter would have. */
  hasCalls = false;
  hasInnerLoop = false;
  /** Whether its trips are too few to need a poll. */
  isShort = false;

  constructor(
    readonly parent: Loop | undefined,
    /** Whether it can be entered other than at its head. */
    readonly isIrreducible: boolean,
  ) {}

  contains(block: Block | undefined): boolean {
    return block !== undefined && block.index >= this.head.index && block.index <= this.lastIndex;
  }
}

export class Graph {
  readonly blocks: Block[] = [];
  /** Outer loops come before inner ones. */
  readonly loops: Loop[] = [];
  /** The end of the deepest inlined frame. */
  frameBytes = 0;

  blocksOf(loop: Loop): Block[] {
    return this.blocks.slice(loop.head.index, loop.lastIndex + 1);
  }
}
