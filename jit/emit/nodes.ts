/** Writes the code of each node. For most, that is to copy a template and patch its holes. */

import { Frame, Region, Register, Status } from '../../src/heap/layout.ts';
import { REGISTER_SLOTS } from '../../src/runtime/classes/method-table.ts';
import { bytesOfKind } from '../../src/runtime/code/kinds.ts';
import type { SiteFrame } from '../../src/runtime/compiler.ts';
import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { METHOD_TYPE } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../compilation.ts';
import { ExitReason, type Node, NodeOp } from '../graph/ir.ts';
import type { CompiledSite } from '../sites.ts';
import { templateSet } from '../templates/catalogue.ts';
import { copyTemplate } from '../templates/copy.ts';
import { holesOf, isShared } from '../templates/helpers.ts';
import { Patch, type Template } from '../templates/template.ts';
import type { FunctionWriter } from './function-writer.ts';
import { FP, isParameter, STATUS, typeOf } from './locals.ts';
import type { Saved } from './references.ts';

const { I32, I64 } = ValueType;

/** Scopes around the whole function, which end in the stubs that its guards and calls share. */
export enum Stub {
  /** Takes the two values for the exception's message, and a site. */
  FAIL = 'fail',
  /** These take a site. */
  FAIL_PLAINLY = 'fail plainly',
  LEAVE_CALL = 'leave call',
}

export function stubOf(node: Node, saved: Saved): Stub | undefined {
  if (node.op === NodeOp.CALL) {
    return node.reason === ExitReason.NONE && saved.get(node)?.length === 0 ? Stub.LEAVE_CALL : undefined;
  }
  const guard = node.site?.guard;
  if (!guard) return undefined;
  return guard === 'null' || guard === 'zero' ? Stub.FAIL_PLAINLY : Stub.FAIL;
}

export class NodeWriter {
  private readonly out: CodeWriter;

  constructor(
    private readonly compilation: Compilation,
    private readonly writer: FunctionWriter,
    private readonly saved: Saved,
  ) {
    this.out = writer.out;
  }

  /** A call that has a handler is the block's affair: see `startCall`. */
  write(node: Node): void {
    const { writer, out } = this;
    const [input] = node.inputs;
    writer.mark(node.at);
    switch (node.op) {
      case NodeOp.INPUT:
        if (!isParameter(node, this.compilation.unit))
          out.get(FP).load(typeOf(node.kind), node.operand).set(node.local);
        return;
      case NodeOp.CAUGHT:
        out.i32(Register.EXCEPTION).load(I32, 0).i32(Register.EXCEPTION).i32(0).store(I32, 0);
        return writer.set(node);
      case NodeOp.COPY:
        writer.get(input).set(node.local);
        return;
      case NodeOp.SPILL:
        out.get(FP);
        writer.get(input).store(I32, node.operand);
        return;
      case NodeOp.RELOAD:
        out.get(FP).load(I32, node.operand).set(input.local);
        return;
      case NodeOp.GUARD:
        return this.guard(node);
      case NodeOp.CALL:
        return this.call(node);
      default:
        this.copy(node);
        if (node.kind !== 'V') writer.set(node);
    }
  }

  /** Leaves a test's result on Wasm's stack. */
  test(node: Node, isReversed = false): void {
    this.copy(node);
    if (node.isNegated !== isReversed) this.out.byte(Wasm.I32_EQZ);
  }

  /** Hands the frame to the interpreter. Without a `status`, it is in the status local. */
  exit(node: Node, status?: Status): void {
    const { writer, out } = this;
    this.save(this.saved.get(node) as readonly Node[]);
    out.i32((node.site as CompiledSite).position);
    if (status === undefined) out.get(STATUS);
    else out.i32(status);
    out.get(FP);
    const passesThrough = node.op === NodeOp.CALL && node.reason === ExitReason.NONE;
    writer.call(passesThrough ? 'core_leave_call' : 'core_leave', Wasm.RETURN_CALL);
  }

  /** Writes values to the exit buffer, from its slot `first` on. */
  save(values: readonly Node[], first = 0): void {
    values.forEach((value, index) => {
      this.out.i32(0);
      this.writer.get(value).store(typeOf(value.kind), Region.EXIT_BUFFER + 8 * (first + index));
    });
  }

  /** Calls the runtime or a helper, whose own arguments are on Wasm's stack, and leaves if its status says so. */
  safepoint(node: Node, name: string, afterCall?: () => void): void {
    const { writer, out } = this;
    for (const spill of node.spills) this.write(spill);
    out.get(FP).i32((node.site as CompiledSite).position);
    writer.call(name);
    afterCall?.();
    out.i32(Register.STATUS).load(I32, 0).op(Wasm.LOCAL_TEE, STATUS).open(Wasm.IF);
    this.exit(node);
    out.end();
    for (const reload of node.reloads) this.write(reload);
  }

