/**
 * The micro tier: one pass over a method's instructions, which copies a template for each. It builds no graph, guesses
 * nothing, and goes on counting. docs/micro-tier.md walks through it.
 *
 * Its frame is the interpreter's frame. So to leave, it only has to store the operand stack, and say where it is.
 */

import { MethodLayout, Register, Status } from '../../src/heap/layout.ts';
import { type Instruction, NO_HANDLER, Op } from '../../src/runtime/code/instruction.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import type { Compilation } from '../code/compilation.ts';
import { FunctionWriter, type Linkage, STATUS, Stub, type WrittenFunction } from '../code/function-writer.ts';
import { ExitReason, type SiteTable } from '../code/sites.ts';
import { WasmLocals } from '../code/wasm-locals.ts';
import { templateNamed } from '../templates/catalogue.ts';
import { StackCharge } from '../transfer/engine-stack.ts';
import { finishFunction } from '../transfer/stubs.ts';
import { Blocks } from './blocks.ts';
import { Branches } from './branches.ts';
import { Calls } from './calls.ts';
import { linkIfAtHand } from './linking.ts';
import { Locals } from './locals.ts';
import { NullChecks } from './null-checks.ts';
import { OperandStack } from './operand-stack.ts';
import { Operations } from './operations.ts';

const { I32 } = ValueType;
/** The Wasm locals that a method adds as it goes, besides its Java locals and stack slots. */
const SPARE_LOCALS = 7;

export function compileMicro(compilation: Compilation, linkage: Linkage, sites: SiteTable): WrittenFunction {
  const { unit, body, runtime } = compilation;
  runtime.interpreter.install(body.method);
  const writer = new FunctionWriter(linkage, new WasmLocals());
  const mostLocals = SPARE_LOCALS + (body.frameBytes >> 2);
  const charge = new StackCharge(unit, mostLocals, body.stackBase, () => writer.locals.add(I32));
  const pass = new Pass(compilation, writer, charge, sites.next);
  pass.run();
  sites.add(unit, pass.operations.sites.finish([{ body, offset: 0, caller: undefined }]));
  unit.frameBytes = body.frameBytes;
  return finishFunction(writer, unit, {
    checksStack: true,
    countdown: body.method.address + MethodLayout.COUNTDOWN,
    charge,
    entryLocal: pass.blocks.entryLocal,
    start: (out, isCall) => pass.locals.writeStart(out, isCall),
  });
}

class Pass {
  readonly locals: Locals;
  readonly blocks: Blocks;
  readonly operations: Operations;
  private readonly stack: OperandStack;
  private readonly nulls: NullChecks;
  private readonly branches: Branches;
  private readonly calls: Calls;

  constructor(
    private readonly compilation: Compilation,
    private readonly writer: FunctionWriter,
    private readonly charge: StackCharge,
    firstSite: number,
  ) {
    const { body } = compilation;
    this.locals = new Locals(body, writer.locals);
    this.nulls = new NullChecks(body);
    this.stack = new OperandStack(compilation, writer, this.locals, this.nulls);
    this.blocks = new Blocks(body, writer);
    this.operations = new Operations(compilation, writer, this.stack, this.nulls, firstSite);
    this.branches = new Branches(compilation, writer, this.stack, this.nulls, this.blocks, this.operations);
    this.calls = new Calls(compilation, writer, this.stack, this.operations);
  }

  run(): void {
    const { compilation, writer, operations, blocks, branches } = this;
    const { body } = compilation;
    // The stack's shapes also tell each instruction that names a constant what it pops and pushes.
    this.stack.reset(body.stackBefore(0) as string);
    for (let index = 0; index < blocks.end; index++) {
      const instruction = body.instructions[index];
      operations.index = index;
      if (blocks.changesAt(index)) branches.arrive(index);
      if (!operations.isReachable) continue;
      compilation.instructions++;
      if (compilation.commentary) {
        compilation.visit({ body, index, offset: 0, caller: undefined });
        writer.note(compilation.at);
      }
      this.translate(instruction);
    }
    blocks.closeLoops(blocks.end);
  }

  private translate(instruction: Instruction): void {
    const { stack, operations, branches } = this;
    const { kind, operand } = instruction;
    switch (instruction.op) {
      case Op.LOAD:
        stack.load(kind, operand);
        break;
      case Op.STORE:
        stack.store(kind, operand);
        break;
      case Op.CONST:
        stack.pushConstant(instruction);
        break;
      case Op.INCREMENT:
        stack.increment(operand, instruction.extra);
        break;
      case Op.SHUFFLE:
        stack.shuffle(instruction.opcode);
        break;
      case Op.OPERATION: {
        const template = templateNamed(instruction.template);
        if (!template.isThreeWay || !branches.holdComparison(template)) {
          operations.apply(template, instruction.pops, kind, 0, 0);
        }
        break;
      }
      case Op.SYMBOLIC:
        this.translateSymbolic(instruction);
        break;
      case Op.BRANCH:
        branches.branch(instruction);
        break;
      case Op.GOTO:
        branches.goto(instruction.target);
        break;
      case Op.BACK_EDGE:
        branches.goto(operations.index);
        break;
      case Op.SWITCH:
        branches.switch(instruction);
        break;
      case Op.RETURN:
        if (kind !== 'V') stack.write(stack.pop(kind), true);
        this.writer.toBits(kind);
        this.return(Status.OK);
        break;
      case Op.THROW:
        this.throw(instruction);
        break;
      case Op.NATIVE:
        operations.leave(ExitReason.NONE);
        break;
      case Op.ENTER:
        break;
    }
  }

  private translateSymbolic(instruction: Instruction): void {
    const { compilation, operations } = this;
    const linked = linkIfAtHand(compilation, instruction);
    if (!linked) {
      compilation.remark('left to the interpreter, which will resolve it');
      operations.leave(ExitReason.COLD);
      return;
    }
    if (linked.uses) operations.initialise(linked.uses);
    if (linked.form === 'call') this.calls.invoke(instruction, linked);
    else operations.applyLinked(instruction, linked);
  }

  /** Handlers run in the interpreter, which comes back at the next back-edge. */
  private throw({ handler }: Instruction): void {
    const { stack, operations, writer } = this;
    const { out } = writer;
    const exception = stack.pop('A');
    operations.checkNull(exception);
    out.i32(Register.EXCEPTION);
    stack.write(exception).store(I32, 0);
    if (handler === NO_HANDLER) {
      writer.toBits('V');
      this.return(Status.THROWN);
    } else {
      out.i32(Status.THROWN).set(STATUS);
      writer.jumpToStub(Stub.LEAVE_WITH_STATUS, operations.site(ExitReason.EXCEPTION));
      operations.isReachable = false;
    }
  }

  private return(status: Status): void {
    const { out } = this.writer;
    this.charge.leave(out);
    out.i32(status).byte(Wasm.RETURN);
    this.operations.isReachable = false;
  }
}
