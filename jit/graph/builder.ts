/**
 * Builds the graph by running each frame's instructions on nodes in place of values. That is where loads, stores,
 * constants and shuffles fold away: they only move nodes between slots.
 */

import type { ClassFile } from '../../src/classfile/class-file.ts';
import { parseMethodDescriptor } from '../../src/classfile/descriptors.ts';
import { type StackEffect, stackEffect } from '../../src/classfile/stack-effects.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../src/runtime/code/instruction.ts';
import { bytesOfKind, type Kind } from '../../src/runtime/code/kinds.ts';
import { symbolicEffect } from '../../src/runtime/code/stack-shapes.ts';
import type { Compilation } from '../compilation.ts';
import { Assembler, type Path, valueFor } from './assembler.ts';
import { Branches } from './branches.ts';
import { type CallParts, Calls } from './calls.ts';
import { Checks } from './checks.ts';
import { declareType, isNonNull } from './facts.ts';
import { type Flow, flowFrom, flowOf } from './flow.ts';
import { Frame } from './frame.ts';
import { constant, End, ExitReason, type Graph, Node, NodeOp } from './ir.ts';
import { Operations } from './operations.ts';
import { Walker } from './walker.ts';

export function buildGraph(compilation: Compilation): Graph {
  return new Builder(compilation).build();
}

class Builder implements CallParts {
  readonly code = new Assembler();
  readonly checks: Checks;
  readonly operations: Operations;
  readonly branches: Branches;
  private readonly calls: Calls;

  constructor(private readonly compilation: Compilation) {
    this.checks = new Checks(compilation, this.code);
    this.operations = new Operations(compilation, this.code, this.checks);
    this.branches = new Branches(compilation, this.code);
    this.calls = new Calls(compilation, this);
  }

  build(): Graph {
    const { code } = this;
    const { body, entry } = this.compilation;
    const frame = new Frame(body, 0, undefined);
    frame.index = entry;
    frame.top += 4 * (body.stackBefore(entry) as string).length;
    code.at = frame.at();
    code.open(undefined);
    for (const { offset, kind } of frame.liveSlots(entry)) {
      const input = code.add(new Node(NodeOp.INPUT, kind));
      input.operand = offset;
      frame.slots[offset >> 2] = input;
    }
    this.describeArguments(frame);
    this.translateFrame(frame, entry === 0 ? flowOf(body) : flowFrom(body, entry));
    return code.graph;
  }

  inline(caller: Frame, body: Body, args: readonly Node[]): Path[] {
    const frame = new Frame(body, caller.offset + caller.top, caller);
    let offset = 0;
    for (const value of args) {
      frame.slots[offset >> 2] = value;
      offset += bytesOfKind(value.kind);
    }
    this.translateFrame(frame, flowOf(body));
    return frame.returns;
  }

  /** At an OSR entry, this holds for the arguments that the method never assigns to. */
  private describeArguments({ body, slots, index }: Frame): void {
    const { method, instructions } = body;
    const receiver = method.isStatic ? [] : [undefined];
    let offset = 0;
    for (const descriptor of [...receiver, ...parseMethodDescriptor(method.descriptor).parameters]) {
      const input = slots[offset >> 2];
      const isAssigned = index > 0 && instructions.some(({ op, operand }) => op === Op.STORE && operand === offset);
      if (input?.kind === 'A' && !isAssigned) {
        input.isNonNull = descriptor === undefined;
        declareType(input, descriptor ? this.operations.loadedType(method.owner, descriptor) : method.owner);
      }
      offset += descriptor === 'J' || descriptor === 'D' ? 8 : 4;
    }
  }

  private translateFrame(frame: Frame, flow: Flow): void {
    const { code, compilation } = this;
    const { instructions, frameBytes } = frame.body;
    code.graph.frameBytes = Math.max(code.graph.frameBytes, frame.offset + frameBytes);
    new Walker(code, frame, flow).walk(() => {
      const { end } = frame.block;
      for (; code.block && frame.index < end; frame.index++) {
        code.at = frame.at();
        compilation.visit(code.at);
        if (frame.index > 0 && this.branches.isCold(frame, frame.index)) this.leaveCold(frame);
        else this.translate(frame, instructions[frame.index]);
      }
      if (code.block) this.branches.jump(frame, end);
    });
  }

