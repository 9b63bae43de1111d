/**
 * The graph that the optimiser compiles through. It is in SSA form: a node stands for one value, which is assigned once,
 * and a phi picks among values where paths meet. Most nodes are a template with its inputs.
 */

import type { Field, Klass } from '../../../src/runtime/classes/klass.ts';
import type { Method } from '../../../src/runtime/classes/method.ts';
import type { Body } from '../../../src/runtime/code/body.ts';
import type { Instruction } from '../../../src/runtime/code/instruction.ts';
import type { Kind } from '../../../src/runtime/code/kinds.ts';
import type { Local } from '../../../src/runtime/code/liveness.ts';
import type { SiteFrame } from '../../../src/runtime/engines.ts';
import type { ExitReason } from '../../code/sites.ts';
import type { Cases } from '../../code/switches.ts';
import type { Template } from '../../templates/template.ts';

export enum NodeOp {
  /** `operand`, or `bits` for a long or a double. A graph has each once. It is in no block. */
  CONST,
  /** An object that is not allocated. It is in no block, and only states name it: see `ObjectState`. */
  VIRTUAL,
  /** What the frame holds on entry at the offset `operand`. */
  INPUT,
  /** Has an input for each predecessor of its block. */
  PHI,
  /** The exception that a call has thrown. */
  CAUGHT,
  COPY,
  TEMPLATE,
  /** Takes its exit if its template gives true, or false if it `isNegated`. As the end of a block, it branches. */
  TEST,
  /** Calls its subject, or else the method whose record is its last input, with a frame at the offset `operand`. */
  CALL,
  /** Counts a trip of its loop in a Wasm local, and polls after many. */
  COUNTED_POLL,
  /** Its template gives true if an unrolled loop has too few trips left for a group. It runs in front of the copies. */
  GROUP_TEST,
  /** Writes its input to the frame offset `operand`. */
  STORE,
  /** Holds what any other end of a block takes. */
  END,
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
  /** Many nodes share a state, so a pass notes here that it has met it: see `Graph.newMark`. */
  mark = 0;

  constructor(
    readonly scope: Scope,
    readonly index: number,
    readonly locals: readonly Local[],
    /** Those of `locals`, and then the operand stack's. */
    readonly values: Node[],
    /** That of the frame that this one is inlined into. */
    readonly outer: State | undefined,
  ) {}

  get instruction(): Instruction {
    return this.scope.body.instructions[this.index];
  }

  /** The same state with other values, in the innermost frame and in the objects. */
  with(change: (value: Node) => Node): State {
    return new State(this.scope, this.index, this.locals, this.values.map(change), this.outer);
  }
}

/** A field of an object, or an element of an array. */
export interface Part {
  readonly offset: number;
  readonly descriptor: string;
  readonly kind: Kind;
}

/** What is needed to allocate a virtual object. */
export interface Shape {
  readonly klass: Klass;
  /** That of an array. */
  readonly length: number;
  /** Those that the code uses. The rest are zero. */
  readonly parts: readonly Part[];
  /** Whether it is where several objects meet, and so may be null, or an object that exists already. */
  readonly isMerged: boolean;
}

/**
 * Adds to the state `outer` what one virtual object holds. Its values are those of the shape's parts. If that `isMerged`,
 * two follow: the object that exists, or else null, and an int that is 0 if the reference is null.
 */
export class ObjectState extends State {
  constructor(
    readonly object: Node,
    readonly shape: Shape,
    values: Node[],
    /** How often it is locked. */
    readonly locks: number,
    override readonly outer: State,
  ) {
    super(outer.scope, outer.index, outer.locals, values, outer);
  }

  override with(change: (value: Node) => Node): State {
    return new ObjectState(this.object, this.shape, this.values.map(change), this.locks, this.outer.with(change));
  }
}

/** How a node can leave compiled code, at the instruction `index` of `scope`. */
export class Exit {
  constructor(
    readonly scope: Scope,
    readonly index: number,
    /** Where the interpreter goes on. A guard with no state throws out of the compiled frame instead. */
    readonly state: State | undefined,
    readonly reason: ExitReason,
  ) {}

  static to(state: State, reason: ExitReason): Exit {
    return new Exit(state.scope, state.index, state, reason);
  }
}

/** The class that a reference is an instance of, unless it is null. */
export interface KnownType {
  readonly type: Klass | undefined;
  readonly isExact: boolean;
}

/** A type that holds in a block, from some point on, and in all that the block dominates. */
export interface TypeFact extends KnownType {
  readonly block: Block;
  readonly earlier: TypeFact | undefined;
}

/** What is true of a reference wherever it is used, and the facts that are true of it in places. */
export class Known implements KnownType {
  isNonNull = false;
  type: Klass | undefined = undefined;
  isExact = false;
  /** An array's length. */
  length: Node | undefined = undefined;
  facts: TypeFact | undefined = undefined;
  /** For a constant object, the address of a cell that holds it. */
  cell = 0;
  /** For a constant array, whether each element stays as it is once it is not zero. */
  hasStableElements = false;
}

/**
 * What a node is about: a wide constant's bits, the method that is called, the class that is made or tested for, or what
 * is read or written. That is a field, the letter of an array's elements, or the address of a constant's cell.
 */
