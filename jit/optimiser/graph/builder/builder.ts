/**
 * Builds the graph by running each frame's instructions on nodes in place of values. That is where loads, stores,
 * constants and shuffles fold away: they only move nodes between slots.
 */

import { parseMethodDescriptor } from '../../../../src/classfile/descriptors.ts';
import { Opcode } from '../../../../src/classfile/opcodes.ts';
import { type StackEffect, stackEffect } from '../../../../src/classfile/stack-effects.ts';
import type { Body } from '../../../../src/runtime/code/body.ts';
import { type Instruction, Op } from '../../../../src/runtime/code/instruction.ts';
import type { Kind } from '../../../../src/runtime/code/kinds.ts';
import type { LinkedCall } from '../../../../src/runtime/linking/linked.ts';
import { type Compilation, isUnresolvedTest, Use } from '../../../code/compilation.ts';
import { ExitReason } from '../../../code/sites.ts';
import { Polling } from '../../../policy/tuning.ts';
import { templateNamed } from '../../../templates/catalogue.ts';
import type { Graph } from '../graph.ts';
import { End, type Known, NO_NODES, type Node, NodeOp } from '../ir.ts';
import { Assembler, NO_LOCALS, type Path } from './assembler.ts';
import { Branches } from './branches.ts';
import type { CallParts } from './calls.ts';
import { loadedType } from './declared-types.ts';
import { Dispatch } from './devirtualisation.ts';
import { type Flow, flowOf } from './flow.ts';
import { Frame, Invocation } from './frame.ts';
import { Frequencies } from './frequencies.ts';
import { Guards } from './guards.ts';
import { threadAfterCall } from './jump-threading.ts';
import { throughHandle } from './method-handles.ts';
import { Operations } from './operations.ts';
import { flowFrom, isUntouched } from './osr.ts';
import { declareType } from './type-facts.ts';
import { Walker } from './walker.ts';

export function buildGraph(compilation: Compilation): Graph {
  return new Builder(compilation).build();
}

class Builder implements CallParts {
  readonly code: Assembler;
  readonly guards: Guards;
  readonly operations: Operations;
  readonly frequencies: Frequencies;
  readonly branches: Branches;
  private readonly dispatch: Dispatch;

  constructor(private readonly compilation: Compilation) {
    this.code = new Assembler(compilation);
    this.guards = new Guards(compilation, this.code);
    this.operations = new Operations(compilation, this.code, this.guards);
    this.frequencies = new Frequencies(compilation.counters);
    this.branches = new Branches(compilation, this.code, this.frequencies);
    this.dispatch = new Dispatch(compilation, this);
  }

  build(): Graph {
    const { code, compilation } = this;
    const { body, entry } = compilation;
    const frame = this.newFrame(body, undefined);
    frame.index = entry;
    if (compilation.commentary) compilation.at = frame.at();
    code.open(undefined);
    for (const { offset, kind } of frame.liveSlots(entry)) {
      frame.slots[offset >> 2] = code.add(code.graph.node(NodeOp.INPUT, kind, NO_NODES, undefined, offset));
    }
    this.describeArguments(frame);
    this.translateFrame(frame, entry === 0 ? flowOf(body, frame.failures) : flowFrom(body, frame.failures, entry));
    code.graph.numberBlocks();
    return code.graph;
  }

  inline(call: Invocation, body: Body): void {
    const frame = this.newFrame(body, call);
    let slot = 0;
    for (const value of call.args) {
      frame.slots[slot] = value;
      slot += value.isWide ? 2 : 1;
    }
    const { at } = this.compilation;
    this.translateFrame(frame, flowOf(body, frame.failures));
    this.compilation.at = at;
  }

  private newFrame(body: Body, call: Invocation | undefined): Frame {
    const { graph } = this.code;
    const frame = new Frame(this.compilation, this.code, body, call);
    graph.scopes.push(frame.scope);
    graph.frameBytes = Math.max(graph.frameBytes, frame.scope.offset + body.frameBytes);
    return frame;
  }

  private describeArguments({ body, slots, index }: Frame): void {
    const { method } = body;
    const { owner, isStatic } = method;
    const { parameters } = parseMethodDescriptor(method.descriptor);
    for (let at = isStatic ? 0 : -1, offset = 0; at < parameters.length; at++) {
      const descriptor = at < 0 ? '' : parameters[at];
      const input = slots[offset >> 2];
      if (input?.kind === 'A' && (index === 0 || isUntouched(body, offset))) {
        (input.known as Known).isNonNull = at < 0;
        declareType(input, at < 0 ? owner : loadedType(this.compilation.runtime.classes, owner, descriptor));
      }
      offset += descriptor === 'J' || descriptor === 'D' ? 8 : 4;
    }
  }

  private translateFrame(frame: Frame, flow: Flow): void {
    const { code, compilation } = this;
    const { instructions } = frame.body;
    const walker = new Walker(compilation, code, frame, flow);
    frame.walker = walker;
    while (walker.advance()) {
      const { end } = walker.block;
      for (; code.block && frame.index < end; frame.index++) {
        compilation.instructions++;
        compilation.spend(1);
        if (compilation.commentary) compilation.visit(frame.at());
        if (frame.index > 0 && frame.isCold(frame.index)) this.branches.leaveCold(frame, frame.index);
        else this.translate(frame, instructions[frame.index]);
      }
      const { op } = instructions[end - 1];
      if (code.block && (op < Op.BRANCH || op > Op.THROW)) walker.jump(end);
    }
  }

