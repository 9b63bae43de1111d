/** Writes the code of each node. For most, that is to copy a template and patch its holes. */

import { Register } from '../../../src/heap/layout.ts';
import { ValueType, Wasm } from '../../../src/wasm/opcodes.ts';
import type { Compilation } from '../../code/compilation.ts';
import { FP } from '../../code/function-writer.ts';
import { TemplateCopier } from '../../code/template-copier.ts';
import type { Template } from '../../templates/template.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import type { CallWriter } from './calls.ts';
import type { ExitWriter } from './exits.ts';
import { isParameter } from './locals.ts';
import type { References } from './references.ts';
import type { ValueWriter } from './value-writer.ts';

const { I32 } = ValueType;

export class NodeWriter extends TemplateCopier<ValueWriter> {
  private node!: Node;

  constructor(
    compilation: Compilation,
    writer: ValueWriter,
    private readonly references: References,
    private readonly exits: ExitWriter,
    private readonly calls: CallWriter,
  ) {
    super(compilation, writer);
  }

  /** Brings the node's inputs into their locals, the first one last, so that it may stay on Wasm's stack. */
  prepare({ inputs, at }: Node): void {
    if (at) this.writer.note(at);
    for (let index = inputs.length - 1; index >= 0; index--) this.references.load(inputs[index]);
  }

  write(node: Node): void {
    const { writer, references } = this;
    this.prepare(node);
    switch (node.op) {
      case NodeOp.TEMPLATE:
        this.copyNode(node);
        if (node.kind !== 'V') writer.set(node);
        break;
      case NodeOp.TEST:
        this.test(node, false);
        writer.openUnlikely();
        this.exits.fail(node);
        writer.close();
        return;
      case NodeOp.CALL:
        this.calls.start(node);
        this.calls.finish(node);
        break;
      case NodeOp.INPUT:
        // It may be named only by the state of a loop that has no poll.
        if (!writer.isUsed(node)) return;
        if (isParameter(node, this.compilation.unit)) break;
        if (node.kind === 'A') references.define(node, node.operand);
        else writer.reload(node, node.operand);
        return;
      case NodeOp.CAUGHT:
        writer.out.i32(Register.EXCEPTION).load(I32, 0).i32(Register.EXCEPTION).i32(0).store(I32, 0);
        writer.set(node);
        break;
      case NodeOp.COPY:
        writer.get(node.inputs[0]).set(writer.localOf(node));
        break;
      case NodeOp.STORE:
        references.vacate(node.operand, node);
        writer.out.get(FP);
        writer.get(node.inputs[0]).store(I32, node.operand);
        return;
    }
    references.define(node);
  }

  /** Leaves a test's result on Wasm's stack. */
  test(node: Node, isReversed: boolean): void {
    this.copyNode(node);
    if (node.isNegated !== isReversed) this.writer.out.byte(Wasm.I32_EQZ);
  }

  private copyNode(node: Node): void {
    this.node = node;
    this.compilation.at = node.at;
    this.copy(node.template as Template, node.operand, node.extra);
  }

  protected argument(index: number, isOnlyRead: boolean): void {
    const { inputs, exit } = this.node;
    // A guard that throws shows its inputs in the message.
    this.writer.get(inputs[index], isOnlyRead && (!exit || exit.state !== undefined));
  }

  protected safepoint(callee: string): void {
    this.exits.safepoint(this.node, callee);
  }
}