export type Subject = bigint | Method | Klass | Field | string | number | undefined;

export const NO_NODES: Node[] = [];

export class Node {
  subject: Subject = undefined;
  exit: Exit | undefined = undefined;
  isNegated = false;
  /** Only a reference has this. */
  readonly known: Known | undefined;
  block: Block | undefined = undefined;
  /** For listings: the instruction that the node came from. */
  at: SiteFrame | undefined = undefined;

  /** `Graph.node` makes these. A pass keeps what it learns of nodes in tables of its own, by `id`. */
  constructor(
    readonly id: number,
    readonly op: NodeOp,
    readonly kind: Kind,
    public inputs: Node[],
    public template: Template | undefined,
    /** What goes in the template's two holes. */
    readonly operand: number,
    readonly extra: number,
  ) {
    this.known = kind === 'A' ? new Known() : undefined;
  }

  get isWide(): boolean {
    return this.kind === 'J' || this.kind === 'D';
  }

  get bits(): bigint {
    return (this.subject as bigint | undefined) ?? 0n;
  }
}

/** Whether the collector must be told of it. */
export function isReference({ kind, op }: Node): boolean {
  return kind === 'A' && op > NodeOp.VIRTUAL;
}

export function isNonZeroConstant({ op, operand, bits }: Node): boolean {
  return op === NodeOp.CONST && (operand !== 0 || bits !== 0n);
}

export class Edge {
  to!: Block;
  /** Its place among the target's predecessors, and so among the inputs of each phi there. */
  index = 0;

  constructor(readonly from: Block) {}
}

export enum End {
  GOTO,
  /** Takes the first edge if `last` holds, and otherwise the second. */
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

const NO_EDGES: Edge[] = [];

/** Most of a graph's lists stay short, and all start as one shared empty list. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

export class Block {
  index = 0;
  phis = NO_NODES;
  nodes: Node[] = [];
  end = End.GOTO;
  /** The inputs, template and exit of any end but GOTO. */
  last: Node | undefined = undefined;
  /** For listings: the instruction that ends it. */
  at: SiteFrame | undefined = undefined;
  edges = NO_EDGES;
  cases: Cases | undefined = undefined;
  /** If it ends in a branch: the share of its runs that take the first edge, or NaN if that is not known. */
  firstShare = Number.NaN;
  /** The edge that the engine is told is seldom taken. */
  rareEdge: Edge | undefined = undefined;
  predecessors = NO_EDGES;
  /** How many blocks dominate it, and one of them that is far enough up to make each search logarithmic. */
  readonly depth: number;
  private readonly far: Block;
  /** Once the graph is built: its number in a walk of the dominator tree, and how many blocks it dominates. */
  treeNumber = 0;
  treeSize = 0;

  constructor(
    /** The nearest block that every path to this one passes. */
    readonly dominator: Block | undefined,
    readonly loop: Loop | undefined,
  ) {
    this.depth = dominator ? dominator.depth + 1 : 0;
    const far = dominator?.far;
    const isEven = dominator && far && dominator.depth - far.depth === far.depth - far.far.depth;
    this.far = isEven ? far.far : (dominator ?? this);
  }

  /** Like `firstShare`, for the edge that is taken less. */
  get rarerShare(): number {
    return Math.min(this.firstShare, 1 - this.firstShare);
  }

  dominates(other: Block): boolean {
    if (this.treeSize === 0) return other.dominatorAt(this.depth) === this;
    return (other.treeNumber - this.treeNumber) >>> 0 < this.treeSize;
  }

  /** The nearest block that dominates both. */
  commonDominator(other: Block): Block {
    let a = this.dominatorAt(other.depth);
    let b = other.dominatorAt(a.depth);
    while (a !== b) {
      const isFarApart = a.far !== b.far;
      a = isFarApart ? a.far : (a.dominator as Block);
      b = isFarApart ? b.far : (b.dominator as Block);
    }
    return a;
  }

  private dominatorAt(depth: number): Block {
    let block: Block = this;
    while (block.depth > depth) block = block.far.depth >= depth ? block.far : (block.dominator as Block);
    return block;
  }
}

/** How often a loop's body is written with the `test` of its counter left out. With no `groupTest`, those are all its trips. */
export interface Unrolling {
  readonly test: Node;
  readonly copies: number;
  readonly groupTest: Node | undefined;
}

export class Loop {
  head!: Block;
  /** The index of its last block, or a large number while it is being built. */
  lastIndex = 2 ** 29;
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
  /** A bound on its trips, if that is a constant. */
  mostTrips = Number.POSITIVE_INFINITY;
  /** Whether it copies or fills arrays, so that one trip may take long. */
  hasBulkWork = false;
  hasCountedPoll = false;
  /** Whether a vector loop in front of it runs most of its trips. */
  isVectorised = false;
  /** The tests that are made in front of it, to pick among copies of its code. */
  switches = NO_NODES;
  unrolling: Unrolling | undefined = undefined;

  constructor(
    readonly parent: Loop | undefined,
    /** Whether it can be entered other than at its head. */
    readonly isIrreducible: boolean,
  ) {}

  contains(block: Block | undefined): boolean {
    return block !== undefined && block.index >= this.head.index && block.index <= this.lastIndex;
  }
}
