/** Writes the code of each node. For most, that is to copy a template and patch its holes. */

import { Register } from '../../../src/heap/layout.ts';
import { ValueType, Wasm } from '../../../src/wasm/opcodes.ts';
import { type Compilation, Use } from '../../code/compilation.ts';
import { FP } from '../../code/function-writer.ts';
import { calledName } from '../../templates/catalogue.ts';
import { type Helper, helperFor } from '../../templates/helpers.ts';
import { PATCH_LENGTH, Patch } from '../../templates/template.ts';
import { type Node, NodeOp } from '../graph/ir.ts';
import type { Stencil } from '../graph/stencils.ts';
import type { CallWriter } from './calls.ts';
import type { ExitWriter } from './exits.ts';
import { isParameter } from './locals.ts';
import type { References } from './references.ts';
import type { ValueWriter } from './value-writer.ts';

const { I32 } = ValueType;

export class NodeWriter {
  private readonly isSmall: boolean;

  constructor(
    private readonly compilation: Compilation,
    private readonly writer: ValueWriter,
    private readonly references: References,
    private readonly exits: ExitWriter,
    private readonly calls: CallWriter,
  ) {
    this.isSmall = compilation.options.shape === 'small';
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
        this.copy(node);
        if (node.kind !== 'V') writer.set(node);
        break;
      case NodeOp.GUARD:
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
        if (isParameter(node, this.compilation.unit)) break;
        if (node.kind === 'A') references.define(node, node.operand);
        else writer.reload(node, node.operand);
        return;
      case NodeOp.CAUGHT:
        writer.out.i32(Register.EXCEPTION).load(I32, 0).i32(Register.EXCEPTION).i32(0).store(I32, 0);
        writer.set(node);
        break;
      case NodeOp.COPY:
        writer.get(node.inputs[0]).set(node.local);
        break;
      case NodeOp.STORE:
        references.vacate(node.operand, node.start);
        writer.out.get(FP);
        writer.get(node.inputs[0]).store(I32, node.operand);
        return;
    }
    references.define(node);
  }

  /** Leaves a test's result on Wasm's stack. */
  test(node: Node, isReversed: boolean): void {
    this.copy(node);
    if (node.isNegated !== isReversed) this.writer.out.byte(Wasm.I32_EQZ);
  }

  private copy(node: Node): void {
    const { writer } = this;
    const { out } = writer;
    const { template } = node.stencil as Stencil;
    const helper = this.isSmall ? helperFor(template) : undefined;
    if (helper) {
      this.callHelper(node, helper);
      return;
    }
    const { code, hints } = template;
    for (let at = 0, hint = 0; at < code.length; ) {
      if (hint < hints.length && hints[hint] >> 1 === at) writer.hint((hints[hint++] & 1) === 1);
      const item = code[at];
      if (item < Patch.GET) {
        out.byte(item);
        at++;
      } else {
        this.patch(node, item, code[at + 1], code[at + 2]);
        at += PATCH_LENGTH;
      }
    }
  }

  private patch(node: Node, kind: Patch, first: number, second: number): void {
    const { writer } = this;
    const { out } = writer;
    const { inputs } = node;
    const { reads, locals } = (node.stencil as Stencil).template;
    if (kind === Patch.GET && first < inputs.length) {
      // A guard that throws shows its inputs in the message.
      writer.get(inputs[first], reads[first] === 1 && node.scope === undefined);
    } else if (kind <= Patch.TEE) {
      out.op(Wasm.LOCAL_GET + kind - Patch.GET, writer.locals.temporary(locals, first - inputs.length));
    } else if (kind === Patch.OFFSET) out.unsigned(node.operand);
    else if (kind === Patch.OPERAND) out.i32(node.operand);
    else if (kind === Patch.EXTRA) out.i32(node.extra);
    else if (kind === Patch.CALL) writer.call(calledName(first));
    else if (kind === Patch.SAFEPOINT) {
      writer.depth += second;
      this.exits.safepoint(node, calledName(first));
      writer.depth -= second;
    }
  }

  private callHelper(node: Node, { name, holes, hasSafepoint }: Helper): void {
    const { writer, compilation } = this;
    compilation.appliesAt(node.at, Use.helper, '% is a shared helper', name);
    for (const input of node.inputs) writer.get(input, !hasSafepoint && node.scope === undefined);
    for (const hole of holes) writer.out.i32(hole === Patch.EXTRA ? node.extra : node.operand);
    if (hasSafepoint) this.exits.safepoint(node, name);
    else writer.call(name);
  }
}
