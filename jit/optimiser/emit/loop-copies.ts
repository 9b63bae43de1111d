/**
 * Writes a loop that is unswitched or unrolled. The graph has its body once, and this writes that several times over,
 * with some of its tests decided. A value has the same Wasm local in every copy, so the code after the loop needs no
 * phis to tell which one it came from.
 */

import { Wasm } from '../../../src/wasm/opcodes.ts';
import type { Loop, Node, Unrolling } from '../graph/ir.ts';
import type { NodeWriter } from './nodes.ts';
import type { References } from './references.ts';
import type { ValueWriter } from './value-writer.ts';

export interface Copy {
  /** Where its back-edges go. */
  readonly label: number;
  /** The branches that are decided, each with the place of the edge that it takes. A guard that is here passes. */
  readonly decided: ReadonlyMap<Node, number>;
  /** Only one copy of a group counts towards the next poll. */
  readonly counts: boolean;
}

export class LoopCopier {
  constructor(
    private readonly writer: ValueWriter,
    private readonly references: References,
    private readonly nodes: NodeWriter,
    private readonly loop: Loop,
    private readonly writeBody: (copy: Copy) => void,
  ) {}

  /** No copy falls out of its end, so an `if` needs no `else`. */
  write(decided: ReadonlyMap<Node, number> = new Map()): void {
    const { writer, loop } = this;
    const test = loop.switches.at(decided.size);
    if (!test) {
      this.writeVersion(decided, loop.unrolling);
      return;
    }
    this.test(test);
    writer.open(Wasm.IF);
    this.write(new Map([...decided, [test, 0]]));
    writer.close();
    this.write(new Map([...decided, [test, 1]]));
  }

  private writeVersion(decided: ReadonlyMap<Node, number>, unrolling: Unrolling | undefined): void {
    const { writer, loop } = this;
    if (!unrolling) {
      this.writeIn(Wasm.LOOP, decided, true);
      return;
    }
    const { test, copies, groupTest } = unrolling;
    const staying = loop.head.edges.findIndex(({ to }) => loop.contains(to));
    const untested = new Map([...decided, [test, staying]]);
    if (!groupTest) {
      for (let copy = 0; copy < copies; copy++) this.writeIn(Wasm.BLOCK, untested, false);
      this.writeIn(Wasm.BLOCK, new Map([[test, 1 - staying]]), false);
      return;
    }
    const rest = writer.open(Wasm.BLOCK);
    const label = writer.open(Wasm.LOOP);
    this.test(groupTest);
    writer.jump(Wasm.BR_IF, rest);
    for (let copy = 1; copy < copies; copy++) this.writeIn(Wasm.BLOCK, untested, false);
    this.writeBody({ label, decided: untested, counts: true });
    writer.close();
    writer.close();
    this.writeIn(Wasm.LOOP, decided, true);
  }

  private writeIn(opcode: Wasm.BLOCK | Wasm.LOOP, decided: Copy['decided'], counts: boolean): void {
    this.writeBody({ label: this.writer.open(opcode), decided, counts });
    this.writer.close();
  }

  private test(test: Node): void {
    this.references.startBlock(this.loop.head);
    this.nodes.prepare(test);
    this.nodes.test(test, false);
  }
}