  /** Makes the call, and leaves the result's bits on Wasm's stack under its status. */
  startCall({ inputs, target, operand: callee, site }: Node): void {
    const { writer, out } = this;
    const { position, calleeHeader } = site as CompiledSite;
    const inRegisters: (Node | undefined)[] = [];
    let offset = 0;
    for (const value of target ? inputs : inputs.slice(0, -1)) {
      if (offset < 4 * REGISTER_SLOTS && typeOf(value.kind) === I32) inRegisters[offset >> 2] = value;
      else {
        out.get(FP);
        writer.get(value).store(typeOf(value.kind), callee + offset);
      }
      offset += bytesOfKind(value.kind);
    }
    out
      .get(FP)
      .i32(position)
      .store(I32, calleeHeader + Frame.LINK);
    for (let slot = 0; slot < REGISTER_SLOTS; slot++) {
      const value = inRegisters[slot];
      if (value) writer.get(value);
      else out.i32(0);
    }
    out.get(FP).i32(callee).byte(Wasm.I32_ADD);
    if (!target) {
      writer.get(inputs[inputs.length - 1]);
      writer.call('core_dispatch');
      return;
    }
    const { compilation } = this;
    out.i32(compilation.runtime.methods.addressOf(target));
    if (
      writer.linkage.holds(target) &&
      compilation.applies('direct-calls', (site as CompiledSite).frame, 'called directly')
    ) {
      out.op(Wasm.CALL, writer.linkage.direct(target, compilation.unit));
    } else out.i32(writer.linkage.slot(target)).op(Wasm.CALL_INDIRECT, METHOD_TYPE).unsigned(0);
  }

  finishCall(call: Node): void {
    const type = typeOf(call.kind);
    if (call.uses > 0) {
      if (bytesOfKind(call.kind) === 8) this.out.reinterpret(I64, type);
      else this.out.byte(Wasm.I32_WRAP_I64).reinterpret(I32, type);
    }
    this.writer.set(call);
  }

  private call(call: Node): void {
    const { writer, out } = this;
    this.startCall(call);
    if (stubOf(call, this.saved)) {
      out
        .set(STATUS)
        .i32((call.site as CompiledSite).position)
        .get(STATUS);
      out.op(Wasm.BR_IF, writer.depthOf(Stub.LEAVE_CALL)).byte(Wasm.DROP);
    } else {
      out.op(Wasm.LOCAL_TEE, STATUS).open(Wasm.IF);
      this.exit(call);
      out.end();
    }
    this.finishCall(call);
  }

  private guard(guard: Node): void {
    const { writer, out } = this;
    const stub = stubOf(guard, this.saved);
    if (!stub) {
      this.test(guard);
      out.open(Wasm.IF);
      this.exit(guard, Status.INTERPRET);
      out.end();
      return;
    }
    const shown = stub === Stub.FAIL ? [guard.inputs[0], guard.inputs[1] ?? guard.inputs[0]] : [];
    for (const value of shown) writer.get(value);
    out.i32((guard.site as CompiledSite).position);
    this.test(guard);
    out.op(Wasm.BR_IF, writer.depthOf(stub));
    for (let left = shown.length; left >= 0; left--) out.byte(Wasm.DROP);
  }

  private callHelper(node: Node, template: Template): void {
    const { writer, out, compilation } = this;
    compilation.count('sharedTemplates', node.at as SiteFrame, `${template.name} is a shared helper`);
    for (const input of node.inputs) writer.get(input, true);
    for (const hole of holesOf(template)) out.i32(hole === Patch.EXTRA ? node.extra : node.operand);
    if (template.hasSafepoint) this.safepoint(node, template.name);
    else writer.call(template.name);
  }

  private copy(node: Node): void {
    const { writer, out } = this;
    const { inputs } = node;
    const template = node.template as Template;
    if (this.compilation.options.shape === 'small' && isShared(template)) {
      this.callHelper(node, template);
      return;
    }
    const temporaries = template.locals.length > 0 ? writer.locals.temporaries(template.locals) : [];
    copyTemplate(template, out, {
      patch: (kind, first) => {
        if (kind === Patch.GET && first < inputs.length) writer.get(inputs[first], template.reads[first] === 1);
        else if (kind <= Patch.TEE) out.op(Wasm.LOCAL_GET + kind - Patch.GET, temporaries[first - inputs.length]);
        else if (kind === Patch.OPERAND) out.i32(node.operand);
        else if (kind === Patch.EXTRA) out.i32(node.extra);
        else if (kind === Patch.OFFSET) out.unsigned(node.operand);
        else if (kind === Patch.CALL) writer.call(templateSet().functions[first].name);
        else if (kind === Patch.SAFEPOINT) this.safepoint(node, templateSet().functions[first].name);
      },
    });
  }
}