  private translate(frame: Frame, instruction: Instruction): void {
    const { operations, branches, code } = this;
    const { kind, operand, pops } = instruction;
    // After ENTER, the interpreter can take the frame over.
    if (this.compilation.isSampled && frame.index === 1 && frame.body.length >= Polling.SAMPLED_INSTRUCTIONS)
      operations.safepoint(frame, templateNamed('poll'), 'V', NO_NODES);
    switch (instruction.op) {
      case Op.LOAD:
        frame.push(this.move(code.valueFor(frame.slots, operand, kind)));
        break;
      case Op.SYMBOLIC:
        this.translateSymbolic(frame, instruction);
        break;
      case Op.CONST:
        frame.push(this.move(code.graph.constant(kind, operand, instruction.bits)));
        break;
      case Op.STORE:
        frame.slots[operand >> 2] = this.move(frame.pop(kind));
        break;
      case Op.INCREMENT: {
        const inputs = [frame.slots[operand >> 2] as Node, code.graph.int(instruction.extra)];
        frame.slots[operand >> 2] = operations.apply(frame, templateNamed('iadd'), 'I', inputs);
        break;
      }
      case Op.SHUFFLE:
        shuffle(frame, instruction.opcode);
        break;
      case Op.OPERATION: {
        const result = operations.apply(frame, templateNamed(instruction.template), kind, frame.peek(pops));
        replaceTop(frame, pops, kind, result);
        break;
      }
      case Op.BRANCH:
        branches.branch(frame, instruction);
        break;
      case Op.GOTO:
      case Op.BACK_EDGE:
        frame.walker.jump(instruction.target);
        break;
      case Op.SWITCH:
        branches.switch(frame, instruction);
        break;
      case Op.RETURN:
        this.return(frame, kind === 'V' ? undefined : frame.pop(kind));
        break;
      case Op.THROW: {
        const exception = frame.peek(1)[0];
        this.guards.checkNull(frame, exception);
        if (this.compilation.policy.showsThrows && !instruction.isAdded) branches.exit(frame.exit(ExitReason.NONE));
        else branches.throw(frame, exception);
        break;
      }
      case Op.NATIVE:
        branches.exit(frame.exit(ExitReason.NONE));
        break;
      case Op.ENTER:
        break;
    }
  }

  /** If folding is off, the pass `unfold` puts the moves back. */
  private move(value: Node): Node {
    this.compilation.applies(Use.fold, 'folded');
    return value;
  }

  private return({ invocation, walker }: Frame, result: Node | undefined): void {
    const { code } = this;
    if (!invocation) code.finish(End.RETURN, result && [result]);
    else if (walker.isAtEnd) invocation.value = result;
    else invocation.addReturn(code.leave([result]));
  }

  private translateSymbolic(frame: Frame, instruction: Instruction): void {
    const { compilation, operations } = this;
    const { pops, kind } = instruction;
    const linked = compilation.link(frame.body, instruction);
    if (isUnresolvedTest(instruction)) {
      operations.safepoint(frame, templateNamed('test_unresolved'), 'I', frame.peek(pops));
      replaceTop(frame, pops, kind, this.code.graph.constant(kind));
    } else if (!linked) {
      compilation.remark('left to the interpreter, which will resolve it');
      if (frame.hasFailed('runtime')) operations.linkAgain(frame);
      this.branches.exit(frame.exit(ExitReason.COLD));
    } else if (linked.form === 'call') this.translateCall(frame, instruction, linked);
    else replaceTop(frame, pops, kind, operations.applyLinked(frame, linked, kind, frame.peek(pops)));
  }

  private translateCall(frame: Frame, instruction: Instruction, linked: LinkedCall): void {
    const { code, compilation } = this;
    const { pops, kind } = instruction;
    if (compilation.pollsAtCalls) this.operations.safepoint(frame, templateNamed('poll'), 'V', NO_NODES);
    const call = new Invocation(frame, frame.peek(pops), kind);
    this.dispatch.invoke(call, instruction, throughHandle(compilation, call.args, linked));
    let { value } = call;
    if (call.returns) {
      if (code.block) call.addReturn(code.leave([value]));
      const paths: readonly Path[] = kind === 'I' ? threadAfterCall(compilation, frame, call.returns) : call.returns;
      if (paths.length > 0) value = code.join(paths, kind === 'V' ? NO_LOCALS : [{ offset: 0, kind }])[0];
    }
    if (code.block && kind !== 'V') frame.push(value as Node);
  }
}

function replaceTop(frame: Frame, pops: number, kind: Kind, result: Node | undefined): void {
  frame.drop(pops);
  if (kind !== 'V') frame.push(result as Node);
}

function shuffle(frame: Frame, opcode: number): void {
  const { slots } = frame;
  if (opcode === Opcode.dup) {
    slots[frame.top >> 2] = slots[(frame.top >> 2) - 1];
    frame.top += 4;
    return;
  }
  const { pops, pushes } = stackEffect(opcode) as StackEffect;
  const base = (frame.top >> 2) - pops.length;
  const taken = slots.slice(base, base + pops.length);
  for (let slot = 0; slot < pushes.length; slot++) slots[base + slot] = taken[Number(pushes[slot])];
  frame.top = 4 * (base + pushes.length);
}
