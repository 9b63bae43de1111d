import type { Kind } from '../../../src/runtime/code/kinds.ts';
import type { Template } from '../../templates/template.ts';
import { type Block, type Loop, NO_NODES, Node, NodeOp, type Scope } from './ir.ts';

export class Graph {
  /** In the order of the final code: each comes after those that dominate it, and each loop's lie together. */
  readonly blocks: Block[] = [];
  /** Outer loops come before inner ones. */
  readonly loops: Loop[] = [];
  readonly scopes: Scope[] = [];
  readonly calls: Node[] = [];
  /** Every node's `id` is below this. */
  nodeCount = 0;
  /** Whether it may run a class's initialiser. */
  initialises = false;
  isIrreducible = false;
  allocates = false;
  hasVirtualObjects = false;
  /** The end of the deepest inlined frame. */
  frameBytes = 0;
  /** How many ordinary Wasm locals would take as much of the engine's stack as those of its vector loops. */
  scratchLocals = 0;
  private readonly ints = new Map<number, Node>();
  private readonly otherConstants = new Map<string, Node>();
  private lastMark = 0;

  /** A node that is in no block yet. */
  node(op: NodeOp, kind: Kind, inputs = NO_NODES, template?: Template, operand = 0, extra = 0): Node {
    return new Node(this.nodeCount++, op, kind, inputs, template, operand, extra);
  }

  int(value: number): Node {
    let node = this.ints.get(value);
    if (!node) {
      node = this.node(NodeOp.CONST, 'I', NO_NODES, undefined, value);
      this.ints.set(value, node);
    }
    return node;
  }

  /** A float is given by `operand` and a double by `bits`, which hold their bits. With neither, it is zero or null. */
  constant(kind: Kind, operand = 0, bits = 0n): Node {
    if (kind === 'I') return this.int(operand);
    const key = `${kind}${operand} ${bits}`;
    let node = this.otherConstants.get(key);
    if (!node) {
      node = this.node(NodeOp.CONST, kind, NO_NODES, undefined, operand);
      node.subject = bits;
      this.otherConstants.set(key, node);
    }
    return node;
  }

  /** A number that no state has as its `mark`. */
  newMark(): number {
    return ++this.lastMark;
  }

  /** Makes `dominates` take constant time. No block may be added afterwards. */
  numberBlocks(): void {
    const { blocks } = this;
    for (let index = blocks.length - 1; index >= 0; index--) {
      const block = blocks[index];
      block.treeSize++;
      if (!block.dominator) continue;
      // For now, this is relative to the dominator's number.
      block.treeNumber = block.dominator.treeSize + 1;
      block.dominator.treeSize += block.treeSize;
    }
    for (const block of blocks) block.treeNumber += block.dominator?.treeNumber ?? 0;
  }

  blocksOf(loop: Loop): Block[] {
    return this.blocks.slice(loop.head.index, loop.lastIndex + 1);
  }
}