  private leaveCold(frame: Frame): void {
    this.compilation.applies('cold-paths', this.code.at, 'left to the interpreter');
    this.branches.exit(frame, ExitReason.COLD);
  }

  private translate(frame: Frame, instruction: Instruction): void {
    const { operations, branches } = this;
    const { kind, operand } = instruction;
    switch (instruction.op) {
      case Op.ENTER:
        return;
      case Op.CONST:
        return frame.push(this.move(constant(kind, operand, instruction.bits)));
      case Op.LOAD:
        return frame.push(this.move(valueFor(frame.slots, { offset: operand, kind })));
      case Op.STORE:
        frame.slots[operand >> 2] = this.move(frame.pop(bytesOfKind(kind) >> 2)[0]);
        return;
      case Op.INCREMENT: {
        const inputs = [frame.slots[operand >> 2] as Node, constant('I', instruction.extra)];
        frame.slots[operand >> 2] = operations.apply(frame, 'iadd', 'I', inputs);
        return;
      }
      case Op.SHUFFLE:
        return shuffle(frame, instruction.opcode);
      case Op.OPERATION: {
        const { template, pops } = instruction;
        return replaceTop(frame, pops, kind, operations.apply(frame, template, kind, frame.peek(pops)));
      }
      case Op.BRANCH:
        return branches.branch(frame, instruction, frame.pop(instruction.pops), frame.index + 1);
      case Op.GOTO:
      case Op.BACK_EDGE:
        return branches.jump(frame, instruction.target);
      case Op.SWITCH:
        return branches.switch(frame, instruction, frame.pop(1)[0]);
      case Op.RETURN:
        return this.return(frame, frame.pop(bytesOfKind(kind) >> 2));
      case Op.THROW: {
        const [exception] = frame.peek(1);
        if (!isNonNull(exception, this.code.current)) this.checks.checkNull(frame, exception);
        return branches.throw(frame, exception);
      }
      case Op.SYMBOLIC:
        return this.translateSymbolic(frame, instruction);
      case Op.NATIVE:
        return branches.exit(frame, ExitReason.NONE);
    }
  }

  /** With folding off, each load, store and constant is a copy from one Wasm local to another. */
  private move(value: Node): Node {
    const { code, compilation } = this;
    return compilation.applies('fold', code.at, 'folded')
      ? value
      : code.add(new Node(NodeOp.COPY, value.kind, [value]));
  }

  private return(frame: Frame, result: Node[]): void {
    if (frame.caller) frame.returns.push(this.code.leave(result));
    else this.code.close(End.RETURN, new Node(NodeOp.TEMPLATE, 'V', result));
  }

  private translateSymbolic(frame: Frame, instruction: Instruction): void {
    const { code, compilation } = this;
    const linked = compilation.link(frame.body, instruction);
    if (!linked) {
      compilation.remark(code.at, 'left to the interpreter, which will resolve it');
      this.branches.exit(frame, ExitReason.COLD);
      return;
    }
    const effect = symbolicEffect(instruction, (frame.body.method.owner.file as ClassFile).pool);
    const { pops, pushes } = effect;
    if (linked.form === 'operation') {
      replaceTop(frame, pops, pushes, this.operations.applyLinked(frame, linked, pushes, frame.peek(pops)));
      return;
    }
    if (compilation.runtime.options.stress.deopt) this.operations.safepoint(frame, 'poll', 'V', []);
    const { at } = code;
    const returns = this.calls.invoke(frame, instruction, linked, effect);
    code.at = at;
    if (returns.length === 0) return;
    const [result] = code.join(returns, pushes === 'V' ? [] : [{ offset: 0, kind: pushes }]);
    if (pushes !== 'V') frame.push(result as Node);
  }
}

function replaceTop(frame: Frame, pops: number, kind: Kind, result: Node | undefined): void {
  frame.top -= 4 * pops;
  if (kind !== 'V') frame.push(result as Node);
}

function shuffle(frame: Frame, opcode: number): void {
  const { pops, pushes } = stackEffect(opcode) as StackEffect;
  const base = (frame.top >> 2) - pops.length;
  const taken = frame.slots.slice(base, base + pops.length);
  for (let slot = 0; slot < pushes.length; slot++) frame.slots[base + slot] = taken[Number(pushes[slot])];
  frame.top = 4 * (base + pushes.length);
}
