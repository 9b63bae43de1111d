/**
 * The graph that a method is compiled through. A node is a template with its inputs, and stands for the value that it
 * gives, which is assigned once. Blocks are kept in the order of the final code, with each loop's blocks together.
 */

import type { Klass } from '../../../src/runtime/classes/klass.ts';
import type { Method } from '../../../src/runtime/classes/method.ts';
import type { Body } from '../../../src/runtime/code/body.ts';
import type { Instruction } from '../../../src/runtime/code/instruction.ts';
import type { Kind } from '../../../src/runtime/code/kinds.ts';
import type { Local } from '../../../src/runtime/code/liveness.ts';
import type { SiteFrame } from '../../../src/runtime/compiler.ts';
import { ExitReason } from '../../code/sites.ts';
import type { Cases } from '../../code/switches.ts';
import type { Relation, Template } from '../../templates/template.ts';

export enum NodeOp {
  /** `operand`, or `bits` for a long or a double. It belongs to no block, and is written wherever it is used. */
  CONST,
  /** Has neither a use nor an effect. */
  DEAD,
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
  /** Writes its input to the frame offset `operand`. */
  STORE,
}

/** One of the Java frames that the compiled frame stands for: its own, or an inlined one. */
export interface Scope {
  /** Its place in `Graph.scopes`. */
  readonly id: number;
  readonly body: Body;
  /** Where it starts in the compiled frame. */
  readonly offset: number;
  readonly caller: SiteFrame | undefined;
}

/** What the interpreter would hold in a frame before an instruction. */
export class State {
  /** Whether the ranges of its values reach to it. */
  isMeasured = false;

  constructor(
    readonly scope: Scope,
    readonly index: number,
    readonly locals: readonly Local[],
    /** Those of `locals`, and then the operand stack's. */
    readonly values: readonly Node[],
    /** That of the frame that this one is inlined into. */
    readonly outer: State | undefined,
  ) {}

  get instruction(): Instruction {
    return this.scope.body.instructions[this.index];
  }
}

/** Something that is true of a reference in a block, from some point on, and in all that the block dominates. */
export interface Fact {
  readonly block: Block;
  readonly isNonNull: boolean;
  readonly type: Klass | undefined;
  readonly isExact: boolean;
  readonly earlier: Fact | undefined;
}

export const NO_NODES: readonly Node[] = [];
/** Before every position of a graph. They count up to zero. */
export const BEGINNING = -(2 ** 29);

export class Node {
  bits = 0n;
  extra = 0;
  block: Block | undefined = undefined;
  /** The value, seen through copies. */
  root: Node = this;
  /** For listings: the instruction that the node came from. */
  at: SiteFrame | undefined = undefined;
  /** Where the interpreter goes on if the node leaves. */
  state: State | undefined = undefined;
  /** A guard without a state throws out of the compiled frame, from the instruction `index` of `scope`. */
  scope: Scope | undefined = undefined;
  index = 0;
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
  facts: Fact | undefined = undefined;

  // Filled in for emission.
  uses = 0;
  /** The positions of the definition and of the last use. */
  start = 0;
  end = BEGINNING;
  local = -1;
  /** A phi that this flows into, whose Wasm local it would like to share. */
  phi: Node | undefined = undefined;
  /** Where a reference is now: see `emit/references.ts`. */
  place = -2;
  /** Lets a pass note that it has met the node. */
  mark = 0;

  constructor(
    public op: NodeOp,
    readonly kind: Kind,
    public inputs: readonly Node[] = NO_NODES,
    readonly template: Template | undefined = undefined,
    readonly operand = 0,
  ) {}

  get isWide(): boolean {
    return this.kind === 'J' || this.kind === 'D';
  }
}

/** No pass changes a constant, so all graphs share the common ones. */
const SMALL_INTS = Array.from({ length: 130 }, (_, at) => new Node(NodeOp.CONST, 'I', NO_NODES, undefined, at - 1));
const NULL = new Node(NodeOp.CONST, 'A');

export function constant(kind: Kind, operand: number, bits = 0n): Node {
  if (kind === 'I' && operand >= -1 && operand < SMALL_INTS.length - 1) return SMALL_INTS[operand + 1];
  if (kind === 'A') return NULL;
  const node = new Node(NodeOp.CONST, kind, NO_NODES, undefined, operand);
  node.bits = bits;
  return node;
}

export function isNonZeroConstant({ op, operand, bits }: Node): boolean {
  return op === NodeOp.CONST && (operand !== 0 || bits !== 0n);
}

export class Edge {
  to!: Block;
  /** The value for each phi of the target. */
  values: readonly Node[] = NO_NODES;

  constructor(readonly from: Block) {}
}

export enum End {
  GOTO,
  /** Takes the first edge if `last` gives true, and otherwise the second. */
  BRANCH,
  /** An edge for each of `cases`, then the default. */
  SWITCH,
  /** `last` is a call, which throws along the first edge and returns along the second. */
  CATCH,
  RETURN,
  /** Throws to the compiled frame's caller. */
  THROW,
  EXIT,
}

/** A comparison of two ints. */
export interface Condition {
  readonly left: Node;
  readonly relation: Relation;
  readonly right: Node;
}

const NO_EDGES: readonly Edge[] = [];

export class Block {
  index = 0;
  phis = NO_NODES;
  nodes: Node[] = [];
  end = End.GOTO;
  /** The inputs, template and state of any end but GOTO. */
  last: Node | undefined = undefined;
  /** For listings: the instruction that ends it. */
  at: SiteFrame | undefined = undefined;
  edges = NO_EDGES;
  cases: Cases | undefined = undefined;
  predecessors = NO_EDGES;
  /** In a loop: what the only way into the block has shown. */
  condition: Condition | undefined = undefined;
  readonly depth: number;
  /** The positions of its start and of its end. */
  from = 0;
  to = 0;
  /** The Wasm block that ends where this starts. */
  label = 0;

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
  lastIndex = -BEGINNING;
  /** The one block that jumps to the head from outside. An irreducible loop may have none. */
  preheader: Block | undefined;
  /** The state at the head, and for listings its instruction. */
  state!: State;
  at: SiteFrame | undefined;
  /** An irreducible loop counts as a call, since it too keeps only the references that the interpreter would have. */
  hasCalls = false;
  hasInnerLoop = false;
  /** Whether its trips are too few to need a poll. */
  isShort = false;
  hasCountedPoll = false;
  /** Its Wasm loop. */
  label = 0;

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
  readonly scopes: Scope[] = [];
  readonly calls: Node[] = [];
  /** Whether it may run a class's initialiser. */
  initialises = false;
  isIrreducible = false;
  /** The end of the deepest inlined frame. */
  frameBytes = 0;

  blocksOf(loop: Loop): Block[] {
    return this.blocks.slice(loop.head.index, loop.lastIndex + 1);
  }
}
